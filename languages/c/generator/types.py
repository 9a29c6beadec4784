"""As much of C's types as it takes to keep a program well defined.

The generator shares no code with the compiler, so that the two cannot be wrong in the same way.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Number:
    name: str
    bits: int
    signed: bool = True
    floating: bool = False
    bit_field: bool = False


@dataclass(frozen=True)
class Array:
    element: Type
    length: int


@dataclass(frozen=True)
class Pointer:
    """It is never null, and `reach` elements start at it."""

    target: Type
    reach: int = 1


@dataclass(frozen=True)
class Struct:
    """A struct or a union. The members of an anonymous member are listed as the struct's own."""

    name: str
    members: tuple[tuple[str, Type], ...]
    addressable: bool = True  # pointers into a packed struct are misaligned; into a union, they alias
    flat: bool = True  # whether its initialiser may list the members without designators

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Struct) and other.name == self.name  # the same while members are shrunk

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def is_union(self) -> bool:
        return self.name.startswith("union")


Type = Number | Array | Pointer | Struct

INT, UNSIGNED = Number("int", 32), Number("unsigned", 32, signed=False)
LONG, UNSIGNED_LONG = Number("long", 64), Number("unsigned long", 64, signed=False)
CHAR, UNSIGNED_CHAR = Number("char", 8), Number("unsigned char", 8, signed=False)
SHORT, UNSIGNED_SHORT = Number("short", 16), Number("unsigned short", 16, signed=False)
BOOL = Number("_Bool", 1, signed=False)
FLOAT, DOUBLE = Number("float", 32, floating=True), Number("double", 64, floating=True)

OTHER_INTEGERS = {
    UNSIGNED: 5, LONG: 4, UNSIGNED_LONG: 3, CHAR: 2, UNSIGNED_CHAR: 2, SHORT: 2, UNSIGNED_SHORT: 2, BOOL: 1,
    Number("signed char", 8): 0.5, Number("long long", 64): 0.5,
    Number("unsigned long long", 64, signed=False): 0.5,
}  # fmt: skip


def is_number(type: Type) -> bool:
    return isinstance(type, Number)


def is_integer(type: Type) -> bool:
    return isinstance(type, Number) and not type.floating


def promoted(type: Number) -> Number:
    if type.floating:
        return FLOAT if type.bits == 32 else DOUBLE
    if type.bits == 64:
        return LONG if type.signed else UNSIGNED_LONG
    return INT if type.bits < 32 or type.signed else UNSIGNED


def common(left: Number, right: Number) -> Number:
    """The usual arithmetic conversions."""
    return max(promoted(left), promoted(right), key=lambda type: (type.floating, type.bits, not type.signed))


def declarator(type: Type, name: str = "") -> str:
    """`int (*name)[3]`, or without a name the type alone."""
    match type:
        case Array(element, length):
            return declarator(element, f"{name}[{length}]")
        case Pointer(target):
            return declarator(target, f"(*{name})" if isinstance(target, Array) else f"*{name}")
        case _:
            return f"{type.name} {name}".rstrip()


def leads_to(type: Type, wanted: Callable[[Type], bool], through_pointers: bool) -> bool:
    """Whether subscripts, members and perhaps `*` lead from an object of this type to a wanted one."""
    if wanted(type):
        return True
    match type:
        case Array(element):
            return leads_to(element, wanted, through_pointers)
        case Pointer(target):
            return through_pointers and leads_to(target, wanted, through_pointers)
        case Struct():
            return any(leads_to(member, wanted, through_pointers) for _, member in type.members)
    return False


def numbers_in(text: str, type: Type) -> list[tuple[str, Number]]:
    """An expression for every number in an object, and for the first that each pointer leads to."""
    match type:
        case Number():
            return [(text, type)]
        case Array(element, length):
            return [found for index in range(length) for found in numbers_in(f"{text}[{index}]", element)]
        case Pointer(target):
            return numbers_in(f"{text}[0]", target)[:1]
        case Struct():
            members = type.members[:1] if type.is_union else type.members
            return [found for name, member in members for found in numbers_in(f"{text}.{name}", member)]
