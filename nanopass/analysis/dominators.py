"""Dominators: `a` dominates `b` if every path from the entry to `b` passes through `a`.

The tree comes from Lengauer and Tarjan's algorithm, which stays near linear on graphs, such as a long
`else if` chain, where the simpler iterative algorithm is quadratic.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Generic

from nanopass.analysis.graph import Graph, N


class Dominators(Generic[N]):
    """The dominator tree of a graph's reachable nodes.

    `parent` gives the immediate dominator of every node but the entry. `children` lists the nodes that
    each immediately dominates, in reverse postorder.
    """

    def __init__(self, graph: Graph[N]) -> None:
        self.graph = graph
        self.parent: Mapping[N, N] = _immediate_dominators(graph)
        children: dict[N, list[N]] = {node: [] for node in graph.reverse_postorder}
        for node in graph.reverse_postorder[1:]:
            children[self.parent[node]].append(node)
        self.children: Mapping[N, Sequence[N]] = children

    @cached_property
    def preorder(self) -> Sequence[N]:
        """The reachable nodes, each followed at once by all that it dominates."""
        order = []
        pending = [self.graph.entry]
        while pending:
            order.append(pending.pop())
            pending += reversed(self.children[order[-1]])
        return order

    @cached_property
    def _spans(self) -> Mapping[N, range]:
        """The places in `preorder` of each node's subtree."""
        spans: dict[N, range] = {}
        for place in reversed(range(len(self.preorder))):
            children = self.children[self.preorder[place]]
            spans[self.preorder[place]] = range(place, spans[children[-1]].stop if children else place + 1)
        return spans

    def dominates(self, upper: N, lower: N) -> bool:
        """In constant time. A node dominates itself; the answer is no if either is unreachable."""
        spans = self._spans
        return upper in spans and lower in spans and spans[lower].start in spans[upper]

    @cached_property
    def frontiers(self) -> Mapping[N, Sequence[N]]:
        """Where each node's dominance ends: the joins that it reaches and does not strictly dominate."""
        frontiers: dict[N, list[N]] = {node: [] for node in self.children}
        for join in self.children:
            stop = self.parent.get(join)
            for predecessor in self.graph.predecessors[join]:
                runner = predecessor if predecessor in frontiers else stop
                while runner is not None and runner != stop and frontiers[runner][-1:] != [join]:
                    frontiers[runner].append(join)
                    runner = self.parent.get(runner)
        return frontiers

    def iterated_frontier(self, nodes: Iterable[N]) -> list[N]:
        """The frontier of the nodes, its frontier, and so on: where definitions made in `nodes` meet."""
        found: dict[N, None] = {}
        pending = list(nodes)
        while pending:
            for join in self.frontiers.get(pending.pop(), ()):
                if join not in found:
                    found[join] = None
                    pending.append(join)
        return list(found)


def _immediate_dominators(graph: Graph[N]) -> dict[N, N]:
    nodes = list(graph.reachable)
    number = {node: place for place, node in enumerate(nodes)}  # from here on, a node is its number
    parent = [number[node] for node in graph.reachable.values()]
    semidominator = list(range(len(nodes)))
    dominator = parent.copy()
    ancestor = parent.copy()  # a forest of the nodes done so far, whose paths get compressed
    best = semidominator.copy()  # the node with the least semidominator on the way to `ancestor`
    waiting: list[list[int]] = [[] for _ in nodes]

    def least_above(node: int, done: int) -> int:
        path = []
        while ancestor[node] >= done:
            path.append(node)
            node = ancestor[node]
        for below in reversed(path):
            if semidominator[best[node]] < semidominator[best[below]]:
                best[below] = best[node]
            ancestor[below] = ancestor[node]
            node = below
        return best[node]

    for node in range(len(nodes) - 1, 0, -1):
        for predecessor in graph.predecessors[nodes[node]]:
            candidate = number.get(predecessor, node)
            if candidate > node:
                candidate = semidominator[least_above(candidate, node + 1)]
            if candidate < semidominator[node]:
                semidominator[node] = candidate
        waiting[semidominator[node]].append(node)
        siblings = waiting[parent[node]]
        while siblings:
            lower = siblings.pop()
            least = least_above(lower, node)
            dominator[lower] = least if semidominator[least] < semidominator[lower] else parent[node]
    for node in range(1, len(nodes)):
        if dominator[node] != semidominator[node]:
            dominator[node] = dominator[dominator[node]]
    return {nodes[node]: nodes[dominator[node]] for node in range(1, len(nodes))}
