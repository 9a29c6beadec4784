"""One worklist solver for every gen/kill dataflow problem.

A set of facts is an integer with a bit for each fact, so union is `|` and intersection `&`. A `Universe`
translates between facts and bits.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import Generic, Literal, TypeVar

from nanopass.analysis.graph import Graph, N

F = TypeVar("F", bound=Hashable)


class Universe(Generic[F]):
    """Numbers facts, so that a set of them can be an integer."""

    def __init__(self, facts: Iterable[F]) -> None:
        self.facts = list(dict.fromkeys(facts))
        self.numbers = {fact: number for number, fact in enumerate(self.facts)}
        self.everything = (1 << len(self.facts)) - 1

    def bits(self, facts: Iterable[F]) -> int:
        """The set of these facts, less any that are not in the universe."""
        numbers = self.numbers
        bits = 0
        for fact in facts:
            if fact in numbers:
                bits |= 1 << numbers[fact]
        return bits

    def has(self, bits: int, fact: F) -> bool:
        """Whether the set holds the fact."""
        return fact in self.numbers and bits >> self.numbers[fact] & 1 == 1

    def members(self, bits: int) -> list[F]:
        """The facts of a set, in the universe's order."""
        found = []
        while bits:
            number = bits.bit_length() - 1
            found.append(self.facts[number])
            bits ^= 1 << number
        return found[::-1]


@dataclass(frozen=True)
class Solution(Generic[N, F]):
    """The facts that hold at the top (`before`) and at the bottom (`after`) of each node, as bit sets."""

    universe: Universe[F]
    before: Mapping[N, int]
    after: Mapping[N, int]

    def facts_before(self, node: N) -> list[F]:
        """The facts at the top of a node."""
        return self.universe.members(self.before[node])

    def facts_after(self, node: N) -> list[F]:
        """The facts at the bottom of a node."""
        return self.universe.members(self.after[node])

    def holds_before(self, node: N, fact: F) -> bool:
        """Whether one fact holds at the top of a node."""
        return self.universe.has(self.before[node], fact)

    def holds_after(self, node: N, fact: F) -> bool:
        """Whether one fact holds at the bottom of a node."""
        return self.universe.has(self.after[node], fact)


def solve(
    graph: Graph[N],
    universe: Universe[F],
    gen: Mapping[N, int],
    kill: Mapping[N, int],
    *,
    direction: Literal["forward", "backward"],
    paths: Literal["some", "all"],
    boundary: int = 0,
) -> Solution[N, F]:
    """Solve `output = gen | input & ~kill`, where a node's input joins its neighbours' outputs.

    The join is union if a fact need hold on `some` path only, and intersection if on `all`. `boundary`
    flows into the entry of a forward problem, and into the nodes without successors of a backward one.
    """
    order = [*graph.reverse_postorder, *[node for node in graph.successors if node not in graph.reachable]]
    if direction == "forward":
        sources, sinks = graph.predecessors, graph.successors
        borders = {graph.entry}
    else:
        sources, sinks = graph.successors, graph.predecessors
        borders = {node for node in order if not sources[node]}
        order.reverse()
    union = paths == "some"
    neutral = 0 if union else universe.everything
    inputs = dict.fromkeys(order, neutral)
    outputs = inputs.copy()

    # Sweeping the worklist in order settles the graph in about as many sweeps as its loops are deep.
    places = {node: place for place, node in enumerate(order)}
    this_sweep = list(range(len(order)))
    next_sweep: list[int] = []
    queued = set(order)
    while this_sweep:
        place = heappop(this_sweep)
        node = order[place]
        queued.remove(node)
        facts = boundary if node in borders else neutral
        for source in sources[node]:
            facts = facts | outputs[source] if union else facts & outputs[source]
        inputs[node] = facts
        facts = gen[node] | facts & ~kill[node]
        if facts != outputs[node]:
            outputs[node] = facts
            for sink in sinks[node]:
                if sink not in queued:
                    queued.add(sink)
                    heappush(this_sweep if places[sink] > place else next_sweep, places[sink])
        if not this_sweep:
            this_sweep, next_sweep = next_sweep, []
    if direction == "forward":
        return Solution(universe, before=inputs, after=outputs)
    return Solution(universe, before=outputs, after=inputs)
