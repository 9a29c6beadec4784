"""How values lie in memory: sizes, alignments and offsets, as gcc has them on x86-64."""

from collections.abc import Iterable
from typing import Final, NamedTuple

from languages.c.types.nodes import (
    Array,
    Bits,
    Field,
    Floating,
    Integer,
    Layout,
    Layouts,
    Pointer,
    Struct,
    Type,
)
from languages.runtime.scalars import ADDRESS, SIZES, Scalar, align

_SCALARS: Final[dict[str, Scalar]] = {
    "_Bool": "u8", "char": "i8", "signed char": "i8", "unsigned char": "u8",
    "short": "i16", "unsigned short": "u16", "int": "i32", "unsigned int": "u32",
    "long": "i64", "unsigned long": "u64", "long long": "i64", "unsigned long long": "u64",
    "float": "f32", "double": "f64", "long double": "f64",
}  # fmt: skip


def scalar_of(type: Type) -> Scalar:
    """The machine type that holds a number or a pointer."""
    if isinstance(type, (Integer, Floating)):
        return _SCALARS[type.name]
    if isinstance(type, Pointer):
        return ADDRESS
    raise TypeError(f"{type!r} is not a scalar type")


def size_of(type: Type, layouts: Layouts) -> int:
    """Bytes, for a type whose size is fixed. `void` and functions count 1, a flexible array 0."""
    if isinstance(type, (Integer, Floating, Pointer)):
        return SIZES[scalar_of(type)]
    if isinstance(type, Struct):
        return layouts[type.tag].size
    if isinstance(type, Array):
        if isinstance(type.length, str):
            raise TypeError(f"the size of {type!r} is known only at run time")
        return (type.length or 0) * size_of(type.element, layouts)
    return 1


def alignment_of(type: Type, layouts: Layouts) -> int:
    """What an object's address must be a multiple of."""
    while isinstance(type, Array):
        type = type.element
    return layouts[type.tag].alignment if isinstance(type, Struct) else size_of(type, layouts)


def scalars_in(type: Type, layouts: Layouts, offset: int = 0) -> list[tuple[int, Scalar]]:
    """Every scalar inside an object, with its offset. A bit-field counts as the integers that hold it."""
    if size_of(type, layouts) == 0:
        return []
    if isinstance(type, Array):
        step = size_of(type.element, layouts)
        starts = range(offset, offset + size_of(type, layouts), step)
        return [scalar for start in starts for scalar in scalars_in(type.element, layouts, start)]
    if not isinstance(type, Struct):
        return [(offset, scalar_of(type))]
    scalars = []
    for field in layouts[type.tag].fields:
        start = offset + field.offset
        if field.bits:
            scalars += [(start + piece.offset, scalar_of(piece.type)) for piece in field.bits.pieces()]
        else:
            scalars += scalars_in(field.type, layouts, start)
    return scalars


class DeclaredMember(NamedTuple):
    """A member as its declaration asks for it."""

    name: str
    type: Type
    width: int | None = None  # of a bit-field
    aligned: int = 0  # from `_Alignas` or the attribute
    packed: bool = False


def lay_out(
    struct: Struct, members: Iterable[DeclaredMember], layouts: Layouts, aligned: int = 0, pack: int = 0
) -> Layout:
    """Place each member at the first fitting bit after the one before, or all at 0 in a union.

    `aligned` is the least alignment of the whole, and `pack` the limit that `#pragma pack` sets.
    """
    fields, end, alignment = [], 0, max(aligned, 1)
    for member in members:
        natural = alignment_of(member.type, layouts)
        wanted = max(1 if member.packed and not (pack and member.width) else natural, member.aligned)
        wanted = min(wanted, pack or wanted)
        start = end if struct.keyword == "struct" else 0
        if member.width is None:
            start, width = align(start, 8 * wanted), 8 * size_of(member.type, layouts)
        else:
            width, unit = member.width, 8 * natural
            start = align(start, 8 * min(member.aligned, wanted) or 1)
            straddles = start % unit + width > unit
            if width == 0 or (straddles and not member.packed and not pack):
                start = align(start, unit)
        end = max(end, start + width)
        if member.name or member.width is None:
            bits = None if member.width is None else Bits(start % 8, width)
            fields.append(Field(member.name, member.type, start // 8, bits))
            alignment = max(alignment, wanted)
    return Layout(struct.tag, align(end, 8 * alignment) // 8, alignment, tuple(fields))
