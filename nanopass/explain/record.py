"""Runs a pipeline and notes all that the page shows. Each distinct line is stored once, by number."""

import os
from collections.abc import Iterable, Sequence

from nanopass import CompileError, Language, Node, Pipeline, Position, SourceFiles, Stage, read_source
from nanopass.explain.layout import Sketch, graphviz_layouts
from nanopass.formats.difference import matching_lines


class _Recorder:
    def __init__(self, first: Node) -> None:
        self.texts: dict[str, int] = {}
        self.sketches: dict[Sketch, int] = {}
        self.files = {file.name: file.text for file in first.files} if isinstance(first, SourceFiles) else {}
        self.source: list[tuple[str, int]] = []  # each line with its number; a file's name has number 0
        self.spans: dict[str, range] = {}  # where each file is in `source`
        for name in self.files:
            self._open(name)

    def _open(self, name: str) -> None:
        try:
            text = self.files.get(name) or (read_source(name).text if os.path.isfile(name) else "")
        except (OSError, CompileError):
            text = ""
        start = len(self.source)
        if text:
            self.source += [(line, number) for number, line in enumerate([name, *text.rstrip().split("\n")])]
        self.spans[name] = range(start, len(self.source))

    def _source_row(self, position: Position | None) -> int:
        if position is None:
            return -1
        if position.file not in self.spans:
            self._open(position.file)
        span = self.spans[position.file]
        return span[position.line] if 0 < position.line < len(span) else -1

    def numbers(self, texts: Iterable[str]) -> list[int]:
        return [self.texts.setdefault(text, len(self.texts)) for text in texts]

    def listing(self, language: Language, tree: Node) -> tuple[list[str], dict[str, object]]:
        lines = language.lines(tree)
        texts = [text for text, _ in lines]
        drawings = language.drawings(tree) if language.drawings else {}
        sketches = {title: Sketch(tuple(each.nodes), tuple(each.edges)) for title, each in drawings.items()}
        return texts, {
            "lines": self.numbers(texts),
            "origins": [self._source_row(position) for _, position in lines],
            "size": language.size(tree),
            "drawings": [
                (t, self.sketches.setdefault(each, len(self.sketches))) for t, each in sketches.items()
            ],
        }


def _runs(before: Sequence[str], after: Sequence[str]) -> list[list[int]]:
    """The stretches that stay, as start before, start after and length. Mere re-nesting is no change."""
    runs: list[list[int]] = []
    for old, new in matching_lines(
        *([line.strip().rstrip(")]") for line in side] for side in (before, after))
    ):
        if runs and (runs[-1][0] + runs[-1][2], runs[-1][1] + runs[-1][2]) == (old, new):
            runs[-1][2] += 1
        else:
            runs.append([old, new, 1])
    return runs


def _description(stage: Stage) -> dict[str, object]:
    step = stage.step
    return {
        "label": stage.label,
        "doc": step.doc,
        "input": step.source.name,
        "output": step.target.name,
        "difference": [] if step.source is step.target else step.source.diff(step.target).split("\n")[1:],
        "ms": round(stage.seconds * 1000, 1),
        "warnings": list(map(str, stage.warnings)),
    }


def record(pipeline: Pipeline, program: Node | str) -> dict[str, object]:
    first = pipeline[:0](program)
    recorder = _Recorder(first)
    texts, listing = recorder.listing(pipeline.source, first)
    listings, stages = [listing], []
    name = pipeline.source.name
    start = {
        "label": "input",
        "doc": pipeline.source.doc,
        "input": name,
        "output": name,
        "before": 0,
        "after": 0,
    }
    stages.append({**start, "difference": [], "warnings": [], "kept": _runs(texts, texts)})
    for stage in list(pipeline.stages(first)):
        before, old = len(listings) - 1, texts
        if stage.changed:
            texts, listing = recorder.listing(stage.language, stage.tree)
            listings.append(listing)
        stages.append(
            {**_description(stage), "before": before, "after": len(listings) - 1, "kept": _runs(old, texts)}
        )
    sketches = list(recorder.sketches)
    drawings = [
        {
            "nodes": [
                (number, recorder.numbers(text.split("\n")), shape) for number, text, shape in sketch.nodes
            ],
            "edges": sketch.edges,
            "layout": layout,
        }
        for sketch, layout in zip(sketches, graphviz_layouts(sketches), strict=True)
    ]
    return {
        "texts": list(recorder.texts),
        "source": recorder.source,
        "listings": listings,
        "stages": stages,
        "drawings": drawings,
    }
