"""Directed graphs with an entry, and the orders in which algorithms walk them.

A node is anything hashable, usually a label. Every order here follows the order of the mapping that the
graph was given, so results never depend on hashing.
"""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Generic, TypeVar

N = TypeVar("N", bound=Hashable)


class Graph(Generic[N]):
    """A graph given by each node's successors. The first node is the entry.

    >>> Graph({"a": ["b", "c"], "b": ["c"], "c": []}).predecessors["c"]
    ['a', 'b']
    """

    def __init__(self, successors: Mapping[N, Sequence[N]]) -> None:
        if not successors:
            raise ValueError("a graph needs at least one node, its entry")
        self.successors = successors
        self.entry = next(iter(successors))

    @cached_property
    def predecessors(self) -> Mapping[N, Sequence[N]]:
        """The nodes with an edge to each node, unreachable ones included."""
        found: dict[N, list[N]] = {node: [] for node in self.successors}
        for node, successors in self.successors.items():
            for successor in successors:
                found[successor].append(node)
        return found

    @cached_property
    def _search(self) -> tuple[dict[N, N], list[N]]:
        parents = {self.entry: self.entry}
        postorder = []
        path = [(self.entry, iter(self.successors[self.entry]))]
        while path:
            node, untried = path[-1]
            for successor in untried:
                if successor not in parents:
                    parents[successor] = node
                    path.append((successor, iter(self.successors[successor])))
                    break
            else:
                postorder.append(node)
                path.pop()
        return parents, postorder

    @property
    def reachable(self) -> Mapping[N, N]:
        """The nodes that the entry reaches, in depth-first preorder, each with the node that led to it."""
        return self._search[0]

    @cached_property
    def reverse_postorder(self) -> Sequence[N]:
        """The reachable nodes, each before its successors except along the edges that close cycles."""
        return self._search[1][::-1]


def strongly_connected_components(successors: Mapping[N, Sequence[N]]) -> list[list[N]]:
    """The groups of nodes that reach one another, each after the groups that it leads to (Tarjan)."""
    components: list[list[N]] = []
    stack: list[N] = []
    lowest: dict[N, int] = {}  # the lowest place on the stack that a node is known to reach
    finished = len(successors)  # higher than any place
    for root in successors:
        if root in lowest:
            continue
        lowest[root] = 0
        stack.append(root)
        path = [(root, 0, iter(successors[root]))]
        while path:
            node, place, untried = path[-1]
            for successor in untried:
                if successor not in lowest:
                    lowest[successor] = len(stack)
                    path.append((successor, len(stack), iter(successors[successor])))
                    stack.append(successor)
                    break
                lowest[node] = min(lowest[node], lowest[successor])
            else:
                path.pop()
                if lowest[node] == place:
                    components.append(stack[place:])
                    lowest.update(dict.fromkeys(stack[place:], finished))
                    del stack[place:]
                else:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])
    return components
