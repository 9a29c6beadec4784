"""Useless symbols: those that derive no sentence, and those that the start symbol never reaches."""

from dataclasses import replace
from typing import NamedTuple

from nanopass.parsing.grammar import END, Grammar, GrammarError
from nanopass.parsing.sets import deriving


class UselessSymbols(NamedTuple):
    unproductive: tuple[str, ...]
    unreachable: tuple[str, ...]


def useless_symbols(grammar: Grammar) -> UselessSymbols:
    """Unproductive symbols are found first, since removing them can leave others unreachable."""
    productive = {*grammar.terminals, *deriving(grammar.productions, grammar.terminals)}
    reached, pending = {grammar.start, END}, [grammar.start]
    while pending:
        for production in grammar.alternatives.get(pending.pop(), ()):
            if productive.issuperset(production.body):
                pending += set(production.body) - reached
                reached.update(production.body)
    symbols = grammar.nonterminals + grammar.terminals
    return UselessSymbols(
        tuple(symbol for symbol in symbols if symbol not in productive),
        tuple(symbol for symbol in symbols if symbol in productive and symbol not in reached),
    )


def remove_useless(grammar: Grammar) -> Grammar:
    """The grammar without the productions that take part in no derivation of a sentence."""
    unproductive, unreachable = useless_symbols(grammar)
    if grammar.start in unproductive:
        message = f"the start symbol '{grammar.start}' derives no sentence: its derivations never end"
        raise GrammarError(message, grammar.alternatives[grammar.start][0].position)
    useless = {*unproductive, *unreachable}
    if not useless:
        return grammar
    kept = tuple(p for p in grammar.productions if useless.isdisjoint((p.head, *p.body)))
    pruned = {p.head for p in grammar.productions if not useless.isdisjoint(p.body)}
    shorthands = {
        name: meaning._replace(pruned=True) if name in pruned else meaning
        for name, meaning in grammar.shorthands.items()
        if name not in useless
    }
    return replace(grammar, productions=kept, shorthands=shorthands)
