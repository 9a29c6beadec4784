"""Take one program through a pipeline, and test every property after every pass.

Stages are examined in order, so the first fault found names the first pass at fault.
"""

from __future__ import annotations

import traceback
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar, cast

from nanopass.depth import retry_on_deep_stack
from nanopass.diagnostics import CompileError, did_you_mean
from nanopass.execution import Outcome, RunSettings
from nanopass.language import Language, NotInLanguage
from nanopass.nodes.node import Node
from nanopass.nodes.traversal import contains
from nanopass.passes.base import Pass, PassFault, PassResult
from nanopass.passes.pipeline import Pipeline
from nanopass.source import SourceFiles
from nanopass.testing.verdict import Fault, Property, Verdict, disagreement

T = TypeVar("T")

Memo = dict[Hashable, object]
"""Work already done. Passes and interpreters are pure, so examinations may share one."""


@dataclass(frozen=True, kw_only=True)
class Checks:
    """What to test. By default that is every property of every pass."""

    only: tuple[str, ...] = ()  # test just these passes; the earlier ones make their input
    oracle: str | None = None  # one of the source language's oracles
    quick: bool = False  # compare just the first and last stages that run, and look closer if they differ
    text: bool = True  # also read each stage's text back, and repeat the next pass on what was read
    errors_allowed: bool = False  # a program with a compile error is inconclusive, not a fault
    settings: RunSettings = field(default_factory=lambda: RunSettings(max_steps=300_000))

    def validate(self, pipeline: Pipeline) -> None:
        """Raise `UnknownPass` or `ValueError` if they name something that the pipeline lacks."""
        for name in self.only:
            pipeline[name]
        oracles = pipeline.source.oracles
        if self.oracle is not None and self.oracle not in oracles:
            hint = did_you_mean(self.oracle, oracles) or f"; it has {', '.join(oracles) or 'none'}"
            raise ValueError(f"{pipeline.source.name} has no oracle '{self.oracle}'{hint}")
        if self.oracle and not any(language.interpreter for language in self.needed(pipeline).languages):
            raise ValueError(
                f"no stage that is tested can be run, so none can be compared with {self.oracle}"
            )

    def needed(self, pipeline: Pipeline) -> Pipeline:
        """The pipeline up to the last pass that is tested."""
        tested = [index for index, label in enumerate(pipeline.labels, 1) if self.selects(label)]
        return pipeline[: max(tested, default=0)]

    def selects(self, label: str) -> bool:
        return not self.only or any(
            name in (label, label.partition(":")[0], f"{label}:1") for name in self.only
        )


def examine(pipeline: Pipeline, program: Node, checks: Checks, memo: Memo | None = None) -> Verdict:
    memo = {} if memo is None else memo
    verdict = _Examination(pipeline, program, checks, memo).verdict()
    if checks.quick and verdict.fault:
        closer = _Examination(pipeline, program, replace(checks, quick=False, text=False), memo).verdict()
        return closer if closer.fault else verdict
    return verdict


def qualified(production: type[Node]) -> str:
    return f"{production.__module__}.{production.__qualname__}"


class _Stage(NamedTuple):
    label: str
    language: Language
    tree: Node


class _Broken(Exception):
    def __init__(self, broken: Property, message: str) -> None:
        self.broken = broken
        self.message = message


