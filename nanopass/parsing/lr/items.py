"""LR items, and the LR(0) and canonical LR(1) automata whose states are sets of them."""

from collections.abc import Iterator, Mapping

from nanopass.automata.automaton import Automaton, explore
from nanopass.parsing.grammar import END, Grammar, Production
from nanopass.parsing.sets import SymbolSets

Kernel = tuple[tuple[int, int], ...]  # sorted items, each with its lookaheads as bits; 0 in LR(0)

ACCEPTING_ITEM = 1  # S' → S • $


class Items:
    """The items of a grammar, numbered so that moving the dot to the right adds 1.

    Production 0 is the added `S' → S $`; the grammar's own count from 1.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.sets = SymbolSets(grammar)
        goal = grammar.fresh_name(grammar.start)
        self.productions = (Production(goal, (grammar.start, END)), *grammar.productions)
        self.production_of: list[int] = []
        self.dot: list[int] = []
        self.next_symbol: list[str | None] = []
        self.rest: list[tuple[int, bool]] = []  # FIRST of what follows the next symbol; is that nullable?
        self.initial: dict[str, list[int]] = {}  # by nonterminal, its items with the dot in front
        for number, production in enumerate(self.productions):
            self.initial.setdefault(production.head, []).append(len(self.dot))
            self.production_of += [number] * (len(production.body) + 1)
            self.dot += range(len(production.body) + 1)
            self.next_symbol += [*production.body, None]
            self.rest += [*self.sets.suffixes(production.body)[1:], (0, True)]
        self._predictions: dict[tuple[tuple[str, int], ...], Mapping[str, int]] = {}

    def predicted(self, kernel: Kernel, lookaheads: bool) -> Mapping[str, int]:
        """The nonterminals whose productions the closure of `kernel` adds, each with its lookaheads."""
        wanted: dict[str, int] = {}
        for item, after in kernel:
            if (symbol := self.next_symbol[item]) in self.initial and symbol is not None:
                wanted[symbol] = wanted.get(symbol, 0) | (self._following(item, after) if lookaheads else 0)
        key = tuple(wanted.items())
        if key not in self._predictions:
            pending = list(wanted)
            for head in pending:  # the list grows as we go
                for item in self.initial[head]:
                    if (symbol := self.next_symbol[item]) in self.initial and symbol is not None:
                        bits = self._following(item, wanted[head]) if lookaheads else 0
                        if symbol not in wanted or bits & ~wanted[symbol]:
                            wanted[symbol] = wanted.get(symbol, 0) | bits
                            pending.append(symbol)
            self._predictions[key] = wanted
        return self._predictions[key]

    def _following(self, item: int, after: int) -> int:
        first, nullable = self.rest[item]
        return first | after if nullable else first

    def closure(self, kernel: Kernel, lookaheads: bool) -> list[tuple[int, int]]:
        predicted = self.predicted(kernel, lookaheads)
        return [*kernel, *[(item, bits) for head, bits in predicted.items() for item in self.initial[head]]]

    def show(self, item: int, lookaheads: int = 0) -> str:
        production, dot = self.productions[self.production_of[item]], self.dot[item]
        text = " ".join([production.head, "→", *production.body[:dot], "•", *production.body[dot:]])
        return f"{text}   {{{' '.join(self.sets.names(lookaheads))}}}" if lookaheads else text

    def automaton(self, lookaheads: bool, max_states: int) -> Automaton[Kernel, str]:
        """The LR(0) automaton or, with `lookaheads`, Knuth's canonical LR(1) automaton."""
        next_symbol = self.next_symbol

        def successors(kernel: Kernel) -> Iterator[tuple[str, Kernel]]:
            moved: dict[str | None, list[tuple[int, int]]] = {}
            for item, bits in self.closure(kernel, lookaheads):
                moved.setdefault(next_symbol[item], []).append((item + 1, bits))
            if kernel[0][0] == ACCEPTING_ITEM:
                del moved[END]  # the parser accepts here, so no state is needed beyond
            for symbol, items in moved.items():
                if symbol is not None:
                    yield symbol, tuple(sorted(items))

        return explore(
            ((0, 0),),
            successors,
            accepts=lambda kernel: 0 if kernel[0][0] == ACCEPTING_ITEM else None,
            describe=lambda kernel: "\n".join(self.show(*item) for item in self.closure(kernel, lookaheads)),
            name="canonical LR(1) automaton" if lookaheads else "LR(0) automaton",
            max_states=max_states,
        )
