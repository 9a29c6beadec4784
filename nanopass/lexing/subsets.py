"""The powerset construction: a DFA state is the set of states that the NFA could be in."""

from collections.abc import Hashable, Iterable, Iterator

from nanopass.automata.automaton import MAX_STATES, Automaton, explore
from nanopass.lexing.charset import Alphabet, CharSet
from nanopass.lexing.position_nfa import show_set

Subset = frozenset[int]


class LazyDFA:
    """The powerset construction on demand: only the states that some input reaches are ever built.

    `(a|b)*a(a|b){40}` has a DFA of 2⁴¹ states, but reading n characters builds at most n of them. When
    `max_states` have been built they are forgotten, so memory is bounded too.
    """

    def __init__(self, nfa: Automaton[Hashable, CharSet | None], max_states: int = MAX_STATES) -> None:
        self._nfa, self._max_states = nfa, max_states
        self._alphabet = Alphabet(on for edges in nfa.edges for on, _ in edges if on is not None)
        self._empty_moves = [[target for on, target in edges if on is None] for edges in nfa.edges]
        self._has_empty_moves = any(self._empty_moves)
        self._moves: list[dict[int, list[int]]] = [{} for _ in nfa.edges]
        for moves, edges in zip(self._moves, nfa.edges, strict=True):
            for on, target in edges:
                for character_class in self._alphabet.classes_of[on] if on is not None else ():
                    moves.setdefault(character_class, []).append(target)
        self._built: dict[Subset, dict[int, Subset]] = {}
        self._start = self._closure([0])

    def __len__(self) -> int:
        """How many states have been built."""
        return len(self._built)

    def accepts(self, text: str) -> bool:
        """Whether the whole of `text` is in the language."""
        subset = self._start
        for character in text:
            if subset not in self._built:
                if len(self._built) >= self._max_states:
                    self._built.clear()
                self._built[subset] = self._successors(subset)
            subset = self._built[subset].get(self._alphabet.class_of(character), frozenset())
            if not subset:
                return False
        return self._rule(subset) is not None

    def complete(self) -> Automaton[Subset, CharSet]:
        """The whole DFA."""

        def edges(subset: Subset) -> Iterator[tuple[CharSet, Subset]]:
            successors = self._successors(subset)
            return merge_edges((self._alphabet.classes[on], successors[on]) for on in sorted(successors))

        return explore(
            self._start, edges, accepts=self._rule, describe=show_set, name="DFA", max_states=self._max_states
        )

    def _successors(self, subset: Subset) -> dict[int, Subset]:
        targets: dict[int, list[int]] = {}
        for state in subset:
            for character_class, reached in self._moves[state].items():
                targets.setdefault(character_class, []).extend(reached)
        return {character_class: self._closure(reached) for character_class, reached in targets.items()}

    def _closure(self, states: list[int]) -> Subset:
        reached = set(states)
        pending = list(reached) if self._has_empty_moves else []
        while pending:
            for target in self._empty_moves[pending.pop()]:
                if target not in reached:
                    reached.add(target)
                    pending.append(target)
        return frozenset(reached)

    def _rule(self, subset: Subset) -> int | None:
        """Of the rules that match, the earliest wins."""
        return min(
            (self._nfa.accepting[state] for state in subset & self._nfa.accepting.keys()), default=None
        )


def merge_edges(edges: Iterable[tuple[CharSet, Subset]]) -> Iterator[tuple[CharSet, Subset]]:
    """Make one edge of all those that have the same target."""
    labels: dict[Subset, list[CharSet]] = {}
    for label, target in edges:
        labels.setdefault(target, []).append(label)
    for target, sets in labels.items():
        yield (sets[0] if len(sets) == 1 else CharSet.union(sets)), target


def powerset(
    nfa: Automaton[Hashable, CharSet | None], max_states: int = MAX_STATES
) -> Automaton[Subset, CharSet]:
    """The DFA for `nfa`, without the empty set: where there is no move, the input is rejected."""
    return LazyDFA(nfa, max_states).complete()


def accepts(automaton: Automaton[Hashable, CharSet | None], text: str) -> bool:
    """Whether an NFA or a DFA accepts the whole of `text`."""
    return LazyDFA(automaton).accepts(text)
