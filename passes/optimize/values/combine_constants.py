"""Integer arithmetic wraps, so it may be regrouped freely to bring constants together.

    n1 = x + 3            n1 = x + 3
    n2 = n1 - 1     →     n2 = x + 2
    n3 = y * 4            n3 = y * 4
    n4 = n3 * 10          n4 = y * 40

The inner node is then often dead.
"""

from languages.quads import Binary, Const, Quad
from languages.quads.flow import add_constant, plus_constant
from languages.quads.folding import result_of
from languages.quads.values import COMMUTATIVE, Definitions, NamedValues, ValueFunction, rewrite_values
from languages.runtime.arithmetic import is_float
from nanopass import define_pass


@define_pass(NamedValues, traverse=False)
def combine_constants(function: ValueFunction) -> ValueFunction:
    """Merge two operations with a constant each into one."""
    return rewrite_values(function, _combine)


def _combine(outer: Quad, known: Definitions) -> Quad | None:
    if type(outer) is not Binary or type(outer.right) is not Const or is_float(outer.target.type):
        return None
    inner = known.of(outer.left)
    if type(inner) is not Binary or type(inner.right) is not Const or known.is_linked(inner.target):
        return None
    if (first := plus_constant(inner)) and (second := plus_constant(outer)):
        return add_constant(outer.target, inner.left, first[1] + second[1])
    if inner.operator == outer.operator and outer.operator in COMMUTATIVE:
        return outer.replace(left=inner.left, right=result_of(outer, [inner.right, outer.right]))
    return None
