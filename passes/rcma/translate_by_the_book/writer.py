"""What the translation of one function writes to, and what it must remember."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from string import ascii_uppercase

from languages.rcma import nodes as r
from nanopass.codegen import Physical


def letters() -> Iterator[str]:
    """Labels as the course has them: A, B, … Z, and then A1, B1, …"""
    for round in count():
        yield from [f"{letter}{round or ''}" for letter in ascii_uppercase if letter != "R"]


@dataclass
class Writer:
    """Call it with instructions. Its lists follow the loops and switches, innermost last."""

    code: list[r.Instruction]
    registers: dict[str, Physical]
    labels: Iterator[str]
    in_main: bool = False
    breaks: list[str] = field(default_factory=list)
    continues: list[str | None] = field(default_factory=list)  # None until a `continue` needs the label
    cases: list[dict[int | None, str]] = field(default_factory=list)  # None is the default
    named: dict[str, str] = field(default_factory=dict)

    def __call__(self, *instructions: r.Instruction) -> None:
        self.code += instructions

    def label(self) -> str:
        """A new label."""
        return next(self.labels)

    def label_called(self, name: str) -> str:
        """The label for one of the function's own."""
        if name not in self.named:
            self.named[name] = self.label()
        return self.named[name]
