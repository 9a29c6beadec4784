"""Graphs as Graphviz DOT text. Whatever a label holds stays text."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Literal

_ESCAPES = dict.fromkeys(range(32), " ") | {ord("\\"): "\\\\", ord('"'): '\\"', ord("&"): "&amp;"}


class Drawing:
    """Collects nodes and edges; `str` gives the DOT. Nodes are named by any hashable keys."""

    def __init__(self) -> None:
        self._lines = [
            'node [fontname="monospace", fontsize=10];',
            'edge [fontname="monospace", fontsize=9];',
        ]
        self._numbers: dict[Hashable, int] = {}
        self._groups = 0

    def node(self, key: Hashable, text: str, *, shape: Literal["box", "ellipse", "plain"] = "box") -> None:
        """Add a node. The lines of a box are flush left, as code is; others are centred."""
        lines = [line.translate(_ESCAPES) for line in text.split("\n")]
        label = "\\l".join([*lines, ""]) if shape == "box" else "\\n".join(lines)
        self._lines.append(f'{self._name(key)} [shape={shape}, label="{label}"];')

    def edge(self, source: Hashable, target: Hashable, text: str = "", *, dashed: bool = False) -> None:
        """Add an arrow."""
        style = ", style=dashed" if dashed else ""
        label = text.translate(_ESCAPES)
        self._lines.append(f'{self._name(source)} -> {self._name(target)} [label="{label}"{style}];')

    @contextmanager
    def group(self, title: str) -> Iterator[None]:
        """Put a frame around the nodes added inside the `with`."""
        self._groups += 1
        label = title.translate(_ESCAPES)
        self._lines.append(f'subgraph cluster_{self._groups} {{ label="{label}"; labeljust=l; color=gray;')
        yield
        self._lines.append("}")

    def _name(self, key: Hashable) -> str:
        return f"n{self._numbers.setdefault(key, len(self._numbers))}"

    def __str__(self) -> str:
        return "digraph {\n" + "".join([f"  {line}\n" for line in self._lines]) + "}\n"
