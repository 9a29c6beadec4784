"""LALR(1) lookaheads by the method of DeRemer and Pennello, straight from the LR(0) automaton.

For each move on a nonterminal, written (p, A):

- it *directly reads* the terminals that can be shifted in the state that it leads to;
- it *reads* what the moves on nullable nonterminals out of that state read;
- it *includes* (p', B), and so is followed by all that follows it, when B → β A γ with γ nullable
  and β leads from p' to p.

A reduction by A → ω in state q *looks back* to each (p, A) from which ω leads to q.
"""

from nanopass.automata.automaton import Automaton
from nanopass.automata.bitsets import propagate
from nanopass.parsing.grammar import END
from nanopass.parsing.lr.items import Items, Kernel


def lalr_lookaheads(items: Items, automaton: Automaton[Kernel, str]) -> dict[tuple[int, int], int]:
    """By state and production, the terminals on which to reduce."""
    bit, nullable = items.sets.bit, items.sets.nullable
    moves = [dict(edges) for edges in automaton.edges]
    transitions = [(state, symbol) for state, row in enumerate(moves) for symbol in row if symbol not in bit]
    number = {transition: index for index, transition in enumerate(transitions)}

    shifted = [sum([bit.get(symbol, 0) for symbol in row]) for row in moves]
    for state in automaton.accepting:
        shifted[state] |= bit[END]
    skipped = [
        [number[state, symbol] for symbol in row if symbol in nullable] for state, row in enumerate(moves)
    ]
    targets = [moves[state][symbol] for state, symbol in transitions]
    read = propagate([shifted[target] for target in targets], [skipped[target] for target in targets])

    includes: list[list[int]] = [[] for _ in transitions]
    lookback = []
    for index, (origin, head) in enumerate(transitions):
        for item in items.initial[head]:
            state = origin
            while (symbol := items.next_symbol[item]) is not None:
                if symbol not in bit and items.rest[item][1]:
                    includes[number[state, symbol]].append(index)
                if symbol not in moves[state]:
                    break  # an explicit end marker, on which this state accepts
                state = moves[state][symbol]
                item += 1
            else:
                lookback.append(((state, items.production_of[item]), index))
    follow = propagate(read, includes)

    lookaheads: dict[tuple[int, int], int] = {}
    for reduction, index in lookback:
        lookaheads[reduction] = lookaheads.get(reduction, 0) | follow[index]
    return lookaheads
