"""Writes a grammar, without its actions, as a file for Bison."""

import re

from nanopass.parsing.grammar import END, ERROR, Grammar, Production


def write_yacc(grammar: Grammar) -> str:
    """Terminals become string literals, and nonterminals the nearest names that Bison allows."""
    names = {END: "YYEOF", ERROR: ERROR}
    taken = set(names.values())
    for nonterminal in grammar.nonterminals:
        name = re.sub(r"^(?=[0-9])|[^A-Za-z0-9_]", "_", nonterminal)
        while name in taken:
            name += "_"
        names[nonterminal] = name
        taken.add(name)

    def show(symbol: str) -> str:
        return names.get(symbol) or '"' + "".join(map(_escaped, symbol)) + '"'

    def body(production: Production) -> str:
        text = " ".join(map(show, production.body)) or "%empty"
        return (
            text if production.precedence is None else f"{text} %prec {show(production.precedence or 'none')}"
        )

    levels: dict[tuple[int, str], list[str]] = {}
    for terminal, precedence in grammar.precedence.items():
        levels.setdefault(precedence, []).append(show(terminal))
    lines = [f"%{kind} {' '.join(terminals)}" for (_, kind), terminals in sorted(levels.items())]
    lines += f"%start {names[grammar.start]}", "%%"
    lines += [f"{names[production.head]}: {body(production)};" for production in grammar.productions]
    return "\n".join(lines) + "\n"


def _escaped(character: str) -> str:
    if character in '"\\':
        return "\\" + character
    return character if character >= " " else f"\\{ord(character):03o}"
