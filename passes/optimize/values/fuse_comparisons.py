"""A truth value that is computed only to be tested need not exist, as happens when a predicate is inlined.

n1 = a < b                            n1 = a < b
if n1 == 0 goto A else B        →     if a < b goto B else A
"""

from languages.quads import Branch, Compare, Const, Quad
from languages.quads.flow import NEGATED, can_negate
from languages.quads.values import Definitions, NamedValues, ValueFunction, rewrite_values
from nanopass import define_pass


@define_pass(NamedValues, traverse=False, idempotent=True)
def fuse_comparisons(function: ValueFunction) -> ValueFunction:
    """Test a comparison's operands rather than its result."""
    return rewrite_values(function, _fuse)


def _fuse(test: Quad, known: Definitions) -> Quad | None:
    if not (type(test) is Branch or type(test) is Compare) or test.relation not in ("==", "!="):
        return None
    inner = known.of(test.left)
    if type(inner) is not Compare or type(test.right) is not Const or test.right.value not in (0, 1):
        return None
    fused = test.replace(relation=inner.relation, left=inner.left, right=inner.right)
    if (test.relation == "==") == (test.right.value == 1):
        return fused
    if type(test) is Branch:
        return fused.replace(then=test.otherwise, otherwise=test.then)
    return fused.replace(relation=NEGATED[inner.relation]) if can_negate(inner.relation, inner.left) else None
