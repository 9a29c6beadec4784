"""Two A* searches that grow a pair of derivations outwards from a conflict, after Isradisaikul and Myers.

Each side is an item. A side whose dot is in front *climbs* to an item that predicted it, and takes on
what that item has still to read. When neither can climb, both *step back* over the same symbol, so
they always share the input before the conflict. `Contexts.distance` is the estimate of what is left.
"""

import heapq
import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from nanopass.parsing.conflicts.contexts import Contexts
from nanopass.parsing.conflicts.shortest import Script
from nanopass.parsing.grammar import Production

Symbols = tuple[str, ...]
Choice = tuple[int, int | Production | None]  # a side, and the item it climbs to or a step of its script
Place = TypeVar("Place", bound=Hashable)
Successor = tuple[int, Place, tuple[Choice, ...]]  # the cost, where it leads, and what it decides


class Question(NamedTuple):
    """A conflict on `terminal`. A `top_down` parser has already chosen all the enclosing productions."""

    starts: list[tuple[int, int, int]]  # a state, and an item for each side
    terminal: str
    top_down: bool = False


class Derivation(NamedTuple):
    """The items from the conflict out to the root, and how to derive what follows their dots."""

    spine: list[int]
    script: Script


def _a_star(
    starts: Iterable[Successor[Place]],
    successors: Callable[[Place], Iterable[Successor[Place]]],
    estimate: Callable[[Place], tuple[int, int] | None],
    goal: Place,
    budget: int | None = None,
) -> tuple[Derivation, Derivation] | None:
    """`estimate` gives a lower bound on the cost to go and a tie-breaker, or `None` for a dead end."""
    came_from: dict[Place, tuple[Place | None, tuple[Choice, ...]]] = {}
    queue: list[tuple[int, int, int, int, Place, Place | None, tuple[Choice, ...]]] = []
    serial = itertools.count(1)

    def offer(options: Iterable[Successor[Place]], source: Place | None, spent: int) -> None:
        for cost, place, choices in options:
            if place not in came_from and (guess := estimate(place)):
                entry = spent + cost + guess[0], guess[1], -next(serial), spent + cost, place, source, choices
                heapq.heappush(queue, entry)

    offer(starts, None, 0)
    while queue and (budget is None or len(came_from) + len(queue) < budget):
        *_, spent, place, source, choices = heapq.heappop(queue)
        if place in came_from:
            continue
        came_from[place] = source, choices
        if place == goal:
            return _derivations(place, came_from)
        offer(successors(place), place, spent)
    return None


def _derivations(
    goal: Place, came_from: dict[Place, tuple[Place | None, tuple[Choice, ...]]]
) -> tuple[Derivation, Derivation]:
    made: list[Choice] = []
    place: Place | None = goal
    while place is not None:
        place, choices = came_from[place]
        made += choices
    sides = Derivation([], []), Derivation([], [])
    for side, choice in reversed(made):
        if isinstance(choice, int):
            sides[side].spine.append(choice)
        else:
            sides[side].script.append(choice)
    return sides


class _Widening(NamedTuple):
    """One move outwards: the tokens it adds in front, and the symbols it adds behind on each side."""

    tokens: int
    state: int
    items: tuple[int, int]
    gained: tuple[Symbols, Symbols]
    choices: tuple[Choice, ...]


def _widenings(
    contexts: Contexts, state: int, pair: tuple[int, int], climbers: Iterable[tuple[int, ...]]
) -> Iterator[_Widening]:
    """Let the first of the `climbers` that can climb do so; if none can, step back."""
    for sides in climbers:
        item = pair[sides[0]]
        if contexts.items.dot[item] == 0 and item != 0:
            for parent in contexts.expecting(state, contexts.head(item)):
                rest = contexts.after_dot(parent + 1)
                items = parent if 0 in sides else pair[0], parent if 1 in sides else pair[1]
                gained = rest if 0 in sides else (), rest if 1 in sides else ()
                yield _Widening(0, state, items, gained, tuple((side, parent) for side in sides))
            return
    for earlier in contexts.predecessors[state]:
        yield _Widening(
            contexts.length_before_dot(pair[0]), earlier, (pair[0] - 1, pair[1] - 1), ((), ()), ()
        )


def _first_widenings(contexts: Contexts, question: Question) -> Iterator[_Widening]:
    for state, a, b in question.starts:
        yield _Widening(0, state, (a, b), (contexts.after_dot(a), contexts.after_dot(b)), ((0, a), (1, b)))


