"""The actions of the rule table: each writes instructions, and says where it left its value."""

from collections.abc import Iterator

from languages.machine import trees
from languages.quads import nodes as quads
from languages.rcma import nodes as r
from languages.rcma.meaning import OPPOSITE, TESTS, label_for
from languages.runtime.arithmetic import is_float
from nanopass import FreshNames
from nanopass.codegen import Virtual

Index = tuple[r.Register, int]  # and its scale

_WITHOUT_NAN: dict[r.Test, r.Test] = {"nle": "geq", "ngr": "leq", "nleq": "gr", "ngeq": "le"}


class Output:
    """The code of one function, so far. `labels` numbers labels through the whole program."""

    def __init__(self, function: trees.TreeFunction, labels: Iterator[int]) -> None:
        self.code: list[r.Instruction] = []
        self._default_result = quads.Const(0) if function.name == "main" else None  # the exit status
        self._fresh = FreshNames(function, among=quads.Var)
        self._slots = {slot.name for slot in function.slots}
        self._labels = {it.name: f"L{next(labels)}" for it in function.body if isinstance(it, quads.Label)}
        self._newest: Virtual | None = None
        if function.parameters:
            self.code.append(r.Receive(tuple([Virtual(parameter.name) for parameter in function.parameters])))

    def _temporary(self) -> Virtual:
        self._newest = Virtual(self._fresh("t"))
        return self._newest

    def _compute(self, instruction: r.Setter) -> r.Register:
        self.code.append(instruction)
        return instruction.target

    def _operand(self, value: quads.Value) -> Virtual | r.Immediate:
        return r.Immediate(value.value) if isinstance(value, quads.Const) else self._register(value)

    def _register(self, value: quads.Value) -> Virtual:
        if isinstance(value, quads.Var):
            return Virtual(value.name)
        register = (
            self.constant(value) if isinstance(value, quads.Const) else self.address(value, self.named(value))
        )
        assert isinstance(register, Virtual)
        return register

    # Places

    def named(self, node: quads.Address | trees.Word) -> r.Place:
        if isinstance(node, trees.Word):
            return r.Place(r.NamedWord(node.name))
        return r.Place(
            r.SlotAddress(node.name) if node.name in self._slots else r.Symbol(label_for(node.name))
        )

    def indirect(self, _: trees.Expression, register: r.Register) -> r.Place:
        return r.Place(register)

    def displaced(self, node: trees.Operation, place: r.Place) -> r.Place:
        assert isinstance(node.right, quads.Const)
        return place.replace(
            offset=place.offset + int(node.right.value) * (1 if node.operator == "+" else -1)
        )

    def indexed(self, _: trees.Operation, base: r.Place, index: Index) -> r.Place:
        return r.Place(base.origin, base.offset, *index)

    def indexed_first(self, node: trees.Operation, index: Index, base: r.Place) -> r.Place:
        return self.indexed(node, base, index)

    def unscaled(self, _: trees.Expression, register: r.Register) -> Index:
        return register, 1

    def scaled(self, node: trees.Operation, register: r.Register) -> Index:
        assert isinstance(node.right, quads.Const)
        factor = int(node.right.value)
        return register, factor if node.operator == "*" else 1 << factor

    # Values

    def variable(self, node: quads.Var) -> r.Register:
        return Virtual(node.name)

    def immediate(self, node: quads.Const) -> r.Immediate:
        return r.Immediate(node.value)

    def constant(self, node: quads.Const) -> r.Register:
        return self._compute(r.LoadConstant(self._temporary(), node.value))

    def address(self, _: trees.Expression, place: r.Place) -> r.Register:
        if isinstance(place.origin, r.Symbol) and not place.offset and not place.index:
            return self._compute(r.LoadConstant(self._temporary(), place.origin.name))
        return self._compute(r.LoadAddress(self._temporary(), place))

    def load(self, node: trees.Fetch, place: r.Place) -> r.Register:
        return self._compute(r.Load(self._temporary(), node.type, place))

    def binary(self, node: trees.Operation, left: r.Register, right: r.Operand) -> r.Register:
        return self._compute(r.TypedArithmetic(self._temporary(), node.operator, node.type, left, right))

    def commuted(self, node: trees.Operation, right: r.Register) -> r.Register:
        assert isinstance(node.left, quads.Const)
        return self.binary(node, right, self.immediate(node.left))

    def unary(self, node: trees.UnaryOperation, value: r.Register) -> r.Register:
        return self._compute(r.TypedUnary(self._temporary(), node.operator, node.type, value))

    def compare(self, node: trees.Comparison, left: r.Register, right: r.Operand) -> r.Register:
        return self._compute(r.Compare(self._temporary(), TESTS[node.relation], left, right))

    def convert(self, node: trees.Conversion, value: r.Register) -> r.Register:
        return self._compute(r.Convert(self._temporary(), node.type, value))

    # Statements

    def assign(self, node: trees.Assign, value: r.Register) -> None:
        target = Virtual(node.target.name)
        if value is self._newest:  # the last instruction made it, and may as well put it where it belongs
            self.code[-1] = self.code[-1].replace(target=target).at(self.code[-1].pos)
        else:
            self.code.append(r.Move(target, value))

    def store(self, node: trees.Put | trees.VolatilePut, place: r.Place, value: r.Operand) -> None:
        self.code.append(r.Store(node.value.type, place, value, isinstance(node, trees.VolatilePut)))

    def volatile_load(self, node: trees.VolatileFetch, place: r.Place) -> None:
        self.code.append(r.Load(Virtual(node.target.name), node.target.type, place, volatile=True))

    def branch(self, node: trees.JumpIf, left: r.Register, right: r.Operand) -> None:
        test = TESTS[node.relation] if node.sense else OPPOSITE[TESTS[node.relation]]
        if not is_float(node.left.type):
            test = _WITHOUT_NAN.get(test, test)
        self.code.append(r.JumpIf(test, left, right, self._labels[node.label]))

    def branch_if_zero(self, node: trees.JumpIf, value: r.Register) -> None:
        self.code.append(r.JumpIfZero(value, self._labels[node.label]))

    def label(self, node: quads.Label) -> None:
        self.code.append(r.Label(self._labels[node.name]))

    def goto(self, node: quads.Goto) -> None:
        self.code.append(r.Jump(self._labels[node.label]))

    def table(self, node: quads.JumpTable) -> None:
        self.code.append(
            r.Table(self._register(node.index), tuple([self._labels[name] for name in node.labels]))
        )

    def call(self, node: quads.Call) -> None:
        origin = self.named(node.callee).origin if isinstance(node.callee, quads.Address) else None
        callee = origin if isinstance(origin, r.Symbol) else self._register(node.callee)
        arguments = tuple([self._operand(value) for value in node.arguments])
        self.code.append(r.Invoke(callee, arguments, Virtual(node.target.name) if node.target else None))

    def result(self, node: quads.Return) -> None:
        value = node.value or self._default_result
        self.code.append(r.Result(self._operand(value) if value else None))

    def allocate(self, node: quads.Allocate) -> None:
        self.code.append(r.Allocate(Virtual(node.target.name), self._register(node.size)))

    def get_top(self, node: quads.SaveStack) -> None:
        self.code.append(r.GetTop(Virtual(node.target.name)))

    def set_top(self, node: quads.RestoreStack) -> None:
        self.code.append(r.SetTop(self._register(node.value)))
