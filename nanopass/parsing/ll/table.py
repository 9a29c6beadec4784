"""The LL(1) table: choose `A → α` on FIRST(α), and on FOLLOW(A) too if α is nullable."""

from typing import NamedTuple

from nanopass.automata.table import Table
from nanopass.diagnostics import Diagnostic
from nanopass.parsing.grammar import Grammar, GrammarError, Production
from nanopass.parsing.recursion import LeftRecursion
from nanopass.parsing.sets import SymbolSets
from nanopass.parsing.shorthands import right_recursive
from nanopass.parsing.useless import remove_useless

_CONFLICTS_SHOWN = 10


class LLConflict(NamedTuple):
    """With `terminal` next, several `productions` of `nonterminal` fit. The parser takes the first."""

    nonterminal: str
    terminal: str
    productions: tuple[Production, ...]


class LLTable:
    """`entries[nonterminal][terminal]` holds the productions to choose from.

    One that can read the terminal comes before one that can only vanish, so that an `else` goes with
    the nearest `if`.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = right_recursive(remove_useless(grammar))
        self.sets = sets = SymbolSets(self.grammar)
        self.entries: dict[str, dict[str, tuple[Production, ...]]] = {}
        for head, productions in self.grammar.alternatives.items():
            starts = [(production, *sets.suffixes(production.body)[0]) for production in productions]
            reading = [(production, first) for production, first, _ in starts]
            vanishing = [(p, sets.follow_bits[head] & ~first) for p, first, nullable in starts if nullable]
            row = self.entries[head] = {}
            for production, bits in reading + vanishing:
                for terminal in sets.names(bits):
                    row[terminal] = (*row.get(terminal, ()), production)
        self.conflicts = tuple(
            LLConflict(head, terminal, productions)
            for head, row in self.entries.items()
            for terminal, productions in row.items()
            if len(productions) > 1
        )

    def require_parser(self, expect: int) -> None:
        """Raise `GrammarError` for left recursion, or for more than `expect` conflicts."""
        for production, _ in LeftRecursion(self.grammar).corners:
            message = f"'{production}' is left-recursive, so a top-down parser would loop"
            raise GrammarError(message, production.position)
        if len(self.conflicts) > expect:
            from nanopass.parsing.conflicts import explain_conflicts

            summary = f"the grammar is not LL(1): it has {len(self.conflicts)} conflicts; {expect} expected"
            position = self.conflicts[0].productions[1].position
            notes = [Diagnostic("note", str(each)) for each in explain_conflicts(self, _CONFLICTS_SHOWN)]
            raise GrammarError([Diagnostic("error", summary, position), *notes])

    def table(self) -> Table:
        terminals = self.grammar.terminals
        rows = [
            [
                head,
                *(
                    " / ".join(" ".join(p.body) or "ε" for p in row.get(terminal, ()))
                    for terminal in terminals
                ),
            ]
            for head, row in self.entries.items()
        ]
        return Table(["", *terminals], rows)

    def __repr__(self) -> str:
        return str(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
