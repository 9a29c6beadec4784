"""Properties in one line each, for use in any test."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from nanopass.nodes.node import Node
from nanopass.passes.base import Pass
from nanopass.passes.pipeline import Pipeline
from nanopass.testing.campaign import make_trial, run_trial
from nanopass.testing.examiner import Checks
from nanopass.testing.report import Report
from nanopass.testing.trial import Trial

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    from nanopass.testing.campaign import Programs


class PropertyFailure(AssertionError):
    """A property does not hold, or no program could show that it does."""

    def __init__(self, message: str, report: Report) -> None:
        super().__init__(message)
        self.report = report


def assert_correct(
    subject: Pass | Pipeline,
    programs: Programs | None = None,
    *,
    only: str | Iterable[str] = (),
    oracle: str | None = None,
    examples: int = 100,
    seed: int = 0,
) -> Report:
    """Test every property of a pass, of a pipeline's passes, or of `only` some of them."""
    checks = Checks(only=_names(only), oracle=oracle)
    return _require(make_trial(subject, programs, checks, seed), examples)


def assert_agree(
    first: Pass | Pipeline,
    second: Pass | Pipeline,
    programs: Programs | None = None,
    *,
    examples: int = 100,
    seed: int = 0,
) -> Report:
    """Test that what two pipelines make of a program behaves the same."""
    trial, rival = make_trial(first, programs, Checks(quick=True), seed), Pipeline(second)
    for pipeline in trial.pipeline, rival:
        if pipeline.target.interpreter is None:
            raise ValueError(f"{pipeline.target.name} has no interpreter, so there is nothing to compare")
    if not trial.pipeline.source <= rival.source:
        raise ValueError(
            f"one pipeline takes {trial.pipeline.source.name}, and the other {rival.source.name}"
        )
    return _require(replace(trial, rival=rival), examples)


def assert_any_order(
    pipeline: Pipeline,
    programs: Programs | None = None,
    *,
    only: Iterable[str] = (),
    examples: int = 100,
    seed: int = 0,
) -> Report:
    """Test that the passes which keep their language, or `only` some of them, may run in any order."""
    trial = make_trial(pipeline, programs, Checks(only=_names(only), quick=True), seed)
    return _require(replace(trial, shuffle=True), examples)


def inputs_for(pipeline: Pipeline, name: str, programs: Programs | None = None) -> SearchStrategy[Node]:
    """A strategy for what the named pass is given: generated programs, compiled up to it."""
    front = pipeline.before(name)
    return make_trial(pipeline, programs, Checks(), 0).programs.map(front.__call__)


def _names(only: str | Iterable[str]) -> tuple[str, ...]:
    return (only,) if isinstance(only, str) else tuple(only)


def _require(trial: Trial, examples: int) -> Report:
    __tracebackhide__ = True
    return require_success(run_trial(trial, examples, max_failures=1))


def require_success(report: Report, replay: str = "") -> Report:
    __tracebackhide__ = True
    if report.interrupted:
        raise KeyboardInterrupt
    for failure in report.failures:
        replay = replay or f"run it again with seed={report.seed}; this was example {failure.example}"
        raise PropertyFailure(f"{failure}\n\nTo replay: {replay}", report)
    if not report.passed:
        reasons = "".join([f"; {why}" for why, _ in report.doubts.most_common(3)])
        raise PropertyFailure(f"none of {report.examples} programs was conclusive{reasons}", report)
    return report
