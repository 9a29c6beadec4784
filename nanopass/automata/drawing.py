"""The little of Graphviz's DOT language that automata, parse trees and dependency graphs need."""

from collections.abc import Iterable

from nanopass.formats.dot import dot_string


def quoted(text: str) -> str:
    """`text` as a DOT label that shows exactly that text. Several lines are aligned on the left."""
    return flush_left(text) if "\n" in text else dot_string(text)


def flush_left(text: str) -> str:
    """`text` as a DOT label whose lines are aligned on the left, as code is."""
    return '"' + "".join([dot_string(line)[1:-1] + "\\l" for line in text.split("\n")]) + '"'


def digraph(statements: Iterable[str]) -> str:
    """A whole DOT file."""
    fonts = ['node [fontname="monospace"]', 'edge [fontname="monospace"]']
    return "digraph {\n" + "".join(f"  {statement};\n" for statement in [*fonts, *statements]) + "}\n"
