"""The text of a tree-rewriting rule, such as `reg <- Operation[+ -](reg, Const)`.

A capitalised name is a production, and any other a nonterminal of the rule set. Each `[...]` demands
that one of the node's literal fields, such as its operator or its type, is among the words inside.
`_` matches any operand and generates no code for it: a guard may have found it equal to another.
"""

from __future__ import annotations

import re
from typing import NamedTuple

ANYTHING = "_"
_TOKEN = re.compile(r"\w+|\[[^\]]*\]|<-|\S")


class Template(NamedTuple):
    """A node to match, above templates and nonterminals for its operands."""

    production: str
    qualifiers: tuple[frozenset[str], ...]
    operands: tuple[Template | str, ...]


def read_rule(text: str) -> tuple[str, Template | str]:
    """The nonterminal that a rule produces, and what it replaces."""
    tokens = [*_TOKEN.findall(text.replace("←", "<-")), ""][::-1]

    def take(wanted: str, pattern: str) -> str:
        if not re.fullmatch(pattern, tokens[-1]):
            raise ValueError(f"rule '{text}': expected {wanted}, found '{tokens[-1] or 'the end'}'")
        return str(tokens.pop())

    def template() -> Template | str:
        name = take("a name", r"\w+")
        if not name[0].isupper():
            return name
        qualifiers: list[frozenset[str]] = []
        operands: list[Template | str] = []
        while tokens[-1].startswith("["):
            qualifiers.append(frozenset(take("']'", r"\[.*\]")[1:-1].split()))
        if tokens[-1] == "(":
            while take("',' or ')'", "[,)]" if operands else r"\(") != ")":
                operands.append(template())
        return Template(name, tuple(qualifiers), tuple(operands))

    head = take("a nonterminal", r"[a-z_]\w*")
    take("'<-'", "<-")
    body = template()
    take("the end", "")
    return head, body
