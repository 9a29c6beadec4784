"""Every local starts out in memory, in case its address is needed. If it is only ever loaded and stored at
fixed offsets, each of its fields can be a variable, which the other passes can see through.

    slot x[4] align 4
    x = 1                 →     x = 1
    t = x                       t = x

On the left these are a store and a load; on the right, copies.
"""

from languages.quads import (
    Address,
    Const,
    Convert,
    Copy,
    FlowFunction,
    FlowGraph,
    Load,
    Quad,
    Store,
    Value,
    Var,
)
from languages.quads.analysis import plain_slots
from languages.quads.flow import with_body
from nanopass import Walk, define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True, no_costlier=True)
def promote_slots(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Keep in variables the slots whose address is not really needed."""
    slots = plain_slots(function) if function.slots else {}
    variables = {
        name: {
            offset: Var(name if len(use.fields) == 1 else walk.fresh(f"{name}."), scalar)
            for offset, scalar in use.fields.items()
        }
        for name, use in slots.items()
        if not use.moves
    }
    if not variables:
        return function

    def promoted(quad: Quad) -> Quad:
        if type(quad) is not Load and type(quad) is not Store:
            return quad
        if (
            type(quad.base) is not Address
            or quad.base.name not in variables
            or type(quad.offset) is not Const
        ):
            return quad
        variable = variables[quad.base.name][int(quad.offset.value)]
        return (
            _move(quad.target, variable, quad)
            if isinstance(quad, Load)
            else _move(variable, quad.value, quad)
        )

    return function.replace(
        slots=tuple([slot for slot in function.slots if slot.name not in variables]),
        blocks=tuple([with_body(block, map(promoted, block.body)) for block in function.blocks]),
    )


def _move(target: Var, value: Value, access: Quad) -> Quad:
    """A field that is written as signed and read as unsigned needs a conversion."""
    return (Copy if target.type == value.type else Convert)(target, value, pos=access.pos)
