"""A DAG is built with its common subexpressions shared, but simplifying it can make two nodes equal.

n1 = a * b            n1 = a * b
n2 = b * a      →     n3 = n1 - n1
n3 = n1 - n2
"""

from collections.abc import Hashable

from languages.quads import Value
from languages.quads.flow import substitute
from languages.quads.operands import defined
from languages.quads.values import DagFunction, Dags, computation, replace_values
from nanopass import define_pass


@define_pass(Dags, traverse=False, idempotent=True, no_costlier=True)
def share_subexpressions(function: DagFunction) -> DagFunction:
    """Merge the nodes of a DAG that apply the same operator to the same children."""
    twins: dict[str, Value] = {}
    for dag in function.blocks:
        computed: dict[Hashable, Value] = {}
        for quad in dag.body:
            key, node = computation(substitute(quad, twins)), defined(quad)
            if key and node and (first := computed.setdefault(key, node)) is not node:
                twins[node.name] = first
    return replace_values(function, twins)
