"""The one model of automata: NFAs, DFAs and LR automata differ only in their states and labels."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from nanopass.automata.drawing import digraph, quoted
from nanopass.automata.table import Table
from nanopass.diagnostics import CompileError

State = TypeVar("State", bound=Hashable, covariant=True)
Label = TypeVar("Label", covariant=True)
Found = TypeVar("Found", bound=Hashable)

MAX_STATES = 10_000


class LimitError(CompileError):
    """A construction was refused because its result would be too big."""


@dataclass(frozen=True, repr=False)
class Automaton(Generic[State, Label]):
    """States are numbered from 0, which is the start.

    `states[n]` is what state `n` stands for, such as a set of NFA states or of LR items, and `edges[n]`
    holds its `(label, target)` pairs; the label `None` is ε. `accepting` maps each final state to the
    number of the rule that it accepts.
    """

    states: tuple[State, ...]
    edges: tuple[tuple[tuple[Label, int], ...], ...]
    accepting: Mapping[int, int]
    describe: Callable[[State], str] = field(default=str, compare=False)

    def __len__(self) -> int:
        return len(self.states)

    def table(self) -> Table:
        """One row for each state; `→` marks the start and `*` the final states."""
        rows = []
        for number, (state, edges) in enumerate(zip(self.states, self.edges, strict=True)):
            marks = ("→" if number == 0 else " ") + ("*" if number in self.accepting else " ")
            moves = ", ".join(f"{_show(label)} → {target}" for label, target in edges)
            rows.append([f"{marks}{number}", self.describe(state).replace("\n", "; "), moves])
        return Table(["state", "stands for", "moves"], rows)

    def dot(self) -> str:
        """The automaton drawn in Graphviz's DOT language."""
        statements = ["rankdir=LR", "node [shape=box, style=rounded]", "start [shape=point]", "start -> 0"]
        for number, (state, edges) in enumerate(zip(self.states, self.edges, strict=True)):
            label = quoted(f"{number}\n{self.describe(state)}".strip())
            statements.append(f"{number} [label={label}, peripheries={2 if number in self.accepting else 1}]")
            statements += [f"{number} -> {target} [label={quoted(_show(on))}]" for on, target in edges]
        return digraph(statements)

    def __repr__(self) -> str:
        return str(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def _show(label: object) -> str:
    return "ε" if label is None else str(label)


def explore(
    start: Found,
    successors: Callable[[Found], Iterable[tuple[Label, Found]]],
    *,
    accepts: Callable[[Found], int | None],
    describe: Callable[[Found], str],
    name: str,
    max_states: int = MAX_STATES,
) -> Automaton[Found, Label]:
    """The automaton of all that can be reached from `start`, numbered breadth first."""
    numbers = {start: 0}
    states = [start]
    edges = []
    for state in states:  # the list grows as we go
        moves = []
        for label, target in successors(state):
            number = numbers.setdefault(target, len(states))
            if number == len(states):
                states.append(target)
            moves.append((label, number))
        edges.append(tuple(moves))
        if len(states) > max_states:
            raise LimitError(f"the {name} has more than {max_states:,} states, which is the limit")
    accepting = {number: rule for number, state in enumerate(states) if (rule := accepts(state)) is not None}
    return Automaton(tuple(states), tuple(edges), accepting, describe)
