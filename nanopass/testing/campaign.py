"""Campaigns: many generated programs, here or on any executor.

Workers are told only the number of an example, and verdicts are counted in that order. So a seed
gives the same report however many workers there are.
"""

from __future__ import annotations

import functools
import itertools
import time
import uuid
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from nanopass.nodes.node import Node
from nanopass.passes.base import Pass
from nanopass.passes.pipeline import Pipeline
from nanopass.testing.derived import trees
from nanopass.testing.examiner import Checks
from nanopass.testing.failure import Failure
from nanopass.testing.report import Report
from nanopass.testing.trial import Trial
from nanopass.testing.verdict import Verdict

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from hypothesis.strategies import SearchStrategy

    Subject = Pass | Pipeline | Callable[[], Pipeline]
    Programs = SearchStrategy[Node] | Callable[[], SearchStrategy[Node]]

Progress = Callable[[Report], None]


def fuzz(
    subject: Subject,
    programs: Programs | None = None,
    *,
    checks: Checks | None = None,
    examples: int | None = 100,
    seconds: float | None = None,
    seed: int = 0,
    shuffle: bool = False,
    shrink: bool = True,
    max_failures: int | None = None,
    executor: Executor | None = None,
    workers: int = 8,
    progress: Progress | None = None,
) -> Report:
    """Test a pass or a pipeline on generated programs until `examples`, `seconds` or `max_failures` run out.

    The programs come from the source language's generator, or else from its declaration. `shuffle`
    gives each program its own legal order of the passes. An `executor` is given work for `workers` at a
    time; if it has other processes, `subject` and `programs` must be functions that can be pickled, and
    each process calls them once. Ctrl-C ends the campaign, and the report says so.
    """
    plan = _Plan(subject, programs, checks or Checks(), seed, shuffle)
    trial = plan.trial()
    numbers = _numbers(examples, seconds)
    verdicts = _on_executor(plan, numbers, executor, workers) if executor else _here(trial, numbers)
    return run_trial(trial, verdicts, shrink=shrink, max_failures=max_failures, progress=progress)


def make_trial(subject: Subject, programs: Programs | None, checks: Checks, seed: int) -> Trial:
    pipeline = Pipeline(subject) if isinstance(subject, Pass | Pipeline) else subject()
    checks.validate(pipeline)
    programs = pipeline.source.generator if programs is None else programs
    if programs is None:  # a grammar knows nothing of scopes or types, so errors are to be expected
        return Trial(pipeline, trees(pipeline.source), replace(checks, errors_allowed=True), seed)
    return Trial(pipeline, programs() if callable(programs) else programs, checks, seed)


def run_trial(
    trial: Trial,
    verdicts: Generator[Verdict, None, None] | int,
    *,
    shrink: bool = True,
    max_failures: int | None = None,
    progress: Progress | None = None,
) -> Report:
    """Count the verdicts, or as many as are asked for, and shrink the first failure of each kind."""
    report = Report(trial.pipeline, trial.seed, trial.checks)

    def improve(failure: Failure) -> None:
        report.failures[-1] = failure

    try:
        with closing(_here(trial, range(verdicts)) if isinstance(verdicts, int) else verdicts) as source:
            for number, verdict in enumerate(source):
                report.add(verdict)
                fault = verdict.fault
                if fault and all(fault.signature != known.fault.signature for known in report.failures):
                    report.failures.append(trial.failure(number, fault))
                    if shrink:
                        trial.shrink(report.failures[-1], improve)
                if progress:
                    progress(report)
                if len(report.failures) == max_failures:
                    break
    except KeyboardInterrupt:
        report.interrupted = True
    return report


@dataclass(frozen=True, eq=False)
class _Plan:
    """A campaign in a form that can be sent to a worker."""

    subject: Subject
    programs: Programs | None
    checks: Checks
    seed: int
    shuffle: bool
    identity: uuid.UUID = field(default_factory=uuid.uuid4)  # which its copies share

    def __hash__(self) -> int:
        return hash(self.identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Plan) and other.identity == self.identity

    def trial(self) -> Trial:
        return replace(make_trial(self.subject, self.programs, self.checks, self.seed), shuffle=self.shuffle)


_trial_in_worker = functools.lru_cache(maxsize=4)(_Plan.trial)


def _work(plan: _Plan, number: int) -> Verdict:
    return _trial_in_worker(plan).verdict(number)


def _numbers(examples: int | None, seconds: float | None) -> Iterable[int]:
    numbers = itertools.count() if examples is None else range(examples)
    if seconds is None:
        return numbers
    deadline = time.monotonic() + seconds
    return itertools.takewhile(lambda number: number == 0 or time.monotonic() < deadline, numbers)


def _here(trial: Trial, numbers: Iterable[int]) -> Generator[Verdict, None, None]:
    for number in numbers:
        yield trial.verdict(number)


def _on_executor(
    plan: _Plan, numbers: Iterable[int], executor: Executor, workers: int
) -> Generator[Verdict, None, None]:
    pending: deque[Future[Verdict]] = deque()
    try:
        for number in numbers:
            pending.append(executor.submit(_work, plan, number))
            if len(pending) > 3 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
