"""A small struct can leave memory only if nothing handles it as a lump of bytes.

    copy &s, p, 8           t1 = *p
    x = s[4]          →     s = t1
                            t2 = p[4]
                            s[4] = t2
                            x = s[4]

The fields are learnt from how the slot, and the slots that it is copied to or from, are accessed. Bytes
that no access explains are moved as integers.
"""

from collections.abc import Container
from typing import Final

from languages.quads import (
    Address,
    Const,
    CopyBytes,
    FlowFunction,
    FlowGraph,
    Load,
    Quad,
    Store,
    Value,
    Var,
    ZeroBytes,
)
from languages.quads.analysis import SlotUse, plain_slots
from languages.quads.flow import with_blocks, with_body
from languages.quads.operands import operands
from languages.runtime.arithmetic import coerce
from languages.runtime.scalars import SIZES, Scalar
from nanopass import Walk, contains, define_pass, located
from nanopass.analysis import strongly_connected_components

MAX_BYTES: Final = 64
MAX_FIELDS: Final = 8
FILLERS: Final[tuple[Scalar, ...]] = ("i64", "i32", "i16", "i8")

Layout = tuple[tuple[int, Scalar], ...]  # the offset and type of each field


@define_pass(FlowGraph, traverse=False)
def split_aggregates(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Copy and clear small structs field by field."""
    if not function.slots or not contains(function, CopyBytes, ZeroBytes):
        return function
    layouts = _layouts(function)

    def split(quad: Quad) -> list[Quad]:
        if type(quad) is not CopyBytes and type(quad) is not ZeroBytes:
            return [quad]
        slots = _slots(quad, layouts)
        if not slots:
            return [quad]
        parts: list[Quad] = []
        with located(quad.pos):
            for offset, scalar in layouts[slots[0]]:
                value: Value = Const(coerce(0, scalar), scalar)
                if type(quad) is CopyBytes:
                    value = Var(walk.fresh("t"), scalar)
                    parts.append(Load(value, quad.source, Const(offset)))
                parts.append(Store(quad.destination, Const(offset), value))
        return parts

    return with_blocks(
        function, [with_body(b, [part for quad in b.body for part in split(quad)]) for b in function.blocks]
    )


def _slots(move: Quad, among: Container[str]) -> list[str]:
    return [value.name for value in operands(move) if type(value) is Address and value.name in among]


def _layouts(function: FlowFunction) -> dict[str, Layout]:
    """The fields of each slot that can be split. Slots that are copied to one another must agree."""
    slots = {
        name: use
        for name, use in plain_slots(function).items()
        if use.moves and use.size <= MAX_BYTES and all(move.size == use.size for move in use.moves)
    }
    partners = {
        name: [other for move in use.moves for other in _slots(move, slots)] for name, use in slots.items()
    }
    layouts: dict[str, Layout] = {}
    for group in strongly_connected_components(partners):
        whole = SlotUse(slots[group[0]].size)
        if not all(whole.add_field(*field) for name in group for field in slots[name].fields.items()):
            continue
        for scalar in FILLERS:
            for offset in range(0, whole.size - SIZES[scalar] + 1, SIZES[scalar]):
                whole.add_field(offset, scalar)
        copies = [move for name in group for move in slots[name].moves if type(move) is CopyBytes]
        outside = [move for move in copies if len(_slots(move, slots)) == 1]
        inward = {type(move.destination) is Address and move.destination.name in slots for move in outside}
        if "f32" in whole.fields.values() and len(inward) == 2:
            continue  # the field may be a union's, and an integer's bits need not survive as a float
        if len(whole.fields) <= MAX_FIELDS:
            layouts.update(dict.fromkeys(group, tuple(sorted(whole.fields.items()))))
    return layouts
