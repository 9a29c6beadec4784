"""A pytest test for every pass, so that a new pass is covered as soon as it joins a pipeline."""

from __future__ import annotations

import os
import shlex
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from nanopass.passes.pipeline import Pipeline
from nanopass.testing.campaign import make_trial, run_trial
from nanopass.testing.examiner import Checks, Memo
from nanopass.testing.properties import require_success

if TYPE_CHECKING:
    from nanopass.testing.campaign import Programs


def pass_tests(
    *pipelines: Pipeline,
    programs: Programs | None = None,
    examples: int = 50,
    seed: int = 0,
    must_fire: bool = False,
) -> Callable[[str], None]:
    """A test that pytest runs once for each pass: write `test_passes = pass_tests(pipeline)`.

    Each tests every property of its pass, wherever it occurs in the pipelines. The tests share their
    work, so together they cost about as much as one campaign. With `must_fire`, a pass that changes no
    program fails.
    """
    import pytest

    memo: Memo = {}
    names = dict.fromkeys([step.name for pipeline in pipelines for step in pipeline])

    def test(name: str) -> None:
        __tracebackhide__ = True
        identity = os.environ.get("PYTEST_CURRENT_TEST", name).removesuffix(" (call)")
        changed = 0
        for pipeline in pipelines:
            if name not in pipeline.labels:
                continue
            trial = replace(make_trial(pipeline, programs, Checks(only=(name,)), seed), memo=memo)
            report = run_trial(trial, examples, max_failures=1)
            for failure in report.failures:
                if failure.fault.signature[0] in names.keys() - {name}:
                    pytest.skip(f"its input cannot be made: '{failure.fault.culprit}' fails first")
            changed += require_success(report, f"pytest {shlex.quote(identity)}").changed[name]
        assert changed or not must_fire, f"'{name}' changed none of the programs"

    parametrized: Callable[[str], None] = pytest.mark.parametrize("name", names)(test)
    return parametrized
