"""What the harness found out about one program."""

from __future__ import annotations

import difflib
import itertools
from dataclasses import dataclass
from typing import Literal

from nanopass.execution import Outcome

Property = Literal[
    "crash",  # the pass raised an exception, or left its output language
    "error",  # it reported an error in a valid program
    "invariant",  # its output breaks an invariant of the language, or fails the pass's own check
    "behaviour",
    "interpreter",  # the interpreter raised an exception on its output
    "oracle",
    "agreement",  # of two pipelines
    "text",
    "determinism",
    "idempotence",
    "cost",
]


@dataclass(frozen=True)
class Fault:
    """A property that a pass broke. `before` and `after` are the text of its input and output."""

    culprit: str  # its label in the pipeline
    broken: Property
    message: str
    before: str = ""
    after: str = ""

    @property
    def signature(self) -> tuple[str, str]:
        """Faults with the same signature are taken to be one bug."""
        return self.culprit.partition(":")[0], self.broken

    def difference(self) -> str:
        """The IR before and after: as one marked listing if they are alike, else one after the other."""
        before, after = self.before.splitlines(), self.after.splitlines()
        if before and after and before != after and len(set(before) & set(after)) * 3 >= len(set(before)):
            marked = list(difflib.unified_diff(before, after, lineterm="", n=20))[2:]
            return "\n".join([f"Before (-) and after (+) '{self.culprit}':", *marked[1:]])
        sides = ("Before", self.before), ("After", self.after)
        return "\n\n".join([f"{side} '{self.culprit}':\n{text.rstrip()}" for side, text in sides if text])

    def __str__(self) -> str:
        return f"'{self.culprit}' {self.message}"


@dataclass(frozen=True)
class Verdict:
    """The result for one program. It passed only if it has neither a `fault` nor a `doubt`."""

    fault: Fault | None = None
    doubt: str | None = None  # why the result is inconclusive
    trap: str | None = None  # how the program trapped from the start, if it did
    runs: int = 0  # stages at which its behaviour was compared or taken as the standard
    changed: tuple[str, ...] = ()  # the labels of the passes that changed it
    rules: frozenset[tuple[str, str]] = frozenset()  # pass and rule, of those that fired
    productions: frozenset[str] = frozenset()  # qualified names, of those that occurred

    @property
    def passed(self) -> bool:
        return self.fault is None and self.doubt is None


def disagreement(expected: Outcome, found: Outcome) -> str | None:
    """How `found` contradicts `expected`, if it does.

    What follows a trap has no meaning, so a pass may remove one. A run that was cut short contradicts
    only by what it has printed.
    """
    known = len(found.stdout) if found.inconclusive else None
    if expected.trap:
        known = min(len(expected.stdout), len(expected.stdout) if known is None else known)
    if found.trap and not found.inconclusive and not expected.trap:
        return f"it traps: {found.trap}"
    if expected.stdout[:known] != found.stdout[:known]:
        return _first_different_line(expected.stdout, found.stdout)
    if expected.trap or found.trap:
        return None
    if expected.status != found.status:
        return f"the exit status is {found.status}, not {expected.status}"
    for name, value in expected.values.items():
        other = found.values.get(name, value)
        if other != value and (other == other or value == value):  # one NaN is as good as another
            return f"{name} is {other}, not {value}"
    return None


def _first_different_line(expected: bytes, found: bytes) -> str:
    pairs = itertools.zip_longest(expected.splitlines(True), found.splitlines(True), fillvalue=b"")
    number, right, wrong = next(
        (n, right, wrong) for n, (right, wrong) in enumerate(pairs, 1) if right != wrong
    )
    column = next((at for at, (one, other) in enumerate(zip(right, wrong, strict=False)) if one != other), 0)
    start = max(0, column - 60)

    def shown(line: bytes) -> str:
        text = line[start : start + 120].decode(errors="replace")
        return "…" * bool(start) + repr(text) if line else "missing"

    return f"line {number} of the output is {shown(wrong)}, not {shown(right)}"
