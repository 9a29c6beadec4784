"""How trees, languages and pipelines display in Jupyter."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from nanopass.automata.table import Table
from nanopass.formats.dot import plain_text
from nanopass.formats.grammar import by_nonterminal, production_text
from nanopass.nodes.fields import fields
from nanopass.nodes.node import Node
from nanopass.nodes.structure import nodes_in

if TYPE_CHECKING:
    from nanopass.language import Language
    from nanopass.passes.pipeline import Pipeline

_MAX_NODES = 2000
_MAX_DEPTH = 60
_OPEN_DEPTH = 4


def tree_html(tree: Node) -> str:
    """A tree that folds and unfolds, cut short where it would swamp the notebook."""
    shown = 0

    def branch(name: str, node: Node, depth: int) -> str:
        nonlocal shown
        shown += 1
        title, below = f"{name}<b>{escape(type(node).__name__)}</b>", []
        for field, value in zip(fields(type(node)), node._values(), strict=True):
            if not (inner := nodes_in(value)):
                title += f" <small>{field.name}=</small>{escape(f'{plain_text(value):.80}')}"
            for child in inner:
                if shown > _MAX_NODES or depth > _MAX_DEPTH:
                    below.append("<div>…</div>")
                    break
                below.append(branch(f"<small>{field.name}:</small> ", child, depth + 1))
        if not below:
            return f"<div>{title}</div>"
        body = f'<div style="margin-left:1.5em">{"".join(below)}</div>'
        return f"<details{' open' if depth < _OPEN_DEPTH else ''}><summary>{title}</summary>{body}</details>"

    return f'<div style="font-family:monospace">{branch("", tree, 0)}</div>'


def _table(caption: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return f"<p>{escape(caption)}</p>{Table(heads, rows)._repr_html_()}"


def language_html(language: Language) -> str:
    groups = by_nonterminal(language.productions).items()
    rows = [(name, "\n".join(map(production_text, kinds))) for name, kinds in groups]
    return _table(f"{language.name}. {language.doc}", ["Nonterminal", "Productions"], rows)


def pipeline_html(pipeline: Pipeline) -> str:
    steps = zip(pipeline.labels, pipeline, strict=True)
    rows = [(label, step.source.name, step.target.name, step.summary) for label, step in steps]
    return _table(f"{len(rows)} passes", ["Pass", "Input", "Output", "Summary"], rows)
