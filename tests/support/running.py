"""Run C source on the reference interpreter, and the same source under gcc."""

import shutil
from functools import cache

import pytest

from languages.c.oracle import run_gcc
from nanopass import Node, Outcome, Pipeline, RunSettings, SourceFile, SourceFiles
from passes.front import syntax_passes
from passes.front.checking import semantic_passes
from passes.lower import lowering_passes

needs_gcc = pytest.mark.skipif(shutil.which("gcc") is None, reason="gcc is not installed")

TO_QUADS = Pipeline(syntax_passes((), ()), semantic_passes(), lowering_passes())


def files(*texts: str) -> SourceFiles:
    return SourceFiles(tuple(SourceFile(f"{'abc'[n]}.c", text) for n, text in enumerate(texts)))


def run_c(*texts: str, after: str = "typecheck", **settings: object) -> Outcome:
    return TO_QUADS.until(after).target.run(_compiled(texts, after), RunSettings(**settings))


@cache
def _compiled(texts: tuple[str, ...], after: str) -> Node:
    return TO_QUADS.until(after)(files(*texts))


def gcc_outcome(text: str, **settings: object) -> Outcome:
    """Without built-in functions, so that the answers are the library's and not the compiler's."""
    outcome = run_gcc(files(text), RunSettings(**settings), flags=("-w", "-fno-builtin"))
    assert outcome.trap is None, outcome.trap
    return outcome


def behaviour(outcome: Outcome) -> tuple[object, int, list[bytes]]:
    return outcome.trap, outcome.status, outcome.stdout.split(b"\n")
