"""Languages, and the differences between them, as grammars."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from nanopass.nodes.fields import fields
from nanopass.nodes.node import Node, Nonterminal

if TYPE_CHECKING:
    from nanopass.language import Invariant, Language


def production_text(kind: type[Node]) -> str:
    return f"{kind.__name__}({', '.join(f'{field.name}: {field.type}' for field in fields(kind))})"


def by_nonterminal(productions: Iterable[type[Node]]) -> dict[str, list[type[Node]]]:
    """Productions under the name of their outermost nonterminal, or their own if they have none."""
    groups: dict[str, list[type[Node]]] = {}
    for kind in productions:
        owners = [base for base in kind.__mro__ if Nonterminal in base.__bases__]
        groups.setdefault((owners[-1] if owners else kind).__name__, []).append(kind)
    return groups


def _invariant_text(invariant: Invariant) -> str:
    summary = " ".join((invariant.__doc__ or "").partition("\n\n")[0].split())
    return f"invariant {getattr(invariant, '__name__', '').strip('_')}: {summary}".removesuffix(": ")


def grammar_text(language: Language) -> str:
    lines = [f"language {language.name}", *([language.doc] if language.doc else [])]
    lines += [f"entry {language.entry.__name__}", ""]
    groups = by_nonterminal(language.productions)
    width = max(map(len, groups))
    for name, kinds in groups.items():
        for kind in kinds:
            head = f"{name:{width}} ::=" if kind is kinds[0] else f"{'':{width}}   |"
            lines.append(f"{head} {production_text(kind)}")
    if language.invariants:
        lines += ["", *map(_invariant_text, language.invariants)]
    return "\n".join(lines)


def difference_text(old: Language, new: Language) -> str:
    lines = [f"{old.name} → {new.name}"]
    for sign, one, other in ("-", old, new), ("+", new, old):
        if one.entry is not other.entry:
            lines.append(f"{sign} entry {one.entry.__name__}")
        for name, kinds in by_nonterminal(kind for kind in one.productions if kind not in other).items():
            lines += [f"{sign} {name} ::= {production_text(kind)}" for kind in kinds]
        lines += [
            f"{sign} {_invariant_text(each)}" for each in one.invariants if each not in other.invariants
        ]
    return "\n".join(lines if len(lines) > 1 else [*lines, "no difference"])
