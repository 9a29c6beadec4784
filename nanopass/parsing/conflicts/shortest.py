"""Shortest derivations, by Knuth's generalisation of Dijkstra's algorithm to grammars."""

import heapq
from collections.abc import Iterator, Sequence

from nanopass.parsing.grammar import Production
from nanopass.parsing.sets import SymbolSets

# A leftmost derivation: for each symbol met, the production to use, or None for "its shortest string".
Script = list[Production | None]


class Shortest:
    """For each symbol, the `length` of its shortest string and the `production` that begins deriving it."""

    def __init__(self, sets: SymbolSets) -> None:
        self.sets, productions = sets, sets.grammar.productions
        self.length = dict.fromkeys(sets.bit, 1)
        self.production: dict[str, Production] = {}
        self._starting: dict[str, dict[str, tuple[int, int, int]]] = {}
        missing = [set(production.body) - sets.bit.keys() for production in productions]
        users: dict[str, list[int]] = {}
        for number, symbols in enumerate(missing):
            for symbol in symbols:
                users.setdefault(symbol, []).append(number)
        ready = sorted(
            (len(productions[number].body), number) for number, unknown in enumerate(missing) if not unknown
        )
        while ready:
            length, number = heapq.heappop(ready)
            head = productions[number].head
            if head not in self.length:
                self.length[head], self.production[head] = length, productions[number]
                for user in users.get(head, ()):
                    missing[user].remove(head)
                    if not missing[user]:
                        heapq.heappush(ready, (self.total(productions[user].body), user))

    def total(self, symbols: Sequence[str]) -> int:
        return sum([self.length[symbol] for symbol in symbols])

    def starting_with(self, terminal: str, symbols: Sequence[str]) -> tuple[int, int] | None:
        """The least length of a string of `symbols` that begins so, and which symbol supplies it."""
        best = self._starts(terminal)
        options = [
            (best[symbols[place]][0] + self.total(symbols[place + 1 :]), place)
            for place in self._openings(symbols)
            if symbols[place] in best
        ]
        return min(options, default=None)

    def script_starting_with(self, terminal: str, symbols: Sequence[str]) -> Script:
        """The derivation of that string, as far as the terminal."""
        _, place = self.starting_with(terminal, symbols) or (0, 0)
        script: Script = [None] * place
        symbol = symbols[place]
        while symbol != terminal:
            _, number, place = self._starts(terminal)[symbol]
            production = self.sets.grammar.productions[number]
            script += [production, *[None] * place]
            symbol = production.body[place]
        return script

    def _openings(self, symbols: Sequence[str]) -> Iterator[int]:
        for place, symbol in enumerate(symbols):
            yield place
            if symbol not in self.sets.nullable:
                return

    def _starts(self, terminal: str) -> dict[str, tuple[int, int, int]]:
        """By symbol: the length, the production, and which of its symbols supplies `terminal`."""
        if terminal not in self._starting:
            productions = self.sets.grammar.productions
            users: dict[str, list[tuple[int, int]]] = {}
            for number, production in enumerate(productions):
                for place in self._openings(production.body):
                    users.setdefault(production.body[place], []).append((number, place))
            best = self._starting[terminal] = {}
            ready = [(1, 0, 0, terminal)]
            while ready:
                length, number, place, symbol = heapq.heappop(ready)
                if symbol not in best:
                    best[symbol] = length, number, place
                    for number, place in users.get(symbol, ()):
                        rest = self.total(productions[number].body[place + 1 :])
                        heapq.heappush(ready, (length + rest, number, place, productions[number].head))
        return self._starting[terminal]
