"""A pointer that is only ever given the address of one slot is just another way to write that address. This
is what lets a variable out of memory once the function that took `&x` has been inlined.

    p:i64 = &s
    q:i64 = p + 4     →     s[4] = 7
    *q = 7
"""

from languages.quads import Address, Const, Copy, FlowFunction, FlowGraph, Load, Quad, Store, Value, Var
from languages.quads.analysis import assignment_counts
from languages.quads.flow import (
    add_constant,
    names_defined,
    names_used,
    plus_constant,
    substitute,
    with_blocks,
    with_body,
    with_exit,
)
from nanopass import define_pass


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def resolve_slot_addresses(function: FlowFunction) -> FlowFunction:
    """Write `&slot` for the variables that can hold nothing else."""
    pointers = _constant_pointers(function) if function.slots else {}
    if not pointers:
        return function
    exact: dict[str, Value] = {name: slot for name, (slot, offset) in pointers.items() if not offset}

    def resolved(quad: Quad) -> Quad:
        for name in names_defined(quad):
            if name in pointers:
                return add_constant(Var(name, "i64"), *pointers[name]).at(quad)
        if (type(quad) is Load or type(quad) is Store) and type(quad.offset) is Const:
            slot, offset = pointers.get(quad.base.name, (None, 0)) if type(quad.base) is Var else (None, 0)
            if slot and abs(total := offset + quad.offset.value) < 1 << 31:
                quad = quad.replace(base=slot, offset=Const(total))
        return substitute(quad, exact)

    blocks = [
        with_exit(with_body(block, map(resolved, block.body)), substitute(block.exit, exact))
        for block in function.blocks
    ]
    unused = pointers.keys() - {
        name for b in blocks for quad in (*b.body, b.exit) for name in names_used(quad)
    }
    return with_blocks(
        function,
        [with_body(b, [quad for quad in b.body if unused.isdisjoint(names_defined(quad))]) for b in blocks],
    )


def _constant_pointers(function: FlowFunction) -> dict[str, tuple[Address, int]]:
    """The variables whose one assignment gives them a fixed place in a slot."""
    slots = {slot.name for slot in function.slots}
    counts = assignment_counts(function)
    pointers: dict[str, tuple[Address, int]] = {}
    for quad in [quad for block in function.blocks for quad in block.body]:
        moved = (quad.value, 0) if type(quad) is Copy else plus_constant(quad)
        if not moved or counts[name := names_defined(quad)[0]] > 1:
            continue
        source, distance = moved
        if type(source) is Address and source.name in slots:
            pointers[name] = source, distance
        elif type(source) is Var and source.name in pointers:
            pointers[name] = pointers[source.name][0], pointers[source.name][1] + distance
    return pointers