class _Examination:
    def __init__(self, pipeline: Pipeline, program: Node, checks: Checks, memo: Memo) -> None:
        self.pipeline, self.program, self.checks, self.memo = pipeline, program, checks, memo
        self.before = self.after = _Stage("the input", pipeline.source, program)
        self.runnable: _Stage | None = None  # the latest stage with an interpreter
        self.expected: Outcome | None = None
        self.trap: str | None = None
        self.doubt: str | None = None
        self.runs = 0
        self.changed: list[str] = []
        self.rules: set[tuple[str, str]] = set()
        self.productions: set[type[Node]] = set()

    def verdict(self) -> Verdict:
        fault = None
        try:
            self._walk()
        except _Broken as failure:
            fault = self._fault(failure)
        return Verdict(
            fault,
            self.doubt,
            self.trap,
            self.runs,
            tuple(self.changed),
            frozenset(self.rules),
            frozenset(map(qualified, self.productions)),
        )

    def _walk(self) -> None:
        checks = self.checks
        steps = list(zip(self.pipeline.labels, self.pipeline.passes, strict=True))
        while steps and not checks.selects(steps[-1][0]):
            steps.pop()
        self._arrive()
        for label, step in steps:
            self.before, self.after = self.after, _Stage(label, step.target, self.after.tree)
            if (result := self._apply(step, self.before.tree)) is None:
                return
            self.after = _Stage(label, step.target, result.tree)
            self.rules |= {(step.name, rule) for rule in result.fired}
            if result.tree != self.before.tree:
                self.changed.append(label)
            if checks.selects(label) and not checks.quick:
                self._test(step)
            self._arrive()
        if checks.quick and self.runnable:
            self._compare(self.runnable)

    def _arrive(self) -> None:
        """Note what a stage holds. The first that can run sets the standard for the rest."""
        stage = self.after
        self.productions |= {kind for kind in stage.language.productions if contains(stage.tree, kind)}
        if stage.language.interpreter is None:
            return
        first, self.runnable = self.runnable is None, stage
        if first and (self.checks.oracle or self.checks.quick or not self.checks.only):
            self._take_as_standard(stage)
            self._consult_oracle()

    def _once(self, key: Hashable, compute: Callable[[], T]) -> T:
        if key not in self.memo:
            self.memo[key] = compute()
        return cast(T, self.memo[key])

    def _apply(self, step: Pass, tree: Node) -> PassResult | None:
        try:
            return self._once((step.transform, step.target, tree), lambda: step.apply(tree))
        except PassFault as failure:
            inner = "" if failure.faulty.name == step.name else f" in '{failure.faulty.name}'"
            raise _Broken("crash", f"failed{inner}: {failure.problem}{_place(failure.__cause__)}") from None
        except CompileError as failure:
            if not self.checks.errors_allowed:
                raise _Broken("error", f"rejected the program: {failure.diagnostics[0]}") from None
            self.doubt = f"'{self.after.label}' rejected the program"
            return None

    def _test(self, step: Pass) -> None:
        before, after = self.before, self.after
        self._once(("verify", after.language, after.tree), lambda: _verify(after))
        if step.check:
            self._once(
                ("check", step.check, before.tree, after.tree), lambda: _own_check(step, before, after)
            )
        if after.language.interpreter:
            if self.checks.only and self.runnable:  # an earlier pass's fault is not this one's
                self._take_as_standard(self.runnable)
            self._compare(after)
        if after.tree != before.tree:
            if step.idempotent and after.language <= before.language:
                again = self._apply(step, after.tree)
                if again and again.tree != after.tree:
                    raise _Broken("idempotence", "claims to be idempotent, but changes its own output")
            if step.no_costlier:
                self._compare_costs()
        if self.checks.text:
            self._read_back(after)
            self._once(("repeat", step.transform, before.tree), lambda: self._repeat(step))

    def _run(self, stage: _Stage) -> Outcome:
        try:
            return self._once(
                (stage.language.interpreter, stage.tree, self.checks.settings.max_steps),
                lambda: stage.language.run(stage.tree, self.checks.settings),
            )
        except Exception as failure:
            if isinstance(failure, CompileError) and self.expected is None:  # such as a missing function
                raise _Broken("error", f"cannot be run: {failure.diagnostics[0]}") from None
            problem = f"{type(failure).__name__}: {failure}{_place(failure)}"
            message = f"gave a program on which the interpreter of {stage.language.name} fails: {problem}"
            raise _Broken("interpreter", message) from None

    def _take_as_standard(self, stage: _Stage) -> None:
        if self.doubt or self.trap:
            return
        self.expected = self._run(stage)
        self.runs += 1
        if self.expected.inconclusive:
            self.doubt = f"a limit was reached at {_quoted(stage.label)}: {self.expected.trap}"
        elif self.expected.trap:
            self.trap = str(self.expected.trap)

    def _compare(self, stage: _Stage) -> None:
        if self.expected is None or self.doubt:
            return
        found = self._run(stage)
        self.runs += 1
        if difference := disagreement(self.expected, found):
            raise _Broken("behaviour", f"changed the program's behaviour: {difference}")
        if found.inconclusive and not self.trap:
            self.doubt = f"a limit was reached at {_quoted(stage.label)}: {found.trap}"

    def _consult_oracle(self) -> None:
        name = self.checks.oracle
        if name is None or self.expected is None or self.doubt:
            return
        oracle = self.pipeline.source.oracles[name]
        said = self._once((oracle, self.program), lambda: oracle(self.program, self.checks.settings))
        if said.trap and (said.inconclusive or not self.trap):
            self.doubt = str(said.trap)
        elif difference := disagreement(said, self.expected):
            raise _Broken("oracle", f"is the first stage that runs, and disagrees with {name}: {difference}")

    def _compare_costs(self) -> None:
        stages = self.before, self.after
        costs, measure = [stage.language.size(stage.tree) for stage in stages], "size"
        if self.before.language.interpreter and self.after.language.interpreter:
            if self.doubt or self.trap:
                return
            outcomes = [self._run(stage) for stage in stages]
            if any(outcome.cost or outcome.steps for outcome in outcomes):
                costs, measure = [outcome.cost or outcome.steps for outcome in outcomes], "cost of a run"
        if costs[1] > costs[0]:
            raise _Broken(
                "cost", f"claims to be no costlier, but the {measure} rose from {costs[0]} to {costs[1]}"
            )

    def _read_back(self, stage: _Stage) -> Node:
        return self._once(("text", stage.language.syntax, stage.tree), lambda: _reread(stage))

    def _repeat(self, step: Pass) -> None:
        """Run the pass again, on its input as read from text: that has other positions and no sharing."""
        try:
            tree = self.before.tree if self.before.tree is self.program else self._read_back(self.before)
        except _Broken:
            tree = self.before.tree  # the fault of a pass that is not being tested
        try:
            same = step(tree) == self.after.tree
        except (PassFault, CompileError):
            same = False
        if not same:
            raise _Broken(
                "determinism", "gave another result the second time, on its input read back from text"
            )

    def _fault(self, failure: _Broken) -> Fault:
        after = "" if failure.broken in ("crash", "error") else _text(self.after)
        before = "" if isinstance(self.before.tree, SourceFiles) else _text(self.before)
        return Fault(self.after.label, failure.broken, failure.message, before, after)


