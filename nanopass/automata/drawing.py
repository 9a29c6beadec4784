"""The little of Graphviz's DOT language that automata, parse trees and dependency graphs need."""

from collections.abc import Iterable


def quoted(text: str) -> str:
    """`text` as a DOT label that shows exactly that text. Several lines are aligned on the left."""
    for special, escaped in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;")):
        text = text.replace(special, escaped)
    if "\n" in text:
        text = text.replace("\n", "\\l") + "\\l"
    return f'"{text}"'


def digraph(statements: Iterable[str]) -> str:
    """A whole DOT file."""
    fonts = ['node [fontname="monospace"]', 'edge [fontname="monospace"]']
    return "digraph {\n" + "".join(f"  {statement};\n" for statement in [*fonts, *statements]) + "}\n"
