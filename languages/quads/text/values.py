"""Read the parts of quads: operands, places in memory, types and signatures."""

from collections.abc import Sequence
from typing import Final

from languages.quads import nodes as q
from languages.quads.text.tokens import Cursor
from languages.runtime.arithmetic import coerce, is_float, limits
from languages.runtime.scalars import SIZES, Scalar
from nanopass import CompileError

SCALARS: Final[dict[str, Scalar]] = {scalar: scalar for scalar in SIZES} | {
    "char": "i8", "short": "i16", "int": "i32", "long": "i64", "float": "f32", "double": "f64", "real": "f64",
}  # fmt: skip


class ValueReader(Cursor):
    """Knows which names stand for memory, and the types of the variables in the present function."""

    def __init__(self, text: str, file: str) -> None:
        super().__init__(text, file)
        self.globals: set[str] = set()
        self.slots: set[str] = set()
        self.types: dict[str, Scalar] = {}
        self.indexed: set[str] = set()  # variables seen before a `[`

    def sees_object(self) -> bool:
        """Whether the name of a slot or a global comes next. With a type, any name is a variable."""
        token = self.peek()
        if token.text in ("inf", "nan", "minus"):  # an object with such a name is written in quotes
            return False
        return token.is_name and self.peek(1).kind != "type" and self._is_object(token.name)

    def _is_object(self, name: str) -> bool:
        return name in self.slots or name in self.globals

    def sees_number(self, ahead: int = 0) -> bool:
        """Whether a number without a sign is to come."""
        return self.peek(ahead).kind in ("integer", "fraction") or self.peek(ahead).text in ("inf", "nan")

    def variable(self) -> q.Var:
        """`x` or `x:i64`."""
        if self.sees_object():
            raise CompileError(
                f"'{self.peek().name}' is in memory: copy it to a variable first", self.peek().pos
            )
        name = self.name("a name or a number")
        return q.Var(name, self._suffix() or self.types.get(name, "i32"))

    def value(self, implied: Scalar = "i32") -> q.Value:
        """An operand, in a place where a constant would have the type `implied`."""
        if self.accept("&"):
            return q.Address(self.name())
        if self.sees("addr") and self.peek(1).text == "(":
            self.at += 2
            address = q.Address(self.name())
            self.expect(")")
            return address
        return self.constant(implied) if self.sees("-") or self.sees_number() else self.variable()

    def constant(self, implied: Scalar = "i32") -> q.Const:
        """A number: of the type that it states, or the one implied, or else the first that holds it."""
        position, negative = self.peek().pos, self.accept("-")
        if not self.sees_number():
            self.expected("a number")
        number = self.natural() if self.peek().kind == "integer" else float(self.take().text)
        number = -number if negative else number
        stated = self._suffix()
        natural: tuple[Scalar, ...] = ("i64", "u64") if isinstance(number, int) else ("f64",)
        for type in (stated,) if stated else (implied, *natural):
            if is_float(type) or (isinstance(number, int) and limits(type)[0] <= number <= limits(type)[1]):
                return q.Const(coerce(number, type), type)
        raise CompileError(f"{number} does not fit {stated or 'any integer type'}", position)

    def _suffix(self) -> Scalar | None:
        return SCALARS[self.take().text[1:]] if self.peek().kind == "type" else None

    def sees_place(self) -> bool:
        """Whether a place in memory comes next."""
        if self.sees("("):
            return self.peek(1).text in ("&", "-") or self.sees_number(1)
        after_name = self.peek(2 if self.peek(1).kind == "type" else 1)
        return self.sees("*") or self.sees_object() or (self.peek().is_name and after_name.text == "[")

    def place(self) -> tuple[q.Value, q.Value]:
        """The base and offset of `x`, `x[i]`, `*p`, `p[i]` or `(4096)[i]`."""
        base: q.Value
        if self.accept("*"):
            return self.value("i64"), q.Const(0)
        if self.accept("("):
            base = self.value("i64")
            self.expect(")")
        elif self.sees_object():
            base = q.Address(self.name())
        else:
            base = self.variable()
            self.indexed.add(base.name)
        if not self.accept("["):
            return base, q.Const(0)
        offset = self.value()
        if not self.accept("]"):
            self.expected("']' (an offset is one name or number)")
        return base, offset

    def scalar(self) -> Scalar:
        """A machine type."""
        if self.peek().text not in SCALARS:
            self.expected("a type such as i32")
        return SCALARS[self.take().text]

    def extent(self) -> tuple[int, int]:
        """The size and alignment of `[12] align 4`. Without either, an `int`'s; with a size alone, 8."""
        size, alignment = 4, 4
        if self.accept("["):
            size, alignment = self.natural(), 8
            self.expect("]")
        return size, self.natural() if self.accept("align") else alignment

    def signature(self, values: Sequence[q.Value], result: Scalar | None) -> q.Signature:
        """`as (i64, ...) -> i32`. The `values` passed and the usual `result` stand for a missing part."""
        parameters: list[Scalar | q.Aggregate | None] = [value.type for value in values]
        if self.accept("as"):
            self.expect("(")
            parameters = self.separated(lambda: None if self.accept("...") else self._type(), ")")
        named = parameters.index(None) if None in parameters else None
        gives = result if not self.accept("->") else None if self.accept("void") else self._type()
        return q.Signature(tuple([type for type in parameters if type is not None]), gives, named)

    def _type(self) -> Scalar | q.Aggregate:
        if not self.accept("struct"):
            return self.scalar()
        size, alignment = self.extent()
        self.expect("{")
        return q.Aggregate(size, alignment, tuple(self.separated(self._field, "}")))

    def _field(self) -> q.Field:
        offset = self.natural()
        if type := self._suffix():
            return q.Field(offset, type)
        self.expect(":")
        return q.Field(offset, self.scalar())
