"""Actions that build addressing modes. Most emit nothing."""

from languages.machine import Conversion, Expression, Fetch, Operation, Word
from languages.quads import Address, Const
from languages.two_address import nodes as n
from languages.two_address.operands import SIGNED
from nanopass.codegen import Virtual
from passes.two_address.select_instructions.output import Output

Fixed = n.Absolute | n.Indexed  # a global or a slot: no register is needed to reach it


def is_small(node: Const) -> bool:
    return -(1 << 31) <= node.value < 1 << 31


def extends_sign(node: Conversion) -> bool:
    """A register holds a narrow value with its sign extended, so it can be an index as it is."""
    return node.value.type in ("i8", "i16", "i32")


def number(out: Output, node: Const) -> int | float:
    return node.value


def named(out: Output, node: Address | Word) -> Fixed:
    if isinstance(node, Address):
        if node.name in out.slots:
            return n.Indexed(n.Local(node.name), 0)
        out.mentioned[node.name] = None
    return n.Absolute(0, node.name)


def displaced(out: Output, node: Operation, place: Fixed, offset: int) -> Fixed:
    return place.replace(offset=place.offset + (offset if node.operator == "+" else -offset))


def indirect(out: Output, node: Expression, pointer: Virtual) -> n.Indirect:
    return n.Indirect(pointer)


def based(out: Output, node: Operation, pointer: Virtual, offset: int) -> n.Indexed:
    return n.Indexed(pointer, offset if node.operator == "+" else -offset)


def indexed(out: Output, node: Operation, array: Fixed, index: Virtual) -> n.Indexed:
    if isinstance(array, n.Absolute):
        return n.Indexed(index, array.offset, array.name)
    # No mode adds two registers, and an array in the frame is found from SP.
    start, element = out.temporary("i64"), out.temporary("i64")
    if index.kind != "i64":
        index, narrow = out.temporary("i64"), index
        out.emit(n.Convert(SIGNED[narrow.kind], "i64", narrow, index))
    out.emit(n.LoadAddress("i64", array, start))
    out.emit(n.Compute("+", "i64", start, index, element))
    return n.Indexed(element, 0)


def shortest(out: Output, node: Expression, place: n.Indexed) -> n.Indexed | n.Indirect:
    """`0(R)` is `*R`, which costs less."""
    match place:
        case n.Indexed(Virtual(kind="i64") as pointer, 0, None):
            return n.Indirect(pointer)
    return place


def indexed_backwards(out: Output, node: Operation, index: Virtual, array: Fixed) -> n.Indexed:
    return indexed(out, node, array, index)


def through_pointer(out: Output, node: Fetch, cell: Fixed | Virtual) -> n.Memory:
    """What the pointer in `cell` points to."""
    if isinstance(cell, Virtual):
        return n.IndirectIndexed(cell, 0)
    if isinstance(cell, n.Indexed):
        return n.IndirectIndexed(cell.base, cell.offset, cell.name)
    pointer = out.temporary("i64")  # there is no mode `*M`
    out.emit(n.Move("i64", cell, pointer))
    return n.Indirect(pointer)


def as_value(out: Output, node: Expression, place: Fixed) -> n.Immediate | Virtual:
    """The address itself."""
    if isinstance(place, n.Absolute):
        return n.Immediate(place.offset, place.name)
    result = out.result(node)
    out.emit(n.LoadAddress("i64", place, result))
    return result