def _verify(stage: _Stage) -> None:
    try:
        stage.language.verify(stage.tree)
    except NotInLanguage as failure:
        raise _Broken("invariant", f"gave what is {failure}") from None
    except Exception as failure:
        raise _Broken(
            "invariant", f"gave a program that an invariant fails on: {failure!r}{_place(failure)}"
        ) from None


def _own_check(step: Pass, before: _Stage, after: _Stage) -> None:
    @retry_on_deep_stack
    def first_complaint() -> str | None:
        return next(iter(step.check(before.tree, after.tree)), None) if step.check else None

    try:
        complaint = first_complaint()
    except Exception as failure:
        complaint = f"{failure!r}{_place(failure)}"
    if complaint:
        raise _Broken("invariant", f"fails its own check: {complaint}")


def _reread(stage: _Stage) -> Node:
    language = stage.language
    try:
        tree = language.read(language.show(stage.tree))
    except Exception as failure:
        problem = failure if isinstance(failure, CompileError) else f"{failure!r}{_place(failure)}"
        raise _Broken(
            "text", f"gave a program whose text {language.name} cannot read back: {problem}"
        ) from None
    if tree != stage.tree:
        raise _Broken("text", f"gave a program whose text reads back as another program of {language.name}")
    return tree


def _text(stage: _Stage) -> str:
    try:
        return stage.language.show(stage.tree)
    except Exception:  # a printer may rely on the invariant that was broken
        return f"{stage.tree!r}\n"


def _place(failure: BaseException | None) -> str:
    frames = traceback.extract_tb(failure.__traceback__) if failure else ()
    real = [frame for frame in frames if not frame.filename.startswith("<")]
    return f" (raised at {real[-1].filename}:{real[-1].lineno})" if real else ""


def _quoted(label: str) -> str:
    return label if " " in label else f"'{label}'"
