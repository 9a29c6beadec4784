"""Read quads, in the printer's spelling and in the others that courses use."""

from typing import Final, get_args

from languages.quads import nodes as q
from languages.quads.operands import defined, writes_memory
from languages.quads.text.values import ValueReader
from languages.runtime.arithmetic import coerce
from languages.runtime.scalars import BinaryOperator, Relation, Scalar
from nanopass import CompileError, located

_RELATIONS: Final[dict[str, Relation]] = {relation: relation for relation in get_args(Relation)} | {"=": "=="}
_OPERATORS: Final[dict[str, BinaryOperator]] = {operator: operator for operator in get_args(BinaryOperator)}
_OPERATORS.update({"mod": "%", "div": "/"})
_LOGICAL: Final = {"and": "&", "&&": "&", "or": "|", "||": "|", "xor": "^"}
_CONVERSIONS: Final[dict[str, Scalar]] = {
    "inttofloat": "f64", "inttoreal": "f64", "floattoint": "i32", "realtoint": "i32",
}  # fmt: skip


class StatementReader(ValueReader):
    """Gathers quads in `quads`. Override `right_side` or `statement` for productions of your own."""

    def __init__(self, text: str, file: str) -> None:
        super().__init__(text, file)
        self.quads: list[q.Quad] = []
        self.result: Scalar = "i32"
        self._arguments: list[q.Value] = []  # of the `param`s that no call has taken yet
        self._taken = {token.name for token in self.tokens if token.is_name}
        self._counts: dict[str, int] = {}

    def fresh(self, stem: str) -> str:
        """`stem` with a number, as it occurs nowhere in the text."""
        while True:
            self._counts[stem] = self._counts.get(stem, 0) + 1
            if (name := f"{stem}{self._counts[stem]}") not in self._taken:
                return name

    def line(self) -> None:
        """Read a label, or a statement and the break after it. A line's number is a label too."""
        with located(self.peek().pos):
            if label := self._label_here():
                self.quads.append(label)
                self.skip_breaks()
                return
            if quad := self.statement():
                self._keep_arguments_from(quad)
                self.quads.append(quad)
        if self.sees(*_LOGICAL):
            sign = _LOGICAL[self.peek().text.lower()]
            advice = f"write '{sign}' between values that are 0 or 1, or use jumps"
            raise CompileError(f"quads have no '{self.peek().text}': {advice}", self.peek().pos)
        if self.sees("(") and self.peek(-1).is_name:
            advice = f"write 'param x' for each argument, then 'call {self.peek(-1).text}, n'"
            raise CompileError(f"a call takes several quads: {advice}", self.peek().pos)
        if self.sees(*_OPERATORS, *_RELATIONS, "["):
            raise CompileError("a quad does one operation: split this one with temporaries", self.peek().pos)
        self.end_statement()

    def take_quads(self) -> list[q.Quad]:
        """All that has been read since the last time."""
        if self._arguments:
            raise CompileError("no call takes this 'param'", self._arguments[0].pos)
        quads, self.quads = self.quads, []
        return quads

    def _label_here(self) -> q.Label | None:
        token, following = self.peek(), self.peek(1)
        if token.is_name and following.text == ":":
            self.at += 2
            return q.Label(token.name)
        if token.kind == "integer":
            label = q.Label(str(self.natural()))
            self.accept(":", ")", ".")
            return label
        if token.text == "(" and following.kind == "integer" and self.peek(3).text != "[":
            label = q.Label(self.label())
            self.accept(":")
            return label
        return None

    def label(self) -> str:
        """`L`, `7` or `(7)`."""
        bracketed = self.accept("(")
        label = str(self.natural()) if self.peek().kind == "integer" else self.name("a label")
        if bracketed:
            self.expect(")")
        return label

    def sees_keyword(self, *words: str) -> bool:
        """Whether a statement starts with one of `words`, and not with a variable that is so called."""
        return self.sees(*words) and self.peek(1).text not in ("=", "[", ":") and self.peek(1).kind != "type"

    def statement(self) -> q.Quad | None:
        """One quad, or `None` for a `param`."""
        if self.sees_keyword("if", "iffalse", "if_false", "ifz", "iftrue"):
            return self._conditional(self.take().text.lower() in ("if", "iftrue"))
        if self.sees_keyword("call"):
            return self._call(None)
        if self.sees_keyword("print", "write"):
            raise CompileError(f"quads have no '{self.peek().text}': 'output x' shows x at the end")
        if self.sees_keyword("read"):
            raise CompileError("quads have no 'read': leave it out, and give the value with --set x=3")
        if not self.sees_keyword(
            "goto", "param", "return", "halt", "switch", "copy", "zero", "restorestack", "output"
        ):
            return self._assignment()
        match self.take().text.lower():
            case "goto":
                return self._jump_table() if self.accept("{") else q.Goto(self.label())
            case "param":
                self._arguments.append(self.value())
                return None
            case "return" | "halt":
                return q.Return(None if self.at_statement_end else self.value(self.result))
            case "switch":
                return self._switch()
            case "copy":
                return q.CopyBytes(self._address(), self._address(), self.natural(), self.accept("volatile"))
            case "zero":
                return q.ZeroBytes(self._address(), self.natural())
            case "restorestack":
                return q.RestoreStack(self.value("i64"))
        name = self.peek().name
        if self.peek(1).text == "=":
            self.at += 2
        return q.Output(name, self.value())

    def _address(self) -> q.Value:
        address = self.value("i64")
        self.expect(",")
        return address

    def _assignment(self) -> q.Quad:
        if self.sees_place():
            base, offset = self.place()
            self.expect("=")
            return q.Store(base, offset, self.value(), self.accept("volatile"))
        if not self.peek().is_name:
            self.expected("a quad")
        target = self.variable()
        self.expect("=")
        return self.right_side(target)

    def right_side(self, target: q.Var) -> q.Quad:
        """The quad whose `target =` has just been read."""
        following = self.peek(1)
        if self.sees("call") and following.kind not in ("break", "end"):
            return self._call(target)
        if self.sees("allocate", "savestack", "unnamed") and following.text == "(":
            return self._stack_operation(target)
        if self.sees("input") and following.is_name and following.text not in (*_OPERATORS, "volatile"):
            self.take()
            return q.Input(target, self.name())
        if self.sees(*_CONVERSIONS) and (following.text == "(" or following.is_name or self.sees_number(1)):
            type, bracketed = _CONVERSIONS[self.take().text.lower()], self.accept("(")
            conversion = q.Convert(q.Var(target.name, type), self.value())
            if bracketed:
                self.expect(")")
            return conversion
        if self.sees_place():
            return q.Load(target, *self.place(), self.accept("volatile"))
        if self.accept("("):
            if self.peek(1).text != ")":
                raise CompileError(
                    "a quad does one operation: split this one with temporaries", following.pos
                )
            type = self.scalar()
            self.take()
            return q.Convert(q.Var(target.name, type), self.value())
        prefixed = following.is_name and following.text not in (*_OPERATORS, "volatile")
        if self.sees("~", "!") or (self.sees("-") and not self.sees_number(1)):
            return self._unary(target)
        if self.sees("minus", "uminus", "not") and (prefixed or self.sees_number(1) or self.sees("minus")):
            return self._unary(target)
        start, left = self.at, self.value(target.type)
        if self.sees(*_RELATIONS):
            self.at = start
            return q.Compare(target, *self._test())
        if self.sees(*_OPERATORS):
            return q.Binary(target, _OPERATORS[self.take().text.lower()], left, self.value(target.type))
        return q.Copy(target, left)

    def _unary(self, target: q.Var) -> q.Quad:
        operator = self.take().text.lower()
        if operator in ("!", "not"):
            value = self.value()
            return q.Compare(target, "==", value, _zero(value.type))
        return q.Unary(target, "~" if operator == "~" else "-", self.value(target.type))

    def _stack_operation(self, target: q.Var) -> q.Quad:
        word = self.take().text.lower()
        self.expect("(")
        size = self.value("i64") if word == "allocate" else None
        self.expect(")")
        if size is not None:
            return q.Allocate(target, size)
        return q.SaveStack(target) if word == "savestack" else q.UnnamedArguments(target)

    def _test(self) -> tuple[Relation, q.Value, q.Value]:
        left = self.value()
        if not self.sees(*_RELATIONS):
            return "!=", left, _zero(left.type)
        return _RELATIONS[self.take().text], left, self.value(left.type)

    def _conditional(self, sense: bool) -> q.Quad:
        bracketed = self.accept("(")
        test = self._test()
        if self.sees(*_LOGICAL):
            raise CompileError("an 'if' makes one test: write one 'if' for each", self.peek().pos)
        if bracketed:
            self.expect(")")
        self.accept("then")
        self.expect("goto")
        label = self.label()
        if not self.accept("else"):
            return q.If(*test, label, sense)
        self.accept("goto")
        return q.Branch(*test, label, self.label()) if sense else q.Branch(*test, self.label(), label)

    def _switch(self) -> q.Switch:
        def case() -> q.Case:
            value = self.integer()
            self.expect(":")
            return q.Case(value, self.label())

        value = self.value()
        self.expect("{")
        cases = self.separated(case, "}")
        self.expect("else")
        return q.Switch(value, tuple(cases), self.label())

    def _jump_table(self) -> q.JumpTable:
        labels = self.separated(self.label, "}")
        self.expect("[")
        index = self.value()
        self.expect("]")
        return q.JumpTable(index, tuple(labels))

    def _call(self, target: q.Var | None) -> q.Call:
        self.expect("call")
        callee = self.value("i64") if self.accept("*") else q.Address(self.name("a function"))
        count = self.natural() if self.accept(",") else len(self._arguments)
        if count > len(self._arguments):
            raise CompileError(
                f"this call takes {count} 'param', and only {len(self._arguments)} came before"
            )
        first = len(self._arguments) - count
        arguments = tuple(self._arguments[first:])
        del self._arguments[first:]
        return q.Call(target, callee, arguments, self.signature(arguments, target.type if target else None))

    def _keep_arguments_from(self, quad: q.Quad) -> None:
        """A `param` passes the value of its moment, so copy what `quad` may change before the call."""
        for index, argument in enumerate(self._arguments):
            may_change = isinstance(argument, q.Var) and argument.name in self._taken
            if may_change and (writes_memory(quad) or defined(quad) == argument):
                self._arguments[index] = copy = q.Var(self.fresh("t"), argument.type)
                self.quads.append(q.Copy(copy, argument))


def _zero(type: Scalar) -> q.Const:
    return q.Const(coerce(0, type), type)
