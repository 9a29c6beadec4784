"""Natural loops. An edge to a node that dominates its source is a back edge; its loop is that header
and all that reaches the source without passing the header. Back edges to one header make one loop.
A cycle with two ways in has no such header, and is no loop here.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from nanopass.analysis.dominators import Dominators
from nanopass.analysis.graph import N


@dataclass(eq=False)
class Loop(Generic[N]):
    """One loop. `own` holds its nodes that are in no inner loop, in reverse postorder."""

    header: N
    latches: list[N]  # the sources of its back edges
    own: list[N] = field(default_factory=list)
    parent: Loop[N] | None = field(default=None, repr=False)
    inner: list[Loop[N]] = field(default_factory=list, repr=False)
    depth: int = 1

    @property
    def nodes(self) -> list[N]:
        """Every node of the loop, those of inner loops included."""
        loops = [self]
        for loop in loops:
            loops += loop.inner
        return [node for loop in loops for node in loop.own]


class Loops(Generic[N]):
    """The loops of a graph. Iterating gives each loop before those around it."""

    def __init__(self, dominators: Dominators[N]) -> None:
        self.dominators = dominators
        self._loops, innermost = _find_loops(dominators)
        self.innermost: Mapping[N, Loop[N]] = innermost  # of each node that is in a loop
        for node in dominators.graph.reverse_postorder:
            if node in innermost:
                innermost[node].own.append(node)
        self._spans = _number_nests(self._loops)

    def __iter__(self) -> Iterator[Loop[N]]:
        return iter(self._loops)

    def __len__(self) -> int:
        return len(self._loops)

    def depth(self, node: N) -> int:
        """How many loops hold the node."""
        loop = self.innermost.get(node)
        return loop.depth if loop else 0

    def contains(self, loop: Loop[N], node: N) -> bool:
        """Whether the node is in the loop or in one inside it, in constant time."""
        inner = self.innermost.get(node)
        return inner is not None and self._spans[inner].start in self._spans[loop]

    def preheader(self, loop: Loop[N]) -> N | None:
        """The only node that enters the loop, provided that it leads nowhere else."""
        graph = self.dominators.graph
        entries = [node for node in graph.predecessors[loop.header] if not self.contains(loop, node)]
        return entries[0] if len(entries) == 1 and len(graph.successors[entries[0]]) == 1 else None


def _find_loops(dominators: Dominators[N]) -> tuple[list[Loop[N]], dict[N, Loop[N]]]:
    graph = dominators.graph
    loops: list[Loop[N]] = []
    innermost: dict[N, Loop[N]] = {}
    absorbed: dict[N, N] = {}  # union-find: a finished loop shrinks to its header

    def representative(node: N) -> N:
        while node in absorbed:
            absorbed[node] = node = absorbed.get(absorbed[node], absorbed[node])
        return node

    for header in reversed(graph.reverse_postorder):
        latches = [node for node in graph.predecessors[header] if dominators.dominates(header, node)]
        if not latches:
            continue
        loop = innermost[header] = Loop(header, latches)
        loops.append(loop)
        pending = latches.copy()
        while pending:
            node = representative(pending.pop())
            if node == header or node not in graph.reachable:
                continue
            absorbed[node] = header
            inner = innermost.setdefault(node, loop)
            if inner is not loop:
                inner.parent = loop
                loop.inner.append(inner)
            pending += graph.predecessors[node]
    for loop in reversed(loops):
        loop.depth = loop.parent.depth + 1 if loop.parent else 1
    return loops, innermost


def _number_nests(loops: Sequence[Loop[N]]) -> dict[Loop[N], range]:
    """Give each loop a range of numbers that holds the ranges of the loops inside it."""
    sizes: dict[Loop[N], int] = {}
    for loop in loops:
        sizes[loop] = 1 + sum([sizes[inner] for inner in loop.inner])
    spans: dict[Loop[N], range] = {}
    pending = [loop for loop in loops if not loop.parent]
    while pending:
        loop = pending.pop()
        spans[loop] = range(len(spans), len(spans) + sizes[loop])
        pending += loop.inner
    return spans
