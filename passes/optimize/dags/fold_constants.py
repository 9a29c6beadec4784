"""A node whose children are all constants is a constant itself, and a test of constants has one outcome.

n1 = 6 * 7
x := n1                         →     x := 42
if n1 > 0 goto A else B               goto A
"""

from languages.quads import Assignment, Copy, Goto, Quad
from languages.quads.folding import constant_operands, destination_of, result_of
from languages.quads.values import DagFunction, Dags, Definitions, rewrite_values
from nanopass import define_pass


@define_pass(Dags, traverse=False, idempotent=True, no_costlier=True)
def fold_constants(function: DagFunction) -> DagFunction:
    """Do now the operations and tests whose operands are constants."""
    return rewrite_values(function, _fold)


def _fold(quad: Quad, _: Definitions) -> Quad | None:
    given = constant_operands(quad)
    if given and isinstance(quad, Assignment) and (result := result_of(quad, given)):
        return Copy(quad.target, result)
    if given and (label := destination_of(quad, given)):
        return Goto(label)
    return None
