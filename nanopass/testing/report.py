"""What a campaign found, and what it never tried."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from nanopass.passes.base import Pass
from nanopass.passes.pipeline import Pipeline
from nanopass.testing.examiner import Checks, qualified
from nanopass.testing.failure import Failure
from nanopass.testing.verdict import Verdict

FORMAT = "nanopass-fuzz-report"
VERSION = 1


@dataclass
class Report:
    """The results of a campaign so far. Each program is counted as passed, inconclusive or failed."""

    pipeline: Pipeline
    seed: int
    checks: Checks
    passed: int = 0
    failed: int = 0
    trapped: int = 0  # of those that passed: they agree only up to the trap
    uncompared: int = 0  # of those that passed: fewer than two stages could be run
    doubts: Counter[str] = field(default_factory=Counter)  # why programs were inconclusive
    failures: list[Failure] = field(default_factory=list)  # one for each pass and property
    changed: Counter[str] = field(default_factory=Counter)  # programs, by the name of the pass
    interrupted: bool = False
    _rules: set[tuple[str, str]] = field(default_factory=set)
    _productions: set[str] = field(default_factory=set)

    def add(self, verdict: Verdict) -> None:
        """Count one program."""
        self.passed += verdict.passed
        self.failed += verdict.fault is not None
        self.trapped += verdict.passed and verdict.trap is not None
        self.uncompared += verdict.passed and verdict.runs + bool(self.checks.oracle) < 2
        if verdict.doubt and not verdict.fault:
            self.doubts[verdict.doubt] += 1
        self.changed.update(dict.fromkeys([label.partition(":")[0] for label in verdict.changed], 1))
        self._rules |= verdict.rules
        self._productions |= verdict.productions

    @property
    def inconclusive(self) -> int:
        return self.doubts.total()

    @property
    def examples(self) -> int:
        return self.passed + self.failed + self.inconclusive

    @property
    def _tested(self) -> list[Pass]:
        steps = zip(self.pipeline.labels, self.pipeline, strict=True)
        return [step for label, step in steps if self.checks.selects(label)]

    @property
    def unused_rules(self) -> dict[str, list[str]]:
        """For each pass that was tested, the rules that never changed anything."""
        return {
            step.name: [rule for rule in step.rules if (step.name, rule) not in self._rules]
            for step in self._tested
        }

    @property
    def unused_productions(self) -> dict[str, list[str]]:
        """The productions that never occurred, each under the first language that has it."""
        unused, seen = {}, set(self._productions)
        given = [step.source for step in self._tested]
        for language in dict.fromkeys(given if self.checks.only else self.pipeline.languages):
            missing = [kind for kind in language.reachable() if qualified(kind) not in seen]
            seen |= set(map(qualified, missing))
            if missing:
                unused[language.name] = [kind.__name__ for kind in missing]
        return unused

    @property
    def summary(self) -> str:
        """The counts, on one line."""
        trapped = f" ({self.trapped} of them up to a trap)" if self.trapped else ""
        uncompared = f" ({self.uncompared} with no behaviour to compare)" if self.uncompared else ""
        passed = f"{self.passed} passed{trapped}{uncompared}"
        counts = f"{passed}, {self.inconclusive} inconclusive, {self.failed} failed"
        start = "Interrupted after " if self.interrupted else ""
        return f"{start}{self.examples} programs with seed {self.seed}: {counts}"

    def to_json(self) -> dict[str, object]:
        """The report as plain data, with a format version."""
        counts = (
            "seed",
            "examples",
            "passed",
            "trapped",
            "uncompared",
            "inconclusive",
            "failed",
            "interrupted",
        )
        return {
            "format": FORMAT,
            "version": VERSION,
            **{name: getattr(self, name) for name in counts},
            "doubts": dict(self.doubts),
            "passes": [
                {"name": name, "changed": self.changed[name], "unused_rules": rules}
                for name, rules in self.unused_rules.items()
            ],
            "unused_productions": self.unused_productions,
            "failures": [failure.to_json() for failure in self.failures],
        }

    def __str__(self) -> str:
        if not self.examples:  # every rule and production would be listed as unused
            return self.summary
        unused = self.unused_rules
        width = max(map(len, ["pass", *unused]))
        lines = [f"{'pass':{width}}  changed  rules never fired"]
        lines += [
            f"{name:{width}}  {self.changed[name]:7}  {', '.join(rules)}".rstrip()
            for name, rules in unused.items()
        ]
        if productions := self.unused_productions:
            lines += ["", "Productions never seen:"]
            lines += [f"  {language}: {', '.join(names)}" for language, names in productions.items()]
        if self.doubts:
            lines += [
                "",
                "Inconclusive:",
                *[f"  {count} × {why}" for why, count in self.doubts.most_common(10)],
            ]
        return "\n".join([*lines, "", self.summary])
