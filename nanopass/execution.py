"""What it means to run a program: the one interface of every interpreter and virtual machine."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import BinaryIO

from nanopass.position import Position


@dataclass(frozen=True, kw_only=True)
class RunSettings:
    """The world that a program runs in. With no `stdout`, output is captured in the `Outcome`."""

    arguments: tuple[str, ...] = ("a.out",)
    stdin: BinaryIO | bytes = b""
    stdout: BinaryIO | None = None
    stderr: BinaryIO | None = None
    max_steps: int | None = None
    max_memory: int | None = None
    directory: str | None = None  # the one real folder that the program may use
    real_time: bool = False  # if not, the program sees a simulated clock, so that runs repeat exactly
    trace: Callable[[str], None] | None = None  # called with a line for each step
    inputs: Mapping[str, int | float] = field(default_factory=dict)  # a listing's free names, or `a[4]`


class Trap(Exception):
    """The program did something without meaning, such as dividing by zero."""

    def __init__(self, message: str, position: Position | None = None) -> None:
        super().__init__(message, position)
        self.message = message
        self.position = position
        self.calls: tuple[tuple[str, Position | None], ...] = ()  # function and place, innermost first

    def __str__(self) -> str:
        return self.message


class LimitReached(Trap):
    """The run used up its steps, stack or memory, and so says nothing about the program."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """How a run ended. An interpreter returns a trap here; it does not raise it."""

    status: int = 0
    stdout: bytes = b""
    stderr: bytes = b""
    trap: Trap | None = None
    steps: int = 0
    cost: int = 0
    values: Mapping[str, int | float] = field(default_factory=dict)  # a listing's names, at the end

    def __post_init__(self) -> None:
        if not isinstance(self.status, int):
            raise TypeError(f"an Outcome's status is an int, not {self.status!r}")
        if not isinstance(self.stdout, bytes) or not isinstance(self.stderr, bytes):
            raise TypeError("an Outcome's stdout and stderr are bytes; write text.encode()")

    @property
    def inconclusive(self) -> bool:
        """Whether a limit cut the run short."""
        return isinstance(self.trap, LimitReached)
