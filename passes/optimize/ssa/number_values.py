"""Global value numbering: a computation is redundant if the same one dominates it.

    A:  x = a + b                       A:  x = a + b
        if x < 0 goto B else C    →         if x < 0 goto B else C
    B:  y = b + a                       B:  return x
        return y

In SSA form a name serves as its value's number. Blocks are visited down the dominator tree, so an entry of
the table that does not dominate the current block will dominate no later one, and can be overwritten.
"""

from collections.abc import Hashable

from languages.quads import Value, Var
from languages.quads.flow import by_label, flow_graph, substitute
from languages.quads.operands import defined
from languages.quads.values import Phi, Ssa, SsaFunction, computation, replace_values
from nanopass import define_pass
from nanopass.analysis import Dominators


@define_pass(Ssa, traverse=False, no_costlier=True)
def number_values(function: SsaFunction) -> SsaFunction:
    """Reuse values that a dominating quad has already computed."""
    blocks, dominators = by_label(function.blocks), Dominators(flow_graph(function))
    computed: dict[Hashable, tuple[str, Var]] = {}
    twins: dict[str, Value] = {}
    for label in dominators.preorder:
        for quad in (*blocks[label].phis, *blocks[label].body):
            if (target := defined(quad)) is None:
                continue
            quad = substitute(quad, twins) if twins else quad
            key = (label, quad.labels, quad.values) if type(quad) is Phi else computation(quad)
            if key is None:
                continue
            earlier = computed.get(key)
            if earlier and dominators.dominates(earlier[0], label):
                twins[target.name] = earlier[1]
            else:
                computed[key] = label, target
    return replace_values(function, twins)
