"""Action and goto tables for LR(0), SLR(1), LALR(1) and canonical LR(1).

The methods differ only in the automaton and in the terminals on which a complete item reduces.
Precedence then settles conflicts exactly as in Bison, and the rest are counted as Bison counts them.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from nanopass.automata.automaton import MAX_STATES, Automaton, explore
from nanopass.automata.table import Table
from nanopass.parsing.grammar import END, Grammar, GrammarError, Production
from nanopass.parsing.lr.items import Items, Kernel
from nanopass.parsing.lr.lalr import lalr_lookaheads
from nanopass.parsing.useless import remove_useless

Method = Literal["lr0", "slr1", "lalr1", "lr1"]
METHOD_NAMES: dict[Method, str] = {"lr0": "LR(0)", "slr1": "SLR(1)", "lalr1": "LALR(1)", "lr1": "LR(1)"}


class Move(NamedTuple):
    """Shift and go to state `number`, reduce by production `number` (counted from 1), or accept."""

    kind: Literal["shift", "reduce", "accept"]
    number: int = 0

    def __str__(self) -> str:
        return "acc" if self.kind == "accept" else f"{self.kind[0]}{self.number}"


class Conflict(NamedTuple):
    """In `state`, with `terminal` next, the parser has several `moves`. It takes the first."""

    state: int
    terminal: str
    moves: tuple[Move, ...]

    @property
    def kind(self) -> str:
        return "reduce/reduce" if self.moves[0].kind == "reduce" else "shift/reduce"


@dataclass
class Row:
    """The terminals, as bits, on which a state shifts, reduces by each production, or must fail."""

    shifts: int
    reductions: dict[int, int]
    forbidden: int = 0
    settled: int = 0  # how many conflicts precedence decided


class LRTable:
    """The parsing table of `grammar`, less its useless productions, by one `method`."""

    def __init__(self, grammar: Grammar, method: Method = "lalr1", max_states: int = MAX_STATES) -> None:
        if method not in METHOD_NAMES:
            raise GrammarError(f"'{method}' is not an LR method; choose from {', '.join(METHOD_NAMES)}")
        self.grammar, self.method = remove_useless(grammar), method
        self.items = Items(self.grammar)
        automaton = self.items.automaton(method == "lr1", max_states)
        self.rows = self._fill_rows(automaton)
        for row in self.rows:
            self._apply_precedence(row)
        self.automaton = self._drop_unreachable(automaton) if self.settled_by_precedence else automaton
        self.successors = [dict(edges) for edges in self.automaton.edges]

    def production(self, number: int) -> Production:
        return self.items.productions[number]

    def moves(self, state: int, terminal: str) -> tuple[Move, ...]:
        """One entry of the action table: a shift comes first, then reductions in the grammar's order."""
        row, bit = self.rows[state], self.items.sets.bit.get(terminal, 0)
        moves = [Move("reduce", number) for number, bits in row.reductions.items() if bits & bit]
        if row.shifts & bit:
            target = self.successors[state].get(terminal)
            moves.insert(0, Move("accept") if target is None else Move("shift", target))
        return tuple(moves)

    def action(self, state: int, terminal: str) -> Move | None:
        """What the parser does; `None` is a syntax error."""
        moves = self.moves(state, terminal)
        return moves[0] if moves and not self.rows[state].forbidden & self.items.sets.bit[terminal] else None

    def goto(self, state: int, nonterminal: str) -> int | None:
        return self.successors[state].get(nonterminal)

    @cached_property
    def conflicts(self) -> tuple[Conflict, ...]:
        """Those that precedence leaves."""
        conflicts = []
        for state, row in enumerate(self.rows):
            taken, contested = row.shifts, 0
            for bits in row.reductions.values():
                contested |= taken & bits
                taken |= bits
            conflicts += [
                Conflict(state, name, self.moves(state, name)) for name in self.items.sets.names(contested)
            ]
        return tuple(conflicts)

    @property
    def states(self) -> int:
        return len(self.automaton)

    @property
    def shift_reduce(self) -> int:
        return sum(conflict.kind == "shift/reduce" for conflict in self.conflicts)

    @property
    def reduce_reduce(self) -> int:
        """Each reduction after the first counts once."""
        return sum(len(conflict.moves) - 1 for conflict in self.conflicts) - self.shift_reduce

    @property
    def settled_by_precedence(self) -> int:
        return sum(row.settled for row in self.rows)

    def item_set(self, state: int) -> list[str]:
        """The items of a state. In LR(1) all show their lookaheads; in SLR(1) and LALR(1), complete ones."""
        items, reductions = self.items, self.rows[state].reductions
        shown = []
        for item, bits in items.closure(self.automaton.states[state], self.method == "lr1"):
            if items.next_symbol[item] is None and self.method in ("slr1", "lalr1"):
                bits = reductions[items.production_of[item]]
            shown.append(items.show(item, bits))
        return shown

    def dot(self) -> str:
        """The automaton drawn in Graphviz's DOT language."""
        labels = tuple("\n".join(self.item_set(state)) for state in range(self.states))
        return Automaton(labels, self.automaton.edges, self.automaton.accepting).dot()

    def table(self) -> Table:
        """The action table, and to its right the goto table."""
        terminals, nonterminals = self.grammar.terminals, self.grammar.nonterminals
        rows = [
            [
                str(state),
                *("/".join(map(str, self.moves(state, terminal))) for terminal in terminals),
                *(str(self.successors[state].get(name, "")) for name in nonterminals),
            ]
            for state in range(self.states)
        ]
        return Table(["state", *terminals, *nonterminals], rows)

    def __repr__(self) -> str:
        return str(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()

    def _fill_rows(self, automaton: Automaton[Kernel, str]) -> list[Row]:
        items, sets = self.items, self.items.sets
        lalr = lalr_lookaheads(items, automaton) if self.method == "lalr1" else {}

        def lookaheads(state: int, number: int, own: int) -> int:
            match self.method:
                case "lr0":
                    return (1 << len(sets.bit)) - 1
                case "slr1":
                    return sets.follow_bits[self.production(number).head]
                case "lalr1":
                    return lalr.get((state, number), 0)
            return own

        rows = []
        for state, (kernel, edges) in enumerate(zip(automaton.states, automaton.edges, strict=True)):
            closure = items.closure(kernel, self.method == "lr1")
            complete = sorted(
                [(items.production_of[i], own) for i, own in closure if items.next_symbol[i] is None]
            )
            shifts = sum([sets.bit.get(symbol, 0) for symbol, _ in edges])
            if state in automaton.accepting:
                shifts |= sets.bit[END]
            rows.append(Row(shifts, {number: lookaheads(state, number, own) for number, own in complete}))
        return rows

    def _apply_precedence(self, row: Row) -> None:
        for number, bits in row.reductions.items():
            if not bits & row.shifts or not (rule := self.grammar.precedence_of(self.production(number))):
                continue
            for terminal in self.items.sets.names(bits & row.shifts):
                if not (token := self.grammar.precedence.get(terminal)):
                    continue
                tie = token.associativity if token.level == rule.level else None
                bit = self.items.sets.bit[terminal]
                if token.level < rule.level or tie in ("left", "nonassoc"):
                    row.shifts &= ~bit
                if token.level > rule.level or tie in ("right", "nonassoc"):
                    row.reductions[number] &= ~bit
                if tie == "nonassoc":
                    row.forbidden |= bit
                row.settled += tie != "precedence"

    def _drop_unreachable(self, automaton: Automaton[Kernel, str]) -> Automaton[Kernel, str]:
        """Precedence may have removed every shift into a state."""
        bit = self.items.sets.bit

        def remaining(state: int) -> list[tuple[str, int]]:
            shifts = self.rows[state].shifts
            return [
                (on, target) for on, target in automaton.edges[state] if on not in bit or bit[on] & shifts
            ]

        kept = explore(
            0, remaining, accepts=automaton.accepting.get, describe=str, name="", max_states=len(automaton)
        )
        self.rows = [self.rows[state] for state in kept.states]
        kernels = tuple(automaton.states[state] for state in kept.states)
        return replace(automaton, states=kernels, edges=kept.edges, accepting=kept.accepting)
