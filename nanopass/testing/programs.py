"""Test a given program, and make it smaller if it fails."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from nanopass.language import NotInLanguage
from nanopass.nodes.node import Node
from nanopass.passes.base import Pass
from nanopass.passes.pipeline import Pipeline
from nanopass.testing.examiner import Checks, examine
from nanopass.testing.failure import Failure, load_program, saved_failures
from nanopass.testing.reduction import reduced
from nanopass.testing.trial import narrowed
from nanopass.testing.verdict import Verdict, disagreement

_ROOM = 20  # how many times the steps of the original a reduced program may take


def check_program(subject: Pass | Pipeline, program: Node | str, checks: Checks | None = None) -> Verdict:
    """Test every property on one program. Text is read in the source language."""
    pipeline, checks = Pipeline(subject), checks or Checks()
    checks.validate(pipeline)
    return examine(pipeline, _tree(pipeline, program), checks)


def replay(
    subject: Pass | Pipeline, path: str | os.PathLike[str], checks: Checks | None = None
) -> dict[Path, Verdict]:
    """Test again the program of a saved failure, or of each one in a folder."""
    language = Pipeline(subject).source
    return {
        record: check_program(subject, load_program(record, language), checks)
        for record in saved_failures(path)
    }


def reduce_program(
    subject: Pass | Pipeline,
    program: Node | str,
    checks: Checks | None = None,
    progress: Callable[[Failure], None] | None = None,
) -> Failure:
    """The smallest program found on which the same pass breaks the same property.

    Cutting a program can leave it without a meaning, as when a variable loses its first value. So a
    candidate must not trap, and if the checks name an oracle, that must run it with the same result.
    Ctrl-C gives the best so far. `ValueError` if the program does not fail.
    """
    pipeline, checks = Pipeline(subject), checks or Checks()
    tree = _tree(pipeline, program)
    first = check_program(pipeline, tree, checks)
    if first.fault is None:
        raise ValueError("the program shows no fault, so there is nothing to keep while reducing it")
    best = Failure(tree, pipeline.source, first.fault)
    signature, tried = first.fault.signature, {tree}
    front = _until_runnable(pipeline)
    narrow = replace(narrowed(checks, first.fault, pipeline), errors_allowed=first.fault.broken != "error")
    if front is not None and first.runs and (steps := front.target.run(front(tree), checks.settings).steps):
        limit = min(checks.settings.max_steps or 10**18, _ROOM * steps + 10_000)  # cuts make endless loops
        narrow = replace(narrow, settings=replace(checks.settings, max_steps=limit))

    def has_meaning(candidate: Node) -> bool:
        if front is None or not first.runs or first.trap:
            return True
        ours = front.target.run(front(candidate), narrow.settings)
        if ours.trap or checks.oracle is None or signature[1] == "oracle":
            return not ours.trap
        theirs = pipeline.source.oracles[checks.oracle](candidate, narrow.settings)
        return not theirs.trap and not disagreement(theirs, ours)

    def interesting(candidate: Node) -> bool:
        nonlocal best
        if candidate in tried:
            return False
        tried.add(candidate)
        try:
            pipeline.source.verify(candidate)
        except NotInLanguage:
            return False
        fault = examine(pipeline, candidate, narrow).fault
        if fault is None or fault.signature != signature or not has_meaning(candidate):
            return False
        if (
            fault.broken == "error"
            and fault.message.rpartition("error:")[2] != best.fault.message.rpartition("error:")[2]
        ):
            return False
        best = Failure(candidate, pipeline.source, fault)
        if progress:
            progress(best)
        return True

    with suppress(KeyboardInterrupt):
        reduced(tree, interesting)
    return best


def _tree(pipeline: Pipeline, program: Node | str) -> Node:
    return pipeline[:0](program)


def _until_runnable(pipeline: Pipeline) -> Pipeline | None:
    fronts = (pipeline[:length] for length in range(len(pipeline) + 1))
    return next((front for front in fronts if front.target.interpreter), None)
