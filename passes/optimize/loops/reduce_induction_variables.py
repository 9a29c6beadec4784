"""A value that is a linear function of a loop's counter changes by the same amount on each trip, so one
addition can replace the arithmetic that makes it.

    L:  i = phi(P: 0, L: j)             L:  i = phi(P: 0, L: j)
        t:i64 = (i64) i                     r1:i64 = phi(P: a, L: r2)
        u:i64 = t * 4             →         *r1 = 0
        p:i64 = a + u                       j = i + 1
        *p = 0                              r2:i64 = r1 + 4
        j = i + 1

Widening is linear only while the narrow value does not wrap. A wrap would move an address by gigabytes,
which no object spans, so widened values are reduced only as the address of an access made on every trip.
"""

from languages.quads import Address, Binary, Const, Convert, Load, Quad, Store, Value
from languages.quads.analysis import Recurrences, counted_loops
from languages.quads.flow import by_label, with_blocks, with_body
from languages.quads.values import Ssa, SsaFunction, replace_values
from nanopass import Walk, define_pass

Addresses = dict[Value, tuple[Value, Value | None]]  # old pointer → new base, and perhaps new offset


@define_pass(Ssa, traverse=False)
def reduce_induction_variables(function: SsaFunction, walk: Walk) -> SsaFunction:
    """Step addresses and products along with the loop's counter, rather than compute them from it."""
    blocks = by_label(function.blocks)
    slots = {slot.name for slot in function.slots}
    products: dict[str, Value] = {}
    for loop in counted_loops(function):
        quads = [quad for label in loop.always for quad in blocks[label].body]
        linear = Recurrences(loop, quads, walk.fresh)
        accesses = [quad for quad in quads if isinstance(quad, (Load, Store)) and type(quad.offset) is Const]
        stepped = _stepped_addresses(accesses, linear, slots)
        for label in loop.blocks if stepped else ():
            blocks[label] = with_body(blocks[label], [_readdressed(q, stepped) for q in blocks[label].body])
        for quad in quads:
            if type(quad) is Binary and quad.operator == "*" and linear.is_exact(quad.target):
                products[quad.target.name] = linear.counter_for(quad.target)
        if linear.phis:
            blocks[loop.header] = blocks[loop.header].with_links([*blocks[loop.header].phis, *linear.phis])
            for label, added in (loop.preheader, linear.setup), (loop.latch, linear.updates):
                blocks[label] = with_body(blocks[label], [*blocks[label].body, *added])
    return replace_values(with_blocks(function, blocks.values()), products)


def _stepped_addresses(accesses: list[Load | Store], linear: Recurrences, slots: set[str]) -> Addresses:
    """The new base, and perhaps offset, for each pointer that is worth stepping."""
    displaced = {access.base for access in accesses if access.offset != Const(0)}
    stepped: Addresses = {}
    for pointer in [access.base for access in accesses]:
        match linear.definition(pointer):
            # Adding a global's address is free, so step the index, which other arrays can share.
            case Binary(_, "+", Address(name) as array, index) if (
                name not in slots and pointer not in displaced
            ):
                stepped[pointer] = array, linear.counter_for(index) if linear.definition(index) else index
            case Binary() | Convert():
                stepped[pointer] = linear.counter_for(pointer), None
    return stepped


def _readdressed(quad: Quad, stepped: Addresses) -> Quad:
    if not isinstance(quad, (Load, Store)) or quad.base not in stepped or type(quad.offset) is not Const:
        return quad
    base, index = stepped[quad.base]
    if index is None:
        return quad.replace(base=base)
    return quad.replace(base=base, offset=index) if quad.offset.value == 0 else quad
