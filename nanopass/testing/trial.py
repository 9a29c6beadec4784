"""One campaign's subject: how to make example *n*, judge it, and shrink it if it fails."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from nanopass.nodes.node import Node
from nanopass.passes.pipeline import Pipeline
from nanopass.testing.choices import Record, ReplayedChoices
from nanopass.testing.examiner import Checks, Memo, examine
from nanopass.testing.failure import Failure
from nanopass.testing.generation import recorded_example
from nanopass.testing.orders import shuffled
from nanopass.testing.shrinking import shrink_record
from nanopass.testing.verdict import Fault, Verdict, disagreement

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

MAX_SHRINK_TESTS = 600


@dataclass(frozen=True)
class Trial:
    pipeline: Pipeline
    programs: SearchStrategy[Node]
    checks: Checks
    seed: int = 0
    shuffle: bool = False
    rival: Pipeline | None = None  # it must agree with `pipeline`
    memo: Memo | None = None

    def verdict(self, number: int) -> Verdict:
        program, _ = recorded_example(self.programs, self.seed, number)
        return self._judge(self._pipeline(number), program, self.checks)

    def _pipeline(self, number: int) -> Pipeline:
        return (
            shuffled(self.pipeline, f"{self.seed}/{number}", self.checks.only)
            if self.shuffle
            else self.pipeline
        )

    def _judge(self, pipeline: Pipeline, program: Node, checks: Checks) -> Verdict:
        memo = {} if self.memo is None else self.memo
        verdict = examine(pipeline, program, checks, memo)
        if self.rival is None or not verdict.passed:
            return verdict
        other = examine(self.rival, program, checks, memo)
        if not other.passed:
            return replace(verdict, fault=other.fault, doubt=other.doubt)
        ends = [(each.target, each(program)) for each in (pipeline, self.rival)]
        first, second = [language.run(tree, checks.settings) for language, tree in ends]
        if difference := disagreement(first, second) if second.trap is None else disagreement(second, first):
            message = f"ends a second pipeline that disagrees with the first: {difference}"
            texts = [language.show(tree) for language, tree in ends]
            return replace(
                verdict, fault=Fault(("the input", *self.rival.labels)[-1], "agreement", message, *texts)
            )
        if first.inconclusive or second.inconclusive:
            return replace(verdict, doubt="a limit was reached at the end of a pipeline")
        return verdict

    def failure(self, number: int, fault: Fault) -> Failure:
        """The failing example as it was generated."""
        program, _ = recorded_example(self.programs, self.seed, number)
        order = tuple([step.name for step in self._pipeline(number)]) if self.shuffle else ()
        return Failure(program, self.pipeline.source, fault, self.seed, number, order)

    def shrink(self, failure: Failure, found: Callable[[Failure], None]) -> None:
        """Give `found` ever smaller failures of the same kind, so that stopping loses nothing."""
        from nanopass.testing.strategies import Rejected

        assert failure.example is not None
        pipeline = self._pipeline(failure.example)
        checks = self.checks if self.rival else narrowed(self.checks, failure.fault, pipeline)
        best, tried = failure, {failure.program}

        def accept(record: Record) -> bool:
            nonlocal best
            if len(tried) > MAX_SHRINK_TESTS:
                return False
            try:
                candidate = replace(best, program=ReplayedChoices(record).draw(self.programs))
            except Rejected:
                return False
            if candidate.program in tried or len(candidate.source) > len(best.source):
                return candidate.program == best.program
            tried.add(candidate.program)
            fault = self._judge(pipeline, candidate.program, checks).fault
            if fault is None or fault.signature != failure.fault.signature:
                return False
            found(best := replace(candidate, fault=fault))
            return True

        shrink_record(recorded_example(self.programs, self.seed, failure.example)[1], accept)


def narrowed(checks: Checks, fault: Fault, pipeline: Pipeline) -> Checks:
    """The least checking that can find this fault again."""
    return replace(
        checks,
        only=(fault.signature[0],) if fault.culprit in pipeline.labels else checks.only,
        oracle=checks.oracle if fault.broken == "oracle" else None,
        quick=False,
        text=fault.broken in ("text", "determinism"),
    )
