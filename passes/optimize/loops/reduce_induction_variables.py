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

from languages.quads import Address, Binary, Const, Load, Quad, Store, Value, Var
from languages.quads.analysis import Recurrences, counted_loops
from languages.quads.flow import by_label, with_blocks, with_body
from languages.quads.operands import operands
from languages.quads.values import Ssa, SsaFunction, replace_values
from nanopass import Walk, define_pass


@define_pass(Ssa, traverse=False)
def reduce_induction_variables(function: SsaFunction, walk: Walk) -> SsaFunction:
    """Step addresses and products along with the loop's counter, rather than compute them from it."""
    blocks = by_label(function.blocks)
    slots = {slot.name for slot in function.slots}
    products: dict[str, Value] = {}
    for loop in counted_loops(function):
        quads = [quad for label in loop.always for quad in blocks[label].body]
        linear = Recurrences(loop, quads, walk.fresh)
        displaced = {q.base for q in quads if isinstance(q, (Load, Store)) and q.offset != Const(0)}
        for label in loop.always:
            body = [_stepped(quad, linear, displaced, slots) for quad in blocks[label].body]
            blocks[label] = with_body(blocks[label], body)
        for quad in quads:
            if type(quad) is Binary and quad.operator == "*" and linear.is_exact(quad.target):
                products[quad.target.name] = linear.counter_for(quad.target)
        if linear.phis:
            blocks[loop.header] = blocks[loop.header].with_links([*blocks[loop.header].phis, *linear.phis])
            for label, added in (loop.preheader, linear.setup), (loop.latch, linear.updates):
                blocks[label] = with_body(blocks[label], [*blocks[label].body, *added])
    return replace_values(with_blocks(function, blocks.values()), products)


def _stepped(access: Quad, linear: Recurrences, displaced: set[Value], slots: set[str]) -> Quad:
    if not isinstance(access, (Load, Store)) or type(access.offset) is Var:
        return access
    sum = linear.definition(access.base)
    if sum is None:
        return access
    # Adding a global's address is free, so step the index, which other arrays can share.
    array = sum.left if type(sum) is Binary and sum.operator == "+" else None
    if type(array) is Address and array.name not in slots and access.base not in displaced:
        index = operands(sum)[1]
        return access.replace(
            base=array, offset=linear.counter_for(index) if linear.definition(index) else index
        )
    return access.replace(base=linear.counter_for(access.base))