class _Matching(NamedTuple):
    state: int
    items: tuple[int, int]
    unread: tuple[Symbols, Symbols]
    past_conflict: bool


def same_sentence(
    contexts: Contexts, question: Question, budget: int
) -> tuple[Derivation, Derivation] | None:
    """Two derivations of one sentence, if they turn up within `budget`: ambiguity is undecidable."""
    shortest, sets = contexts.shortest, contexts.items.sets

    def estimate(place: _Matching) -> tuple[int, int] | None:
        bounds = []
        possible = -1 if place.past_conflict else sets.bit[question.terminal]  # as the next token
        for item, unread in zip(place.items, place.unread, strict=True):
            if (place.state, item) not in contexts.distance:
                return None
            bounds.append(contexts.distance[place.state, item] + shortest.total(unread))
            first, nullable = sets.suffixes(unread[:4])[0]
            possible &= -1 if nullable else first
        return (max(bounds), sum(map(len, place.unread))) if possible else None

    def widen(place: _Matching, widening: _Widening) -> Successor[_Matching]:
        unread = place.unread[0] + widening.gained[0], place.unread[1] + widening.gained[1]
        return (
            widening.tokens,
            _Matching(widening.state, widening.items, unread, place.past_conflict),
            widening.choices,
        )

    def successors(place: _Matching) -> Iterator[Successor[_Matching]]:
        left, right = place.unread
        if not (left and right):
            climbers: list[tuple[int, ...]] = (
                [(0, 1)] if question.top_down else [(1,), (0,)] if left else [(0,), (1,)]
            )
            yield from [
                widen(place, each) for each in _widenings(contexts, place.state, place.items, climbers)
            ]
            return
        if left[0] == right[0] and (place.past_conflict or left[0] == question.terminal):
            matched = place._replace(unread=(left[1:], right[1:]), past_conflict=True)
            yield shortest.length[left[0]], matched, ((0, None), (1, None))
        for production in sets.grammar.alternatives.get(left[0], ()):
            yield 0, place._replace(unread=(production.body + left[1:], right)), ((0, production),)
        for production in sets.grammar.alternatives.get(right[0], ()):
            yield 0, place._replace(unread=(left, production.body + right[1:])), ((1, production),)

    nowhere = _Matching(0, (0, 0), ((), ()), False)
    starts = [widen(nowhere, widening) for widening in _first_widenings(contexts, question)]
    return _a_star(starts, successors, estimate, nowhere._replace(past_conflict=True), budget)


class _Climbing(NamedTuple):
    state: int
    items: tuple[int, int]
    lacks_terminal: tuple[bool, bool]


def same_prefix(contexts: Contexts, question: Question) -> tuple[Derivation, Derivation] | None:
    """Derivations of two sentences that agree up to and including the terminal. This search is finite."""
    shortest, terminal = contexts.shortest, question.terminal

    def estimate(place: _Climbing) -> tuple[int, int] | None:
        if any((place.state, item) not in contexts.distance for item in place.items):
            return None
        return sum(contexts.distance[place.state, item] for item in place.items), 0

    def derive(symbols: Symbols, lacks_terminal: bool) -> Iterator[tuple[int, bool]]:
        """The ways to derive `symbols`: their length, and whether the terminal is still lacking."""
        if not lacks_terminal or contexts.items.sets.nullable.issuperset(symbols):
            yield shortest.total(symbols), lacks_terminal
        if lacks_terminal and (found := shortest.starting_with(terminal, symbols)):
            yield found[0], False

    def widen(lacking: tuple[bool, bool], widenings: Iterable[_Widening]) -> Iterator[Successor[_Climbing]]:
        for tokens, state, items, gained, choices in widenings:
            for (left, left_lacks), (right, right_lacks) in itertools.product(*map(derive, gained, lacking)):
                yield 2 * tokens + left + right, _Climbing(state, items, (left_lacks, right_lacks)), choices

    def successors(place: _Climbing) -> Iterator[Successor[_Climbing]]:
        climbers: list[tuple[int, ...]] = [(0, 1)] if question.top_down else [(0,), (1,)]
        return widen(place.lacks_terminal, _widenings(contexts, place.state, place.items, climbers))

    starts = widen((True, True), _first_widenings(contexts, question))
    found = _a_star(starts, successors, estimate, _Climbing(0, (0, 0), (False, False)))
    for (innermost, *outer), script in found or ():
        unread = [
            *contexts.after_dot(innermost),
            *(s for item in outer for s in contexts.after_dot(item + 1)),
        ]
        script += shortest.script_starting_with(terminal, unread)
    return found
