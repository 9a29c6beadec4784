"""A name that no later block reads need not be attached, and a node with no name, no parent and no effect
need not be computed.

    n1 = a + b            n1 = a + b
    n2 = n1 * c     →     return n1
    x := n2
    return n1
"""

from languages.quads import Quad
from languages.quads.flow import flow_graph, names_used, with_blocks, with_body
from languages.quads.operands import defined, has_effect
from languages.quads.values import Dag, DagFunction, Dags
from nanopass import define_pass
from nanopass.analysis import liveness


@define_pass(Dags, traverse=False, no_costlier=True)
def remove_dead_nodes(function: DagFunction) -> DagFunction:
    """Detach the names that are dead, and drop the nodes that nothing needs."""
    # A DAG reads all its leaves before it sets any name, just as one big instruction would.
    code = {dag.label: [dag] for dag in function.blocks}
    live = liveness(flow_graph(function), code, _leaves, lambda dag: [name.target.name for name in dag.names])

    def pruned(dag: Dag) -> Dag:
        names = [n for n in dag.names if n.value != n.target and live.holds_after(dag.label, n.target.name)]
        needed = {name for root in (*names, dag.exit) for name in names_used(root)}
        nodes: list[Quad] = []
        for quad in reversed(dag.body):
            if ((node := defined(quad)) and node.name in needed) or has_effect(quad):
                nodes.append(quad)
                needed.update(names_used(quad))
        return with_body(dag, reversed(nodes)).with_links(names)

    return with_blocks(function, [pruned(dag) for dag in function.blocks])


def _leaves(dag: Dag) -> list[str]:
    nodes = {node.name for quad in dag.body if (node := defined(quad))}
    return [
        name for quad in (*dag.body, *dag.names, dag.exit) for name in names_used(quad) if name not in nodes
    ]
