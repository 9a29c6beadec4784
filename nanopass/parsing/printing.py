"""Grammars written in the course notation, so that they read back."""

from itertools import accumulate

from nanopass.parsing.grammar import Grammar, Production
from nanopass.parsing.notation import is_plain_symbol
from nanopass.parsing.shorthands import without_shorthands

_WIDTH = 100


def show_grammar(grammar: Grammar) -> str:
    """Shorthands stand for themselves, so their own productions are left out."""
    if any(meaning.pruned for meaning in grammar.shorthands.values()):
        grammar = without_shorthands(grammar)
    heads = [head for head in grammar.nonterminals if head not in grammar.shorthands and head[0] != "{"]
    lines = [] if heads[0] == grammar.start else [f"%start {grammar.start}"]
    levels: dict[tuple[int, str], list[str]] = {}
    for terminal, precedence in grammar.precedence.items():
        levels.setdefault(precedence, []).append(_show_symbol(grammar, terminal))
    lines += [f"%{kind} {' '.join(terminals)}" for (_, kind), terminals in sorted(levels.items())]
    for head in heads:
        bodies = [_show_body(grammar, production) for production in grammar.alternatives[head]]
        line = f"{head} → {' | '.join(bodies)}"
        lines.append(line if len(line) <= _WIDTH else f"{head} → " + "\n    | ".join(bodies))
    return "\n".join(lines)


def _show_body(grammar: Grammar, production: Production) -> str:
    depths = [0, *accumulate((symbol == "(") - (symbol == ")") for symbol in production.body)]
    balanced = min(depths) == depths[-1] == 0  # or they might seem to group alternatives
    words = [s if balanced and s in ("(", ")") else _show_symbol(grammar, s) for s in production.body]
    if production.precedence in grammar.precedence:
        words += "%prec", _show_symbol(grammar, production.precedence or "")
    return " ".join(words) or "ε"


def _show_symbol(grammar: Grammar, symbol: str) -> str:
    already_quoted = len(symbol) > 2 and symbol[0] == symbol[-1] and symbol[0] in "'\""
    if symbol in grammar.alternatives or already_quoted or is_plain_symbol(symbol):
        return symbol
    return f'"{symbol}"' if "'" in symbol or " " in symbol else f"'{symbol}'"
