"""Nullable, FIRST and FOLLOW."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from nanopass.automata.bitsets import members, propagate
from nanopass.automata.table import Table
from nanopass.parsing.grammar import END, Grammar, Production


def deriving(productions: Iterable[Production], given: Iterable[str]) -> dict[str, Production]:
    """The nonterminals that derive a string of `given` symbols, each with a production that shows it."""
    known = set(given)
    rules = list(productions)
    missing = [set(production.body) - known for production in rules]
    waiting: dict[str, list[int]] = {}
    for number, symbols in enumerate(missing):
        for symbol in symbols:
            waiting.setdefault(symbol, []).append(number)
    found: dict[str, Production] = {}
    ready = [number for number, symbols in enumerate(missing) if not symbols]
    for number in ready:  # the list grows as we go
        head = rules[number].head
        if head not in found:
            found[head] = rules[number]
            for other in waiting.get(head, ()):
                missing[other].remove(head)
                if not missing[other]:
                    ready.append(other)
    return found


class SymbolSets:
    """Which nonterminals are `nullable`, and their `first` and `follow` sets. FIRST never holds ε.

    The generators work with the same sets as bits: bit n stands for `grammar.terminals[n]`.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.nullable = frozenset(deriving(grammar.productions, ()))
        self.bit = {terminal: 1 << number for number, terminal in enumerate(grammar.terminals)}
        self._number = {name: number for number, name in enumerate(grammar.nonterminals)}

    @cached_property
    def first(self) -> Mapping[str, frozenset[str]]:
        return {name: frozenset(self.names(self.first_bits[name])) for name in self._number}

    @cached_property
    def follow(self) -> Mapping[str, frozenset[str]]:
        return {name: frozenset(self.names(bits)) for name, bits in self.follow_bits.items()}

    def names(self, bits: int) -> list[str]:
        return [self.grammar.terminals[number] for number in members(bits)]

    @cached_property
    def first_bits(self) -> Mapping[str, int]:
        """FIRST of every symbol: that of a head includes that of each symbol that can begin its body."""
        initial = [0] * len(self._number)
        includes: list[list[int]] = [[] for _ in self._number]
        for production in self.grammar.productions:
            head = self._number[production.head]
            for symbol in production.body:
                if symbol in self.bit:
                    initial[head] |= self.bit[symbol]
                else:
                    includes[head].append(self._number[symbol])
                if symbol not in self.nullable:
                    break
        return self.bit | dict(zip(self._number, propagate(initial, includes), strict=True))

    def suffixes(self, body: tuple[str, ...]) -> list[tuple[int, bool]]:
        """For each i, FIRST of `body[i:]` and whether it is nullable."""
        first, nullable = 0, True
        result = [(first, nullable)]
        for symbol in reversed(body):
            if symbol not in self.nullable:
                first, nullable = 0, False
            first |= self.first_bits[symbol]
            result.append((first, nullable))
        return result[::-1]

    @cached_property
    def follow_bits(self) -> Mapping[str, int]:
        """FOLLOW of a symbol has FIRST of the rest of the body, and the head's FOLLOW if that is nullable."""
        initial = [0] * len(self._number)
        initial[self._number[self.grammar.start]] = self.bit[END]
        includes: list[list[int]] = [[] for _ in self._number]
        for production in self.grammar.productions:
            for symbol, (first, nullable) in zip(
                production.body, self.suffixes(production.body)[1:], strict=True
            ):
                if symbol in self._number:
                    initial[self._number[symbol]] |= first
                    if nullable:
                        includes[self._number[symbol]].append(self._number[production.head])
        return dict(zip(self._number, propagate(initial, includes), strict=True))

    def table(self) -> Table:
        rows = [
            [
                name,
                "yes" * (name in self.nullable),
                *(" ".join(self.names(bits)) for bits in (self.first_bits[name], follow)),
            ]
            for name, follow in self.follow_bits.items()
        ]
        return Table(["symbol", "nullable", "FIRST", "FOLLOW"], rows)

    def __repr__(self) -> str:
        return str(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
