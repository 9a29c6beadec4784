"""Left factoring: put off a choice until the alternatives differ.

S → if e then S | if e then S else S        S  → if e then S S'
                                       ⇒    S' → ε | else S
"""

import itertools
from typing import cast

from nanopass.parsing.grammar import Grammar, Production
from nanopass.parsing.shorthands import right_recursive
from nanopass.parsing.transforms.draft import Draft, Values, distinct


def left_factor(grammar: Grammar) -> Grammar:
    """A grammar for the same language in which no two alternatives begin with the same symbol."""
    draft = Draft(right_recursive(grammar))
    pending = list(draft.rules)
    for head in pending:  # the list grows as we go
        groups: dict[tuple[str, ...], list[Production]] = {}
        for production in distinct(draft.rules[head]):
            groups.setdefault(production.body[:1], []).append(production)
        draft.rules[head] = [
            group[0] if len(group) == 1 else _factor(draft, group) for group in groups.values()
        ]
        pending += [
            new.body[-1] for new, group in zip(draft.rules[head], groups.values(), strict=True) if group[1:]
        ]
    return draft.finish()


def _factor(draft: Draft, group: list[Production]) -> Production:
    """The new nonterminal's value says which production it was, and holds the values of its tail."""
    columns = zip(*[production.body for production in group], strict=False)
    prefix = [column[0] for column in itertools.takewhile(lambda column: len(set(column)) == 1, columns)]
    head = group[0].head
    rest = draft.new_nonterminal(head, head)

    def tail(production: Production) -> Production:
        return draft.make(
            rest, production.body[len(prefix) :], lambda values: (production, values), production
        )

    def rejoin(values: Values) -> object:
        production, tail_values = cast(tuple[Production, Values], values[-1])
        return production.action.apply(values[:-1] + tail_values)

    draft.rules[rest] = [tail(production) for production in group]
    return draft.make(head, [*prefix, rest], rejoin, group[0])
