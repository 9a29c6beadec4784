"""The interference graph: two locations are neighbours if one is written while the other is live.

Coalescing merges the two ends of a copy, so that the copy can go. It is conservative: it merges only
where the tests of George or of Briggs show that the graph stays as easy to colour as it was.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import Generic

from nanopass.codegen.flow import Flow
from nanopass.codegen.machine import Bank, InstructionT, Location, Virtual

MAX_COUNTED = 256  # counting a long-lived value's neighbours again at each copy would take quadratic time


class InterferenceGraph(Generic[InstructionT]):
    """Nodes are the flow's location numbers. Neighbours have one bank; a node without any has none."""

    def __init__(self, flow: Flow[InstructionT], bank_of: Callable[[Location], Bank | None]) -> None:
        self.locations = flow.locations
        self.banks = [None if n in flow.aside else bank_of(place) for n, place in enumerate(flow.locations)]
        self.neighbours: list[set[int]] = [set() for _ in flow.locations]
        self.calls_crossed = [0] * len(flow.locations)  # like `uses`, weighted by loop depth
        self.uses = [0] * len(flow.locations)
        self.copies: list[tuple[int, int, int]] = []  # weight, source, destination
        self._merged_into: dict[int, int] = {}
        for number, weight in enumerate(flow.weights):
            self._scan_block(flow, number, weight)
        self.copies.reverse()
        self.copies.sort(key=itemgetter(0), reverse=True)
        self._make_edges_mutual()

    def _scan_block(self, flow: Flow[InstructionT], number: int, weight: int) -> None:
        neighbours, uses, banks = self.neighbours, self.uses, self.banks
        live = set(flow.live_out(number))
        for _, effects, reads, writes in reversed(flow.blocks[number]):
            if effects.copy is not None:
                live.discard(reads[0])  # both ends hold one value, so they may share a register
                self.copies.append((weight, reads[0], writes[0]))
            if writes:
                live.update(writes)
                for written in writes:
                    neighbours[written] |= live
                    uses[written] += weight
                live.difference_update(writes)
            if effects.call:
                for survivor in live:
                    self.calls_crossed[survivor] += weight
            for read in reads:
                if banks[read]:
                    live.add(read)
                    uses[read] += weight

    def _make_edges_mutual(self) -> None:
        banks, found = self.banks, self.neighbours
        self.neighbours = [set() for _ in found]
        neighbours = self.neighbours
        for node, others in enumerate(found):
            bank, own = banks[node], neighbours[node]
            for other in others if bank else ():
                if banks[other] is bank and other != node:
                    own.add(other)
                    neighbours[other].add(node)

    def virtuals(self) -> list[int]:
        """The nodes that need a colour."""
        merged = self._merged_into
        return [
            n
            for n, place in enumerate(self.locations)
            if type(place) is Virtual and self.banks[n] and n not in merged
        ]

    def colours_for(self, node: int) -> int:
        """How many registers could hold the node: only callee-saved ones, if it lives across a call."""
        bank = self.banks[node]
        if bank is None:
            return 0
        return len(bank.callee_saved) + (0 if self.calls_crossed[node] else len(bank.caller_saved))

    def representative(self, node: int) -> int:
        """The node that this one has been merged into, or itself."""
        merged, root = self._merged_into, node
        while root in merged:
            root = merged[root]
        while node != root:
            merged[node], node = root, merged[node]
        return root

    def coalesce(self, may_merge: Callable[[Location], bool]) -> None:
        """Merge what can safely be merged, the copies that run most often first."""
        for _, source, destination in self.copies:
            if may_merge(self.locations[source]) and may_merge(self.locations[destination]):
                small, large = self.representative(source), self.representative(destination)
                if len(self.neighbours[small]) > len(self.neighbours[large]):
                    small, large = large, small
                bank = self.banks[small]
                apart = not bank or bank is not self.banks[large] or small in self.neighbours[large]
                if (
                    small != large
                    and not apart
                    and (self._george(small, large) or self._briggs(small, large))
                ):
                    self._merge(small, large)

    def _is_crowded(self, node: int) -> bool:
        return type(self.locations[node]) is not Virtual or len(self.neighbours[node]) >= self.colours_for(
            node
        )

    def _george(self, small: int, large: int) -> bool:
        """The large node gains no crowded neighbour, and loses no colour."""
        gained = self.neighbours[small] - self.neighbours[large]
        return self.colours_for(large) <= self.colours_for(small) and not any(map(self._is_crowded, gained))

    def _briggs(self, small: int, large: int) -> bool:
        """The merged node has fewer crowded neighbours than colours."""
        room = min(self.colours_for(small), self.colours_for(large))
        if len(self.neighbours[small]) + len(self.neighbours[large]) < room:
            return True
        if len(self.neighbours[large]) > MAX_COUNTED:
            return False
        for group in (self.neighbours[small] - self.neighbours[large], self.neighbours[large]):
            for neighbour in group:
                room -= self._is_crowded(neighbour)
                if room <= 0:
                    return False
        return room > 0

    def _merge(self, small: int, large: int) -> None:
        self._merged_into[small] = large
        self.uses[large] += self.uses[small]
        self.calls_crossed[large] += self.calls_crossed[small]
        for neighbour in self.neighbours[small]:
            self.neighbours[neighbour].remove(small)
            self.neighbours[neighbour].add(large)
        self.neighbours[large] |= self.neighbours[small]
        self.neighbours[small] = set()
