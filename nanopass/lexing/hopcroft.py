"""Hopcroft's minimisation: split blocks of states until no input tells two in one block apart."""

from collections.abc import Hashable, Iterator

from nanopass.automata.automaton import Automaton, explore
from nanopass.lexing.charset import Alphabet, CharSet
from nanopass.lexing.position_nfa import show_set
from nanopass.lexing.subsets import Subset, merge_edges


def minimise(dfa: Automaton[Hashable, CharSet]) -> Automaton[Subset, CharSet]:
    """The smallest DFA that accepts the same strings by the same rules. Each state is a block of old ones."""
    block_of = {state: block for block in _equivalence_classes(dfa) for state in block}

    def edges(block: Subset) -> Iterator[tuple[CharSet, Subset]]:
        return merge_edges(
            (on, block_of[target]) for on, target in dfa.edges[min(block)] if target in block_of
        )

    return explore(
        block_of.get(0, frozenset([0])),
        edges,
        accepts=lambda block: dfa.accepting.get(min(block)),
        describe=show_set,
        name="minimal DFA",
        max_states=len(dfa),
    )


def _equivalence_classes(dfa: Automaton[Hashable, CharSet]) -> list[Subset]:
    """The blocks of the states from which a final state can be reached; the others are as good as absent."""
    alphabet = Alphabet(on for edges in dfa.edges for on, _ in edges)
    incoming: list[list[tuple[list[int], int]]] = [[] for _ in dfa.states]
    for source, edges in enumerate(dfa.edges):
        for on, target in edges:
            incoming[target].append((alphabet.classes_of[on], source))

    by_rule: dict[int | None, set[int]] = {}
    for state in _live_states(dfa, incoming):
        by_rule.setdefault(dfa.accepting.get(state), set()).add(state)
    blocks = list(by_rule.values())
    number_of = {state: number for number, block in enumerate(blocks) for state in block}

    splitters = set(range(len(blocks)))
    while splitters:
        sources: dict[int, list[int]] = {}
        for target in blocks[splitters.pop()]:
            for classes, source in incoming[target]:
                for character_class in classes:
                    sources.setdefault(character_class, []).append(source)
        for entering in sources.values():
            parts: dict[int, set[int]] = {}
            for state in entering:
                parts.setdefault(number_of[state], set()).add(state)
            for number, part in parts.items():
                if len(part) < len(blocks[number]):
                    blocks[number] -= part
                    # Splitting by the smaller half is enough, which is what makes this n log n.
                    whole_pending = number in splitters
                    splitters.add(len(blocks) if whole_pending or len(part) < len(blocks[number]) else number)
                    number_of.update(dict.fromkeys(part, len(blocks)))
                    blocks.append(part)
    return [frozenset(block) for block in blocks]


def _live_states(dfa: Automaton[Hashable, CharSet], incoming: list[list[tuple[list[int], int]]]) -> set[int]:
    live = set(dfa.accepting)
    pending = list(live)
    while pending:
        sources = {source for _, source in incoming[pending.pop()]} - live
        live |= sources
        pending += sources
    return live
