"""Machines move one scalar at a time. A small block takes a few moves, and a large one a loop.

copy 12 bytes from q to p     →     t1 = q[0]       (as i64)
                                    p[0] = t1
                                    t2 = q[8]       (as i32)
                                    p[8] = t2
"""

from collections.abc import Iterator

from languages.machine import FixedArityQuads, ScalarQuads
from languages.quads.nodes import (
    Binary,
    Const,
    Copy,
    CopyBytes,
    If,
    Label,
    Load,
    Quad,
    Store,
    Value,
    Var,
    ZeroBytes,
)
from languages.runtime.scalars import SIZES, Scalar
from nanopass import Walk, define_pass

STRIDE = 64  # bytes for each turn of a loop; a block of less than two turns needs no loop
PIECES: tuple[Scalar, ...] = ("i64", "i32", "i16", "i8")


@define_pass(FixedArityQuads, ScalarQuads, traverse=False)
def expand_block_moves(node: CopyBytes | ZeroBytes, walk: Walk) -> list[Quad]:
    """Turn block copies and clears into loads and stores."""
    places = [node.destination, node.source] if isinstance(node, CopyBytes) else [node.destination]
    volatile = isinstance(node, CopyBytes) and node.volatile
    if node.size < 2 * STRIDE:
        return [*_moves(places, node.size, volatile, walk)]
    pointers = [Var(walk.fresh("p"), place.type) for place in places]
    end, again = Var(walk.fresh("end"), pointers[0].type), walk.fresh("L")
    return [
        *[Copy(pointer, place) for pointer, place in zip(pointers, places, strict=True)],
        Binary(end, "+", places[0], Const(node.size - node.size % STRIDE, end.type)),
        Label(again),
        *_moves([*pointers], STRIDE, volatile, walk),
        *[Binary(pointer, "+", pointer, Const(STRIDE, pointer.type)) for pointer in pointers],
        If("!=", pointers[0], end, again),
        *_moves([*pointers], node.size % STRIDE, volatile, walk),
    ]


def _moves(places: list[Value], size: int, volatile: bool, walk: Walk) -> Iterator[Quad]:
    """Fill the first place from the second, or with zeros if there is none. The widest pieces go first."""
    offset = 0
    for type in PIECES:
        while offset + SIZES[type] <= size:
            piece: Value = Const(0, type)
            if len(places) > 1:
                piece = Var(walk.fresh("t"), type)
                yield Load(piece, places[1], Const(offset), volatile)
            yield Store(places[0], Const(offset), piece, volatile)
            offset += SIZES[type]
