"""Once types are checked, they have only one job left: to turn places into addresses.

    a[i].y := 1     ⇒     Store(a + (i - low) * size + offset of y, 1)

Typing is structural, and a record with more members may be assigned or passed to one with fewer.
"""

from typing import NamedTuple

from pyrsistent import PMap, pmap

from nanopass import CompileError, ScopedWalk, define_pass, did_you_mean, find, located, top_down
from nanopass.subtyping import Array, Named, Pointer, Type

from . import trees as t
from .layout import BOOLEAN, INTEGER, NIL, STRING, Types, require_distinct


class Typed(NamedTuple):
    code: t.Expr  # the address of a place, or else a value
    type: Type | None
    is_place: bool = True


class Known(NamedTuple):
    """A procedure or function in scope, with its unique `name`."""

    name: str
    procedure: t.Procedure


Scope = PMap[str, Typed | Known]
CONSTANTS = {"false": (0, BOOLEAN), "true": (1, BOOLEAN), "nil": (0, NIL)}


class Typecheck(ScopedWalk[Scope]):
    """Resolve names, check types, and turn places into addresses."""

    env: Scope = pmap({name: Typed(t.Number(n), kind, False) for name, (n, kind) in CONSTANTS.items()})

    @top_down
    def program(self, node: t.Program) -> t.Nest:
        require_distinct(["integer", "boolean", *(each.name for each in node.types)])
        self.types = Types(
            {"integer": INTEGER, "boolean": BOOLEAN} | {each.name: each.type for each in node.types}
        )
        for name in find(node, Named):
            self.types.unfold(name)
        return self.nest(Known("main", node.main))

    def nest(self, known: Known) -> t.Nest:
        node, body = known.procedure, list[t.Stmt]()
        inner = [Known(self.fresh(each.name + "_"), each) for each in node.procedures]
        scope: dict[str, Typed | Known] = {each.procedure.name: each for each in inner}
        with located(node.pos):
            require_distinct(
                [*CONSTANTS, *(d.name for d in node.parameters + node.variables + node.procedures)]
            )
            for each in node.parameters:  # a record or an array comes as the address of the caller's copy
                place = self.declare(each.name, INTEGER, body, t.Argument(each.name + "_"))
                direct = self.types.is_word(each.type) and not each.by_reference
                scope[each.name] = Typed(place if direct else t.Fetch(place), each.type)
            scope |= {
                each.name: Typed(self.declare(each.name, each.type, body), each.type)
                for each in node.variables
            }
            result: t.Expr = t.Number(0)
            if node.result:
                if not self.types.is_word(node.result):
                    raise CompileError("a function cannot return a record or an array")
                result = t.Fetch(self.declare("result", node.result, body))
                scope[node.name + " :="] = Typed(result.address, node.result)  # what `f := …` assigns
            with self.scope(self.env.update(scope)):
                code = t.Sequence((*body, self.statement(node.body)))
                routine = t.Routine(
                    known.name, tuple(each.name + "_" for each in node.parameters), code, result
                )
                return t.Nest(routine, tuple([self.nest(each) for each in inner]))

    def declare(self, name: str, kind: Type, code: list[t.Stmt], value: t.Expr | None = None) -> t.Variable:
        """A new variable, whose declaration is added to `code`."""
        place = t.Variable(self.fresh(name + "_"))
        code += [t.Declare(place.name, self.types.size(kind)), *([t.Store(place, value)] if value else [])]
        return place

    def statement(self, node: t.Stmt) -> t.Stmt:
        with located(node.pos):
            match node:
                case t.Assign(t.Name(name), value) if name + " :=" in self.env and isinstance(
                    self.env[name], Known
                ):
                    return self.assign(*self.place(t.Name(name + " :=")), value)
                case t.Assign(target, value):
                    return self.assign(*self.place(target), value)
                case t.Evaluate(t.Name("write" | "writeln" as name)) if name not in self.env:
                    return self.statement(t.Evaluate(t.Apply(t.Name(name), ())))
                case t.Evaluate(t.Apply(t.Name("write" | "writeln" as name), values)) if name not in self.env:
                    return t.Sequence(
                        tuple([self.write(v) for v in values + (t.Text("\n"),) * (name == "writeln")])
                    )
                case t.Evaluate(t.Apply(t.Name("new"), [pointer])) if "new" not in self.env:
                    size = t.Number(self.types.size(self.target(pointer)))
                    return t.Store(
                        self.place(pointer)[0], t.Call("calloc", (t.Number(1), size), t.Sequence())
                    )
                case t.Evaluate(call) if isinstance(code := self.expression(call).code, t.Call):
                    return t.Evaluate(code)
                case t.Sequence(body):
                    return t.Sequence(tuple([self.statement(each) for each in body]))
                case t.If(test, then, otherwise):
                    return t.If(self.value(test, BOOLEAN), self.statement(then), self.statement(otherwise))
                case t.While(test, loop):
                    return t.While(self.value(test, BOOLEAN), self.statement(loop))
                case t.For(counter, first, step, last, loop):
                    start, stop = self.value(first, INTEGER), self.value(last, INTEGER)
                    return t.For(self.place(counter, INTEGER)[0], start, step, stop, self.statement(loop))
                case t.Case(value, arms, otherwise):
                    require_distinct(label for arm in arms for label in arm.labels)
                    arms = tuple([arm.replace(body=self.statement(arm.body)) for arm in arms])
                    return t.Case(self.value(value, INTEGER), arms, self.statement(otherwise))
            raise CompileError("expected an assignment or a call")

    def write(self, node: t.Expr) -> t.Stmt:
        arguments = (
            (t.Text("%s"), node) if isinstance(node, t.Text) else (t.Text("%ld"), self.value(node, INTEGER))
        )
        return t.Evaluate(t.Call("printf", arguments, t.Sequence()))

    def assign(self, address: t.Expr, wanted: Type, node: t.Expr) -> t.Stmt:
        if self.types.is_word(wanted):
            return t.Store(address, self.value(node, wanted))
        (source, given), code = self.place(node), list[t.Stmt]()
        self.require(node, given, wanted)
        address, source = [
            t.Fetch(self.declare("address", INTEGER, code, each)) for each in (address, source)
        ]
        return t.Sequence((*code, self.types.copy(address, wanted, source, given)))

    def require(self, node: t.Expr, given: Type | None, wanted: Type, exactly: bool = False) -> None:
        if given is None:
            raise CompileError("a procedure has no value", node.pos)
        proof = self.types.equal(given, wanted) if exactly else self.types.subtype(given, wanted)
        if not proof and not (given == NIL and isinstance(self.types.unfold(wanted), Pointer)):
            raise CompileError(f"wrong type: {proof.cause.query} does not hold: {proof.cause.rule}", node.pos)

    def place(self, node: t.Expr, wanted: Type | None = None) -> tuple[t.Expr, Type]:
        address, kind, is_place = self.expression(node)
        if not (is_place and kind):
            raise CompileError("expected a variable", node.pos)
        self.require(node, kind, wanted or kind, exactly=True)
        return address, kind

    def value(self, node: t.Expr, wanted: Type, typed: Typed | None = None) -> t.Expr:
        code, kind, is_place = typed or self.expression(node)
        self.require(node, kind, wanted)
        return t.Fetch(code) if is_place else code

    def target(self, pointer: t.Expr, typed: Typed | None = None) -> Type:
        kind = self.types.unfold((typed or self.expression(pointer)).type or NIL)
        if not isinstance(kind, Pointer):
            raise CompileError("expected a pointer", pointer.pos)
        return kind.target

    def expression(self, node: t.Expr) -> Typed:
        with located(node.pos):
            match node:
                case t.Number() | t.Text():
                    return Typed(node, INTEGER if isinstance(node, t.Number) else STRING, False)
                case t.Name(name) | t.Apply(t.Name(name)) if name not in self.env:
                    raise CompileError(f"'{name}' is not declared{did_you_mean(name, self.env)}")
                case t.Name(name):
                    meaning = self.env[name]
                    return meaning if isinstance(meaning, Typed) else self.call(meaning, ())
                case t.Apply(t.Name(name), arguments) if isinstance(known := self.env[name], Known):
                    return self.call(known, arguments)
                case t.Follow(pointer):
                    target = self.target(pointer, typed := self.expression(pointer))
                    return Typed(self.value(pointer, Pointer(target), typed), target)
                case t.Select(record, name):
                    address, kind = self.place(record)
                    if name not in (members := self.types.members(kind, address)):
                        raise CompileError(f"there is no member '{name}'{did_you_mean(name, members)}")
                    return Typed(*members[name])
                case t.Index(array, index):
                    address, kind = self.place(array)
                    if not isinstance(kind := self.types.unfold(kind), Array):
                        raise CompileError("expected an array", array.pos)
                    steps = t.Operation(self.value(index, INTEGER), "-", t.Number(kind.low))
                    offset = t.Operation(steps, "*", t.Number(self.types.size(kind.element)))
                    return Typed(t.Operation(address, "+", offset), kind.element)
                case t.Operation(left, operator, right):
                    first, second = self.expression(left), self.expression(right)
                    kind = BOOLEAN if operator in ("and", "or") else INTEGER
                    if operator in ("=", "<>") and (own := second.type if first.type == NIL else first.type):
                        kind = own if self.types.is_word(own) and own != STRING else INTEGER
                    code = t.Operation(
                        self.value(left, kind, first), operator, self.value(right, kind, second)
                    )
                    return Typed(
                        code, INTEGER if operator in ("+", "-", "*", "div", "mod") else BOOLEAN, False
                    )
            raise CompileError("only a procedure or a function can be called")

    def call(self, known: Known, arguments: tuple[t.Expr, ...]) -> Typed:
        parameters, setup, words = known.procedure.parameters, list[t.Stmt](), list[t.Expr]()
        if len(arguments) != len(parameters):
            raise CompileError(
                f"'{known.procedure.name}' takes {len(parameters)} arguments, not {len(arguments)}"
            )
        for parameter, argument in zip(parameters, arguments, strict=True):
            if parameter.by_reference:
                words.append(self.place(argument, parameter.type)[0])
            elif self.types.is_word(parameter.type):
                words.append(self.value(argument, parameter.type))
            else:
                words.append(self.declare("copy", parameter.type, setup))
                setup.append(self.assign(words[-1], parameter.type, argument))
        return Typed(
            t.Call(known.name, tuple(words), t.Sequence(tuple(setup))), known.procedure.result, False
        )


typecheck = define_pass(t.Pascal, t.Checked, traverse=False)(Typecheck)
