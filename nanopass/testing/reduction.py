"""Make a program smaller while it stays interesting, with no generator to lean on.

Source text loses lines and then tokens, brackets staying balanced. A tree loses elements of its
sequences, and its nodes give way to their descendants. Most candidates are not valid programs: the
caller's test turns those down.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TypeVar

from nanopass.nodes.fields import fields
from nanopass.nodes.node import Node
from nanopass.nodes.traversal import children, values
from nanopass.source import SourceFile, SourceFiles

T = TypeVar("T")

_TOKEN = re.compile(r"""\s*(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|\S)|\s+""")
_NESTING = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def reduced(program: Node, interesting: Callable[[Node], bool]) -> Node:
    """The smallest interesting program found."""
    while True:
        if isinstance(program, SourceFiles):
            smaller: Node = _reduced_files(program, interesting)
        else:
            smaller = next(filter(interesting, _smaller_nodes(program)), program)
        if smaller == program:
            return program
        program = smaller


def _reduced_files(program: SourceFiles, interesting: Callable[[Node], bool]) -> SourceFiles:
    for index in reversed(range(len(program.files))):
        before, file, after = program.files[:index], program.files[index], program.files[index + 1 :]
        if (before or after) and interesting(without := SourceFiles(before + after)):
            program = without
            continue

        def with_text(text: str, program: SourceFiles = program, file: SourceFile = file) -> SourceFiles:
            return SourceFiles(
                tuple([file.replace(text=text) if each is file else each for each in program.files])
            )

        text = file.text
        # Tokens are many, so they wait until no line can go.
        for split in (lambda text: text.splitlines(keepends=True)), _TOKEN.findall:
            text = "".join(
                _reduced_pieces(split(text), lambda pieces: interesting(with_text("".join(pieces))))
            )
            if text != file.text:
                break
        program = with_text(text)
    return program


def _reduced_pieces(pieces: list[str], interesting: Callable[[list[str]], bool]) -> list[str]:
    """Sweep from the end, so that uses go before their definitions are tried."""
    start = len(pieces) - 1
    while start >= 0:
        better = next(filter(interesting, _edits_at(pieces, start)), None)
        pieces = pieces if better is None else better
        start = min(start - 1, len(pieces) - 1)
    return pieces


def _edits_at(pieces: list[str], start: int) -> Iterator[list[str]]:
    """Delete one, two or three balanced groups from here; or unwrap a group; or put a digit for it."""
    ends, depth = [], 0
    for end in range(start, len(pieces)):
        depth += sum(_NESTING.get(token.strip(), 0) for token in _TOKEN.findall(pieces[end]))
        if depth == 0:
            ends.append(end + 1)
        if depth < 0 or len(ends) == 3:
            break
    head = pieces[:start]
    for end in ends:
        yield head + pieces[end:]
    if ends and ends[0] - start > 2:
        yield head + pieces[start + 1 : ends[0] - 1] + pieces[ends[0] :]
    if not pieces[start].endswith("\n") and re.match(r"\s*[\w(]", pieces[start]):
        space = pieces[start].removesuffix(pieces[start].lstrip())
        for end in ends[:2]:
            if "".join(pieces[start:end]).strip() not in ("0", "1"):
                yield [*head, f"{space}1", *pieces[end:]]


def _smaller_nodes(node: Node) -> Iterator[Node]:
    yield from children(node)
    for field, value in zip(fields(type(node)), values(node), strict=True):
        for smaller in _smaller_values(value):
            with suppress(TypeError):  # it does not fit the field
                yield node.replace(**{field.name: smaller})


def _smaller_values(value: object) -> Iterator[object]:
    match value:
        case Node():
            yield from _smaller_nodes(value)
        case tuple():
            yield from _without_runs(value)
            for index, item in enumerate(value):
                for smaller in _smaller_values(item):
                    yield (*value[:index], smaller, *value[index + 1 :])
        case int() if abs(value) > 1:
            yield from (0, 1, value // 2)


def _without_runs(items: Sequence[T]) -> Iterator[tuple[T, ...]]:
    run = len(items)
    while run:
        for start in reversed(range(0, len(items), run)):
            yield (*items[:start], *items[start + run :])
        run //= 2
