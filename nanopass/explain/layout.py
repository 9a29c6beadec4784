"""Asks Graphviz where a graph's nodes and edges should go. The page lays out the graphs that it does not.

Graphviz is given sizes only, never text, and only as many graphs as it can do in a second or two.
"""

import shutil
import subprocess
from collections.abc import Sequence
from typing import NamedTuple

# In pixels, as drawing.js has them.
_CHARACTER, _LINE, _PADDING = 7.3, 15, 12
_PER_INCH = 72
_LARGEST, _BUDGET = 200, 5000  # nodes and edges: in one graph, and in all
_SECONDS = 20


class Sketch(NamedTuple):
    nodes: tuple[tuple[int, str, str], ...]  # number, text, shape
    edges: tuple[tuple[int, int, str, bool], ...]  # from, to, text, dashed


class Layout(NamedTuple):
    width: int
    height: int
    centres: dict[int, tuple[int, int]]
    curves: list[tuple[int, int, list[int]]]  # from, to, and the coordinates of a Bézier spline


def graphviz_layouts(sketches: Sequence[Sketch]) -> list[Layout | None]:
    """A layout for each sketch that Graphviz handled."""
    chosen, spent = [], 0
    for index, (nodes, edges) in enumerate(sketches):
        size = len(nodes) + len(edges)
        if edges and size <= min(_LARGEST, _BUDGET - spent):
            chosen.append(index)
            spent += size
    layouts: dict[int, Layout] = {}
    if chosen and (dot := shutil.which("dot")):
        graphs = "\n".join(_dot(sketches[index]) for index in chosen)
        try:
            done = subprocess.run(
                [dot, "-Tplain"], input=graphs, capture_output=True, text=True, timeout=_SECONDS, check=True
            )
            layouts = dict(zip(chosen, map(_read, done.stdout.split("stop\n")[:-1]), strict=True))
        except (OSError, ValueError, subprocess.SubprocessError):
            layouts = {}
    return [layouts.get(index) for index in range(len(sketches))]


def _dot(sketch: Sketch) -> str:
    lines = ['digraph { node [shape=box, fixedsize=true, label=""]; edge [arrowhead=none]; ranksep=0.45;']
    for number, text, _ in sketch.nodes:
        rows = text.split("\n")
        width, height = max(map(len, rows)) * _CHARACTER + 2 * _PADDING, len(rows) * _LINE + _PADDING
        lines.append(f"{number} [width={width / _PER_INCH:.3f}, height={height / _PER_INCH:.3f}];")
    return "\n".join([*lines, *(f"{source} -> {target};" for source, target, _, _ in sketch.edges), "}"])


def _read(plain: str) -> Layout:
    header, *rows = (line.split() for line in plain.splitlines())
    width, height = (round(float(inches) * _PER_INCH) for inches in header[2:4])

    def point(x: str, y: str) -> tuple[int, int]:
        return round(float(x) * _PER_INCH), height - round(float(y) * _PER_INCH)

    centres = {int(row[1]): point(row[2], row[3]) for row in rows if row[0] == "node"}
    curves = [
        (
            int(row[1]),
            int(row[2]),
            [c for at in range(int(row[3])) for c in point(*row[4 + 2 * at : 6 + 2 * at])],
        )
        for row in rows
        if row[0] == "edge"
    ]
    return Layout(width, height, centres, curves)
