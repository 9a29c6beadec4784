"""Graphs as Graphviz DOT text. Whatever a label holds stays text."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Literal

from nanopass.automata.drawing import flush_left
from nanopass.formats.dot import dot_string


class Drawing:
    """Collects nodes and edges; `str` gives the DOT. Nodes are named by any hashable keys.

    For other ways of drawing, `nodes` lists `(number, text, shape)` and `edges` lists
    `(source number, target number, text, dashed)`.
    """

    def __init__(self) -> None:
        self._lines = [
            'node [fontname="monospace", fontsize=10];',
            'edge [fontname="monospace", fontsize=9];',
        ]
        self._numbers: dict[Hashable, int] = {}
        self._groups = 0
        self.nodes: list[tuple[int, str, str]] = []
        self.edges: list[tuple[int, int, str, bool]] = []

    def node(self, key: Hashable, text: str, *, shape: Literal["box", "ellipse", "plain"] = "box") -> None:
        """Add a node. The lines of a box are flush left, as code is; others are centred."""
        label = flush_left(text) if shape == "box" else dot_string(text)
        self.nodes.append((self._number(key), text, shape))
        self._lines.append(f"n{self._number(key)} [shape={shape}, label={label}];")

    def edge(self, source: Hashable, target: Hashable, text: str = "", *, dashed: bool = False) -> None:
        """Add an arrow."""
        style = ", style=dashed" if dashed else ""
        label = dot_string(text)
        tail, head = self._number(source), self._number(target)
        self.edges.append((tail, head, text, dashed))
        self._lines.append(f"n{tail} -> n{head} [label={label}{style}];")

    @contextmanager
    def group(self, title: str) -> Iterator[None]:
        """Put a frame around the nodes added inside the `with`."""
        self._groups += 1
        label = dot_string(title)
        self._lines.append(f"subgraph cluster_{self._groups} {{ label={label}; labeljust=l; color=gray;")
        yield
        self._lines.append("}")

    def _number(self, key: Hashable) -> int:
        return self._numbers.setdefault(key, len(self._numbers))

    def __str__(self) -> str:
        return "digraph {\n" + "".join([f"  {line}\n" for line in self._lines]) + "}\n"
