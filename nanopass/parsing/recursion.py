"""Finds the recursion that makes parsers loop: a nonterminal that comes back before any input is read."""

from collections.abc import Iterator
from typing import NamedTuple

from nanopass.automata.bitsets import propagate
from nanopass.parsing.grammar import Grammar, Production
from nanopass.parsing.sets import deriving


class Corner(NamedTuple):
    """`production.body[index]` is a nonterminal, and all before it is nullable."""

    production: Production
    offset: int

    @property
    def symbol(self) -> str:
        return self.production.body[self.offset]


class LeftRecursion:
    """The corners through which a nonterminal `A` derives `A …`."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.nullable = deriving(grammar.productions, ())
        self._number = {name: index for index, name in enumerate(grammar.nonterminals)}
        self.corners = self._on_cycles(list(self._all_corners()))

    def components(self) -> list[list[str]]:
        """The left-recursive nonterminals, in groups that recur through one another."""
        reaches = self._reachability(self.corners)
        groups: dict[int, list[str]] = {}
        for head in dict.fromkeys(corner.production.head for corner in self.corners):
            groups.setdefault(reaches[self._number[head]], []).append(head)
        return list(groups.values())

    def hidden(self) -> list[Corner]:
        """Those that stand behind nullable symbols, as in `A → B A x` with `B → ε`."""
        return [corner for corner in self.corners if corner.offset > 0]

    def cyclic(self) -> list[Corner]:
        """Those through which `A` derives just `A`, which gives a sentence endlessly many trees."""
        nullable = set(self.nullable)
        return self._on_cycles(
            [c for c in self.corners if nullable.issuperset(c.production.body[c.offset + 1 :])]
        )

    def _all_corners(self) -> Iterator[Corner]:
        for production in self.grammar.productions:
            for offset, symbol in enumerate(production.body):
                if symbol in self.grammar.alternatives:
                    yield Corner(production, offset)
                if symbol not in self.nullable:
                    break

    def _on_cycles(self, corners: list[Corner]) -> list[Corner]:
        reaches, number = self._reachability(corners), self._number
        return [c for c in corners if reaches[number[c.symbol]] >> number[c.production.head] & 1]

    def _reachability(self, corners: list[Corner]) -> list[int]:
        successors: list[list[int]] = [[] for _ in self._number]
        for corner in corners:
            successors[self._number[corner.production.head]].append(self._number[corner.symbol])
        return propagate([1 << index for index in range(len(successors))], successors)
