"""The predictive parsing machine, as a stream of events, with panic-mode recovery.

Semantic actions, attribute evaluation and the step-by-step trace all listen to the same events.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from nanopass.parsing.grammar import END, ERROR, Production, TokenLike
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.syntax_errors import MAX_LISTED, Reporter, describe, terminals_by_kind

# A linked list of what is still to be read. A production on it marks the end of that production's body.
Goals: TypeAlias = "tuple[str | Production, Goals] | None"


class Event(NamedTuple):
    """What the machine does with `goals` on its stack and the token numbered `place` next.

    To recover, it may `skip` that token, or `pop` the goal as if it had been there.
    """

    kind: Literal["expand", "match", "complete", "skip", "pop", "accept"]
    production: Production | None
    token: TokenLike
    goals: Goals
    place: int


def symbols(goals: Goals) -> Iterator[str]:
    while goals:
        goal, goals = goals
        if isinstance(goal, str):
            yield goal


def events(table: LLTable, reporter: Reporter) -> Iterator[Event]:
    """Parse the reporter's tokens, and tell it of syntax errors."""
    terminal_of = terminals_by_kind(table.grammar)
    goals: Goals = table.grammar.start, (END, None)
    after_last_match, place = goals, 0
    while goals:
        goal, rest = goals
        token = reporter.tokens[place]
        terminal = terminal_of.get(token.kind, "")
        if isinstance(goal, Production):
            yield Event("complete", goal, token, goals, place)
            goals = rest
        elif goal == terminal:
            yield Event("match" if rest else "accept", None, token, goals, place)
            goals = after_last_match = rest
            place = min(place + 1, len(reporter.tokens) - 1)
        elif choices := table.entries.get(goal, {}).get(terminal):
            yield Event("expand", choices[0], token, goals, place)
            goals = choices[0], rest
            for symbol in reversed(choices[0].body):
                goals = symbol, goals
        else:
            if not reporter.is_quiet(place):
                reporter.report(place, *_expectations(table, after_last_match))
            reporter.resumed_at = place
            # Panic: drop tokens until one can begin the goal or follow it.
            missing = goal not in table.entries or terminal in table.sets.follow[goal]
            if terminal == END or (missing and rest):
                yield Event("pop", None, token, goals, place)
                goals = rest
            else:
                yield Event("skip", None, token, goals, place)
                place += 1


def _expectations(table: LLTable, goals: Goals) -> tuple[list[str], list[str]]:
    """Exactly the terminals that could come next, and a short way to say so."""
    grammar, sets = table.grammar, table.sets
    expected = 0
    for symbol in symbols(goals):
        expected |= sets.first_bits[symbol]
        if symbol not in sets.nullable:
            break
    expected &= ~sets.bit.get(ERROR, 0)
    wording, unsaid = [], expected
    phrases = [name for name in grammar.descriptions if name in grammar.alternatives]
    for name in sorted(phrases, key=lambda name: -len(sets.first[name])):
        if not sets.first_bits[name] & ~expected and sets.first_bits[name] & unsaid:
            wording.append(name)
            unsaid &= ~sets.first_bits[name]
    wording += sets.names(unsaid)
    if len(wording) > MAX_LISTED:  # name only what cannot be left out
        wording = [symbol] if symbol in grammar.descriptions else sets.names(sets.first_bits[symbol])
    return sets.names(expected), [describe(grammar, name) for name in wording]


def correct_events(table: LLTable, reporter: Reporter) -> Iterator[Event]:
    """The events up to the first syntax error. The parse then goes on only to find more, and fails."""
    for event in events(table, reporter):
        if not reporter.diagnostics:
            yield event
    if reporter.diagnostics:
        raise reporter.failure()
