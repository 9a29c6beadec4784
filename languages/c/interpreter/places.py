"""Where an lvalue is, and what it means to read, write and initialise it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from languages.c import typed as c
from languages.c.interpreter.code import Code, Frame
from languages.c.interpreter.scope import Scope
from languages.c.types import LONG, ULONG, Array, Bits, Pointer, Type, is_bool, is_scalar, scalar_of, size_of
from languages.runtime.arithmetic import convert_source, is_signed, wrap_source
from languages.runtime.memory import load_source, store_source
from nanopass import Position, Trap, cases


class Place(NamedTuple):
    """An object of some type: in the cell `at`, or in memory at the address that `at` gives."""

    at: Code
    type: Type
    position: Position | None
    bits: Bits | None = None
    in_cell: bool = False


@cases
def value(node: c.Expr, scope: Scope) -> Code:
    """Code for the value of `node`. An lvalue is read; `expressions` has the other cases."""
    return read(place(node, scope), scope)


def taken_as(node: c.Expr, type: Type, scope: Scope) -> Code:
    """The value of `node`, converted as by a cast."""
    return converted(value(node, scope), node.type, type, scope)


def converted(code: Code, source: Type, target: Type, scope: Scope) -> Code:
    """A value of type `source`, converted as by a cast."""
    if not (is_scalar(source) and is_scalar(target)):
        return code
    if is_bool(target) and not is_bool(source):
        return scope.giving("1 if {0} else 0", code)
    conversion = convert_source(scalar_of(source), scalar_of(target), "{0}")
    return code if conversion == "{0}" else scope.giving(conversion, code)


def size(type: Type, scope: Scope) -> Code:
    """`sizeof(type)`, which a variable-length array has only at run time."""
    lengths = []
    while isinstance(type, Array):
        lengths.append(type.length)
        type = type.element
    fixed = math.prod([length or 0 for length in lengths if not isinstance(length, str)])
    code: Code = scope.constant(fixed * size_of(type, scope.layouts))
    for name in [length for length in lengths if isinstance(length, str)]:
        code = scope.giving("{0} * {1}", code, value(c.Local(name, ULONG), scope))
    return code


def stepped(pointer: Code, type: Type, operator: str, index: Code, scope: Scope) -> Code:
    """`pointer + index` or `pointer - index`, for a pointer of this `type`."""
    assert isinstance(type, Pointer)
    return scope.giving(
        wrap_source("i64", f"{{0}} {operator} {{1}} * {{2}}"), pointer, index, size(type.target, scope)
    )


def place(node: c.Expr, scope: Scope) -> Place:
    """The object that the lvalue `node` stands for."""
    if isinstance(node, c.Local) and node.name not in scope.in_memory:
        if node.name not in scope.locals:  # its scope began where no declaration stands
            scope.locals[node.name] = scope.cell()
        return Place(scope.locals[node.name], node.type, node.pos, in_cell=True)
    return Place(
        address(node, scope), node.type, node.pos, node.bits if isinstance(node, c.BitField) else None
    )


def address(node: c.Expr, scope: Scope) -> Code:
    """Where the bytes of `node` are. A struct that is no lvalue has bytes too."""
    match node:
        case c.Local(name):
            return scope.locals[name]
        case c.Global(name):
            return _global(name, node.pos, scope)
        case c.Subscript(pointer, index):
            return stepped(value(pointer, scope), pointer.type, "+", taken_as(index, LONG, scope), scope)
        case c.Dereference(pointer):
            return value(pointer, scope)
        case c.Member(base, _, offset) | c.BitField(base, _, offset):
            return _displaced(address(base, scope), offset, scope)
        case c.Arrow(pointer, _, offset):
            return _displaced(value(pointer, scope), offset, scope)
        case c.String(data):
            if data not in scope.strings:
                scope.strings[data] = scope.memory.place(data, 4)
            return scope.constant(scope.strings[data])
        case c.CompoundLiteral(name, entries):
            return initialise(scope.locals[name], entries, size_of(node.type, scope.layouts), scope)
        case c.Lvalue():
            raise TypeError(f"{type(node).__name__} has no meaning here")
    return value(node, scope)


def _global(name: str, position: Position | None, scope: Scope) -> Code:
    try:
        return scope.constant(scope.calls.address_of(name))
    except Trap:  # a name that is missing matters only if it is reached
        return scope.giving("{0}", lambda _: scope.calls.address_of(name), where=position)


def _displaced(start: Code, offset: int, scope: Scope) -> Code:
    return scope.giving(wrap_source("i64", "{0} + {1}"), start, scope.constant(offset)) if offset else start


def read(place: Place, scope: Scope) -> Code:
    """The value of an object."""
    if place.in_cell or not is_scalar(place.type):
        return place.at
    if place.bits:
        return scope.giving("{0}", _bit_field(place, place.bits, None, scope), where=place.position)
    return scope.giving(load_source(scalar_of(place.type), "{0}"), place.at, where=place.position)


def write(place: Place, new: Code, scope: Scope) -> Code:
    """Find the object, evaluate `new`, store it, and give what was stored."""
    if place.in_cell:
        return scope.python("{0} = new = {1}; return new", place.at, new)
    if place.bits:
        return scope.giving("{0}", _bit_field(place, place.bits, new, scope), where=place.position)
    if is_scalar(place.type):
        body = f"at = {{0}}; new = {{1}}; {store_source(scalar_of(place.type), 'at', 'new')}; return new"
        return scope.python(body, place.at, new, where=place.position)
    body = "at = {0}; _memory.copy(at, {1}, {2}); return at"
    return scope.python(body, place.at, new, size(place.type, scope), where=place.position)


def _bit_field(place: Place, bits: Bits, new: Code | None, scope: Scope) -> Code:
    """Read a bit-field, after writing `new` to it if that is given."""
    memory, mask, count = scope.memory, (1 << bits.width) - 1, bits.size
    sign = 1 << bits.width - 1 if is_signed(scalar_of(place.type)) else 0
    find, evaluate = scope.closure(place.at), None if new is None else scope.closure(new)

    def access(frame: Frame) -> int:
        at = int(find(frame))
        stored = int(evaluate(frame)) & mask if evaluate else None
        whole = int.from_bytes(memory.read(at, count), "little")
        if stored is not None:
            whole = whole & ~(mask << bits.shift) | stored << bits.shift
            memory.write(at, whole.to_bytes(count, "little"))
        return ((whole >> bits.shift & mask) ^ sign) - sign

    return access


def initialise(start: int, entries: Sequence[c.Entry], extent: int, scope: Scope) -> Code:
    """Zero what `entries` leave of the `extent` bytes at the cell `start`, store them, and give `start`."""
    codes: list[Code] = []
    spans = [(e.offset, e.offset + size_of(e.type, scope.layouts)) for e in entries if extent and not e.bits]
    covered = 0
    for first, stop in sorted([*spans, (extent, extent)]):
        if covered < first:
            codes.append(clear(_displaced(start, covered, scope), first - covered, scope))
        covered = max(covered, stop)
    for entry in entries:
        part = Place(_displaced(start, entry.offset, scope), entry.type, entry.pos, entry.bits)
        codes.append(write(part, taken_as(entry.value, entry.type, scope), scope))
    return scope.sequence([*codes, start])


def clear(at: Code, count: int, scope: Scope) -> Code:
    """Zero `count` bytes."""
    return scope.python("_memory.fill({0}, {1})", at, scope.constant(count))
