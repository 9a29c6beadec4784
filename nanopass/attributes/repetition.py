"""Attributes of regular right-hand sides.

`x*`, `x+`, `x?` and a group around `x` have the attributes of `x`, their *carrier*. Inherited ones go
to every item; a synthesised one becomes a tuple for `*` and `+`, and the value or `None` for `?`.
"""

from collections.abc import Iterator
from typing import NamedTuple

from nanopass.attributes.model import HEAD, AttributeGrammar, Equation, Occurrence, copy, symbol_at
from nanopass.parsing.grammar import Grammar, GrammarError, Production
from nanopass.parsing.shorthands import is_repetition


class _Link(NamedTuple):
    """A list that grows at the front in constant time."""

    item: object
    rest: "_Link | None"


def _unlink(link: _Link | None) -> tuple[object, ...]:
    items = []
    while link:
        item, link = link
        items.append(item)
    return tuple(items)


def carrying_place(grammar: Grammar, production: Production) -> int:
    """In a group: the place of its one nonterminal, or else of its last terminal; 0 if it is empty."""
    places = [place for place, symbol in enumerate(production.body, 1) if symbol in grammar.alternatives]
    if len(places) > 1:
        message = f"{production.head} holds several nonterminals; give it a rule, and attributes, of its own"
        raise GrammarError(message, production.position)
    return places[0] if places else len(production.body)


def carrier(grammar: Grammar, symbol: str) -> str:
    """The symbol whose attributes `symbol` has."""
    if symbol not in grammar.shorthands:
        return symbol
    if operand := grammar.shorthands[symbol].operand:
        return carrier(grammar, operand)
    productions = [production for production in grammar.alternatives[symbol] if production.body]
    carriers = [carrier(grammar, p.body[carrying_place(grammar, p) - 1]) for p in productions]
    if not carriers or (len(set(carriers)) > 1 and any(each in grammar.alternatives for each in carriers)):
        message = f"the alternatives of {symbol} have different attributes; give it a rule of its own"
        raise GrammarError(message, grammar.alternatives[symbol][0].position)
    return carriers[0]


def gathering_equations(attributes: AttributeGrammar, production: Production) -> Iterator[Equation]:
    """The equations for the synthesised attributes of a shorthand's production."""
    grammar = attributes.grammar
    for name in attributes.synthesised[production.head]:
        target = Occurrence(HEAD, name)
        if not production.body:
            yield Equation(target, (), lambda: None)
        elif is_repetition(grammar, production.head):
            yield Equation(target, (Occurrence(1, name), Occurrence(2, name)), _Link)
        else:
            source = Occurrence(carrying_place(grammar, production), name)
            yield with_tuples(attributes, production, Equation(target, (source,), copy))


def with_tuples(attributes: AttributeGrammar, production: Production, equation: Equation) -> Equation:
    """`equation`, given tuples in place of the linked lists that repetitions gather."""
    sources = [(symbol_at(production, place), name) for place, name in equation.sources]
    linked = [
        is_repetition(attributes.grammar, symbol) and name in attributes.synthesised[symbol]
        for symbol, name in sources
    ]
    if not any(linked):
        return equation

    def call(*values: _Link) -> object:
        return equation.function(
            *[_unlink(v) if is_linked else v for v, is_linked in zip(values, linked, strict=True)]
        )

    return equation._replace(function=call)
