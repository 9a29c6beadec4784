"""C's types, as nodes, on an LP64 machine whose `char` is signed.

A struct type is only a tag, unique in the program. Its members are in a `Layout`, which the program
keeps in a table, so a struct that points to itself makes no cycle.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Final, Literal, NamedTuple

from nanopass import Node, Nonterminal

IntegerName = Literal[
    "_Bool", "char", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned int",
    "long", "unsigned long", "long long", "unsigned long long",
]  # fmt: skip
FloatingName = Literal["float", "double", "long double"]


class Type(Nonterminal):
    """A type with its qualifiers. `restrict` is checked and then forgotten."""

    @property
    def const(self) -> bool:
        return False

    @property
    def volatile(self) -> bool:
        return False


class Void(Type):
    """`void`."""

    const: bool = False
    volatile: bool = False


class Integer(Type):
    """An integer type. An enumeration is the integer type that holds it, with its unique tag as `enum`."""

    name: IntegerName
    enum: str = ""
    const: bool = False
    volatile: bool = False


class Floating(Type):
    """A floating type. `long double` is stored as `double`."""

    name: FloatingName
    const: bool = False
    volatile: bool = False


class Pointer(Type):
    """`target *`."""

    target: Type
    const: bool = False
    volatile: bool = False


class Array(Type):
    """`element[length]`. The length is `None` if unknown, or names the hidden `unsigned long` local that
    holds it, if it is computed at run time. An array has the qualifiers of its elements."""

    element: Type
    length: int | str | None

    @property
    def const(self) -> bool:
        return self.element.const

    @property
    def volatile(self) -> bool:
        return self.element.volatile


class Struct(Type):
    """`struct tag` or `union tag`. It is incomplete as long as its tag has no layout."""

    keyword: Literal["struct", "union"]
    tag: str
    const: bool = False
    volatile: bool = False


class Function(Type):
    """`result (parameters)`. For `f()`, which says nothing of them, `parameters` is `None`."""

    result: Type
    parameters: tuple[Type, ...] | None
    variadic: bool = False


class Piece(NamedTuple):
    """`width` bits from bit `shift` of the unsigned integer at `offset`: bits `position` up of a field."""

    offset: int
    type: Integer
    shift: int
    width: int
    position: int


class Bits(Node):
    """Where a bit-field lies in the little-endian bytes at its offset: `shift` is less than 8."""

    shift: int
    width: int

    @property
    def size(self) -> int:
        """How many bytes hold some of the bits: 1 to 9."""
        return (self.shift + self.width + 7) // 8

    def pieces(self) -> list[Piece]:
        """Loads that cover exactly those bytes. Offsets count from the bit-field's own."""
        pieces, offset, shift, position = [], 0, self.shift, 0
        for size, unit in ((8, ULONG), (4, UINT), (2, USHORT), (1, UCHAR)):
            if self.size - offset >= size:
                width = min(8 * size - shift, self.width - position)
                pieces.append(Piece(offset, unit, shift, width, position))
                offset, shift, position = offset + size, 0, position + width
        return pieces


class Field(Node):
    """A member and its place. An anonymous struct or union has the name `""`; padding is not listed."""

    name: str
    type: Type
    offset: int
    bits: Bits | None = None


class Layout(Node):
    """The members of the struct or union with this tag."""

    tag: str
    size: int
    alignment: int
    fields: tuple[Field, ...]


Layouts = Mapping[str, Layout]

VOID: Final = Void()
BOOL: Final = Integer("_Bool")
CHAR: Final = Integer("char")
SCHAR: Final = Integer("signed char")
UCHAR: Final = Integer("unsigned char")
SHORT: Final = Integer("short")
USHORT: Final = Integer("unsigned short")
INT: Final = Integer("int")
UINT: Final = Integer("unsigned int")
LONG: Final = Integer("long")
ULONG: Final = Integer("unsigned long")
LONG_LONG: Final = Integer("long long")
ULONG_LONG: Final = Integer("unsigned long long")
FLOAT: Final = Floating("float")
DOUBLE: Final = Floating("double")
LONG_DOUBLE: Final = Floating("long double")
VA_LIST: Final = Pointer(CHAR)
