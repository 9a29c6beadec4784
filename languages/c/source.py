"""C source files: where the C pipelines start. The harness finds its generator and oracles here."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from nanopass import Outcome, RunSettings, Source, SourceFiles

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

# Each function imports what it needs, so that compiling a file loads none of it.


def _programs(
    *, features: Iterable[str] | None = None, without: Iterable[str] = ()
) -> SearchStrategy[SourceFiles]:
    from languages.c.generator import FEATURES, c_programs

    return c_programs(features=FEATURES if features is None else features, without=without)


def _gcc(tree: SourceFiles, settings: RunSettings) -> Outcome:
    from languages.c.oracle import run_gcc

    return run_gcc(tree, settings)


def _strict_gcc(tree: SourceFiles, settings: RunSettings) -> Outcome:
    from languages.c.oracle import STRICT, run_gcc

    return run_gcc(tree, settings, STRICT)


def _textbook_programs() -> SearchStrategy[SourceFiles]:
    return _programs(features=("effects", "loops", "switch", "functions", "recursion", "shadowing"))


CSource = Source.extend(
    "CSource",
    doc="The text of C files.",
    generator=_programs,
    oracles={"gcc": _gcc, "gcc-strict": _strict_gcc},
)

TextbookSource = CSource.extend(
    "TextbookSource",
    doc="C files for the textbook scheme. Generated ones have only `int` locals, which never overflow.",
    generator=_textbook_programs,
    oracles=CSource.oracles,
)
