"""The LR automaton read backwards: from an item in a state, out to the start of the input."""

import heapq
from collections.abc import Sequence

from nanopass.automata.automaton import Automaton
from nanopass.parsing.conflicts.shortest import Shortest
from nanopass.parsing.lr.items import Items, Kernel


class Contexts:
    """`distance[state, item]` is the fewest tokens of a sentence besides those after the item's dot."""

    def __init__(self, items: Items, automaton: Automaton[Kernel, str]) -> None:
        self.items, self.automaton = items, automaton
        self.shortest = Shortest(items.sets)
        self.predecessors: list[list[int]] = [[] for _ in automaton.states]
        for state, edges in enumerate(automaton.edges):
            for _, target in edges:
                self.predecessors[target].append(state)
        self._expecting: dict[int, dict[str | None, list[int]]] = {}
        self.distance = self._distances()

    def head(self, item: int) -> str:
        return self.items.productions[self.items.production_of[item]].head

    def after_dot(self, item: int) -> tuple[str, ...]:
        return self.items.productions[self.items.production_of[item]].body[self.items.dot[item] :]

    def length_before_dot(self, item: int) -> int:
        """The fewest tokens for the one symbol before the dot."""
        return self.shortest.length[self.after_dot(item - 1)[0]]

    def expecting(self, state: int, symbol: str) -> Sequence[int]:
        """The items of `state` that have `symbol` after the dot."""
        if state not in self._expecting:
            by_symbol = self._expecting[state] = {}
            for item, _ in self.items.closure(self.automaton.states[state], False):
                by_symbol.setdefault(self.items.next_symbol[item], []).append(item)
        return self._expecting[state].get(symbol, ())

    def _distances(self) -> dict[tuple[int, int], int]:
        items, moves = self.items, [dict(edges) for edges in self.automaton.edges]
        distance: dict[tuple[int, int], int] = {}
        predicted: dict[tuple[int, str], int] = {}
        queue = [(0, 0, 0)]
        while queue:
            tokens, state, item = heapq.heappop(queue)
            if (state, item) in distance:
                continue
            distance[state, item] = tokens
            if (symbol := items.next_symbol[item]) is None:
                continue
            if symbol in moves[state]:
                heapq.heappush(queue, (tokens + self.shortest.length[symbol], moves[state][symbol], item + 1))
            if symbol in items.initial:
                inside = tokens + self.shortest.total(self.after_dot(item + 1))
                if inside < predicted.get((state, symbol), inside + 1):
                    predicted[state, symbol] = inside
                    for initial in items.initial[symbol]:
                        heapq.heappush(queue, (inside, state, initial))
        return distance
