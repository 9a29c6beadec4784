"""Quads are where Pascal joins the C compiler. Every value is an `i64`, and every variable a slot.

A condition becomes jumps, so `and` and `or` evaluate no more than they must:

    while (a < b) and (c < d) do S     →     while1: ifFalse a < b goto end1
                                                     ifFalse c < d goto end1
                                                     S
                                                     goto while1
                                             end1:
"""

from languages import quads as q
from languages.runtime import BinaryOperator, Relation
from nanopass import Walk, define_pass, find, located, top_down

from . import trees as t

ARITHMETIC: dict[str, BinaryOperator] = {"+": "+", "-": "-", "*": "*", "div": "/", "mod": "%"}
RELATIONS: dict[str, Relation] = {"=": "==", "<>": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
ZERO, ONE = q.Const(0, "i64"), q.Const(1, "i64")


class LowerToQuads(Walk):
    """Translate each routine to three-address code."""

    @top_down
    def unit(self, node: t.Unit) -> q.Program:
        self.strings = {
            text: self.fresh("text") for text in dict.fromkeys(n.value for n in find(node, t.Text))
        }
        data = {name: text.encode() + b"\0" for text, name in self.strings.items()}
        strings = [
            q.Global(name, len(text), 1, (q.Bytes(0, text),), constant=True) for name, text in data.items()
        ]
        return q.Program(tuple(strings), tuple([self.function(routine) for routine in node.routines]))

    def function(self, node: t.Routine) -> q.Function:
        self.code: list[q.Quad] = []
        is_main, parameters = node.name == "main", tuple(q.Var(name, "i64") for name in node.parameters)
        with located(node.pos):
            self.statement(node.body)
            end = q.Return(q.Const(0) if is_main else self.value(node.result))
            slots = tuple(q.Slot(each.name, each.size, t.WORD) for each in find(node, t.Declare))
            signature = q.Signature(tuple(each.type for each in parameters), "i32" if is_main else "i64")
            return q.Function(node.name, is_main, signature, parameters, slots, (*self.code, end))

    def statement(self, node: t.Stmt, *then: q.Quad) -> None:
        """Emit the statement, and `then` some more quads."""
        with located(node.pos):
            match node:
                case t.Declare(name, size):
                    slot = q.Address(name)
                    self.code.append(
                        q.Store(slot, q.Const(0), ZERO) if size == t.WORD else q.ZeroBytes(slot, size)
                    )
                case t.Store(address, value):
                    self.code.append(q.Store(self.value(address), q.Const(0), self.value(value)))
                case t.Move(destination, source, size):
                    self.code.append(q.CopyBytes(self.value(destination), self.value(source), size))
                case t.Evaluate(call):
                    self.value(call)
                case t.Sequence(body):
                    for each in body:
                        self.statement(each)
                case t.If(test, first, second):
                    otherwise, end = self.fresh("else"), self.fresh("end")
                    self.jump(test, False, otherwise)
                    self.statement(first, q.Goto(end), q.Label(otherwise))
                    self.statement(second, q.Label(end))
                case t.While(test, loop):
                    start, end = self.fresh("while"), self.fresh("end")
                    self.code.append(q.Label(start))
                    self.jump(test, False, end)
                    self.statement(loop, q.Goto(start), q.Label(end))
                case t.Case(value, arms, default):
                    *labels, end = [self.fresh("case") for _ in range(len(arms) + 2)]
                    cases = [q.Case(n, labels[number]) for number, arm in enumerate(arms) for n in arm.labels]
                    self.code.append(q.Switch(self.value(value), tuple(cases), labels[-1]))
                    for label, each in zip(labels, [*(arm.body for arm in arms), default], strict=True):
                        self.code.append(q.Label(label))
                        self.statement(each, q.Goto(end))
                    self.code.append(q.Label(end))
            self.code += then

    def jump(self, node: t.Expr, sense: bool, label: str) -> None:
        """Go to `label` if the condition equals `sense`."""
        match node:
            case t.Operation(left, "and" | "or" as operator, right):
                decisive, past = operator == "or", self.fresh("past")
                self.jump(left, decisive, label if decisive == sense else past)
                self.jump(right, sense, label)
                self.code.append(q.Label(past))
            case t.Operation(left, operator, right) if operator in RELATIONS:
                self.code.append(q.If(RELATIONS[operator], self.value(left), self.value(right), label, sense))
            case _:
                self.code.append(q.If("!=", self.value(node), ZERO, label, sense))

    def value(self, node: t.Expr) -> q.Value:
        match node:
            case t.Number(value):
                return q.Const(value, "i64")
            case t.Text(text):
                return q.Address(self.strings[text])
            case t.Variable(name):
                return q.Address(name)
            case t.Argument(name):
                return q.Var(name, "i64")
        result = q.Var(self.fresh("t"), "i64")
        with located(node.pos):
            match node:
                case t.Fetch(address):
                    self.code.append(q.Load(result, self.value(address), q.Const(0)))
                case t.Operation(left, operator, right) if operator in ARITHMETIC:
                    self.code.append(
                        q.Binary(result, ARITHMETIC[operator], self.value(left), self.value(right))
                    )
                case t.Call(name, arguments, setup):
                    self.statement(setup)
                    self.call(result, name, tuple([self.value(each) for each in arguments]))
                case _:
                    self.code.append(q.Copy(result, ZERO))
                    self.jump(node, False, end := self.fresh("end"))
                    self.code += q.Copy(result, ONE), q.Label(end)
        return result

    def call(self, result: q.Var, name: str, values: tuple[q.Value, ...]) -> None:
        words = tuple(each.type for each in values)
        if name == "printf":
            self.code.append(q.Call(None, q.Address(name), values, q.Signature(words, "i32", named=1)))
        else:
            self.code.append(q.Call(result, q.Address(name), values, q.Signature(words, "i64")))


lower_to_quads = define_pass(t.Flat, q.Quads, traverse=False)(LowerToQuads)
