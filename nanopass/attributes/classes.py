"""Tests that decide, from the equations alone, how every tree of a grammar can be evaluated."""

from nanopass.attributes.graphs import dependencies_first
from nanopass.attributes.model import HEAD, AttributeGrammar, Occurrence, show_equation, show_occurrence
from nanopass.parsing.grammar import Production


def is_s_attributed(attributes: AttributeGrammar) -> bool:
    """Whether all attributes are synthesised, and so can be computed bottom-up."""
    return not any(attributes.inherited.values()) and is_l_attributed(attributes)


def is_l_attributed(attributes: AttributeGrammar) -> bool:
    """Whether one traversal, depth first and from left to right, computes all attributes."""
    return not backward_equation(attributes)


def backward_equation(attributes: AttributeGrammar) -> str | None:
    """An equation that needs what such a traversal has not yet computed."""
    for production, equations in attributes.equations.items():
        known = {Occurrence(HEAD, name) for name in attributes.inherited[production.head]}
        for place, symbol in [*enumerate(production.body, 1), (HEAD, production.head)]:
            for equation in equations:
                if equation.target.place == place:
                    if not known.issuperset(equation.sources):
                        return f"{show_equation(production, equation)} in '{production}'"
                    known.add(equation.target)
            known.update(Occurrence(place, name) for name in attributes.synthesised[symbol])
    return None


def is_strongly_acyclic(attributes: AttributeGrammar) -> bool:
    """Whether Knuth's simple test proves that no tree has a cycle. Some acyclic grammars fail it."""
    return possible_cycle(attributes) is None


def possible_cycle(attributes: AttributeGrammar) -> str | None:
    """The cycle that keeps the grammar from being strongly acyclic.

    For each nonterminal we gather which inherited attributes each synthesised one may depend on,
    through *any* of its productions, until nothing is added.
    """
    summary: dict[tuple[str, str], list[str]] = {}

    def needs(production: Production, occurrence: Occurrence) -> list[Occurrence]:
        place, name = occurrence
        below = summary.get((production.body[place - 1], name), []) if place else []
        own = [
            equation.sources for equation in attributes.equations[production] if equation.target == occurrence
        ]
        return [*(own[0] if own else ()), *(Occurrence(place, inherited) for inherited in below)]

    def explore(production: Production, roots: list[Occurrence]) -> tuple[list[Occurrence], list[Occurrence]]:
        return dependencies_first(roots, lambda occurrence: needs(production, occurrence))

    changed = True
    while changed:
        changed = False
        for production, equations in attributes.equations.items():
            head = production.head
            if cycle := explore(production, [equation.target for equation in equations])[1]:
                return f"in '{production}': " + " → ".join(
                    show_occurrence(production, each) for each in cycle[::-1]
                )
            for name in attributes.synthesised[head]:
                known = summary.setdefault((head, name), [])
                for place, needed in explore(production, [Occurrence(HEAD, name)])[0]:
                    if place == HEAD and needed in attributes.inherited[head] and needed not in known:
                        known.append(needed)
                        changed = True
    return None
