"""Translate the code from one hot address onwards into a Python function.

A block is a tree of paths. It follows jumps, nests the rarer side of a branch under an `if`, and loops
when it comes back to its start. It counts steps only where a path ends, and returns the next address:

    0: jumpz R1 3           while True:
    1: sub R1 R1 R2             if r1 == 0:
    2: jump 0                       steps += 1; return 3
                                r1 = r1 - r2
                                steps += 3; continue
"""

import re
from collections import deque
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import CellType, CodeType, FunctionType
from typing import NamedTuple

MAX_INSTRUCTIONS = 160  # in one block, since paths that meet again are written twice
MAX_NESTING = 12
RARE = 8  # a side of a branch is left out when it ran this many times less often than the branch


class Translation(NamedTuple):
    """One instruction as Python. Build it from numbers and your own words, never from the user's text.

    Each statement is one line. The names in it are the machine's cells, the names in its namespace,
    and scratch variables. It may raise any exception to hand the instruction to the stepper, provided
    that the instruction has changed nothing yet.

    `target` is where it jumps: an address, or an expression that is evaluated before the statements.
    A jump to an address may have a `condition`, and then has no statements.
    """

    statements: Sequence[str] = ()
    target: int | str | None = None
    condition: str | None = None


class Progress(NamedTuple):
    """Where a path has got to, and what it has run but not yet counted."""

    address: int
    steps: int = 0
    added_cost: int = 0


@dataclass
class _Path:
    start: Progress
    depth: int
    seen: set[int]
    lines: "list[tuple[str, Progress] | _Path]" = field(default_factory=list)

    def add(self, text: str, progress: Progress) -> None:
        self.lines.append((" " * self.depth + text, progress))

    def flattened(self) -> Iterator[tuple[str, Progress]]:
        for line in self.lines:
            if isinstance(line, _Path):
                yield from line.flattened()
            else:
                yield line


@dataclass
class BlockWriter:
    """Writes the lines of one block, each with the progress made before it."""

    start: int
    translate: Callable[[int], Translation | None]
    added_cost: Callable[[int], int]
    heat: Sequence[int]  # for each instruction, then for the end of the code and for the host
    translated: Container[int]
    max_steps: int | None
    size: int = 0
    waiting: deque[_Path] = field(default_factory=deque)

    def write(self) -> list[tuple[str, Progress]]:
        """The lines, or none if the first instruction has no translation."""
        entry = Progress(self.start)
        trunk = _Path(entry, 1, set())
        self.waiting.append(trunk)
        while self.waiting:
            self._follow(self.waiting.popleft())
        if not self.size:
            return []
        head = ["while True:"]
        if self.max_steps is not None:
            head.append(f" if steps > {self.max_steps - self.size}: raise OverflowError")
        return [*[(text, entry) for text in head], *trunk.flattened()]

    def _follow(self, path: _Path) -> None:
        here = path.start
        while (translation := self._next(here.address, path)) is not None:
            path.seen.add(here.address)
            self.size += 1
            statements, target, condition = translation
            after = Progress(
                here.address + 1, here.steps + 1, here.added_cost + self.added_cost(here.address)
            )
            if isinstance(target, str):
                path.add(f"target = ({target}) | 0", here)  # `|` refuses anything but an integer
                path.add(f"if not 0 <= target < {len(self.heat)}: raise IndexError", here)
            for statement in statements:
                path.add(statement, here)
            if isinstance(target, str):
                return self._leave(path, after, "return target")
            if target is None:
                here = after
            elif condition is None:
                here = after._replace(address=target)
            else:
                here = self._branch(path, here, condition, after._replace(address=target), after)
        self._stop(path, here)

    def _next(self, address: int, path: _Path) -> Translation | None:
        end = len(self.heat) - 2
        if address >= end or address in path.seen or address in self.translated:
            return None
        translation = self.translate(address) if self.size < MAX_INSTRUCTIONS else None
        if translation and isinstance(translation.target, int) and not 0 <= translation.target <= end:
            return None
        return translation

    def _branch(
        self, path: _Path, here: Progress, condition: str, side: Progress, main: Progress
    ) -> Progress:
        if self.heat[side.address] > self.heat[main.address]:
            condition, side, main = f"not ({condition})", main, side
        path.add(f"if {condition}:", here)
        branch = _Path(side, path.depth + 1, set(path.seen))
        path.lines.append(branch)
        if branch.depth < MAX_NESTING and self.heat[side.address] * RARE >= self.heat[here.address]:
            self.waiting.append(branch)
        else:
            self._stop(branch, side)
        return main

    def _stop(self, path: _Path, here: Progress) -> None:
        self._leave(path, here, "continue" if here.address == self.start else f"return {here.address}")

    def _leave(self, path: _Path, here: Progress, statement: str) -> None:
        cost = f"added_cost += {here.added_cost}; " if here.added_cost else ""
        path.add(f"steps += {here.steps}; {cost}{statement}", here)


_WORD = re.compile(r"[A-Za-z_]\w*")


def compile_block(
    name: str, lines: Sequence[str], cells: Mapping[str, CellType], namespace: dict[str, object]
) -> Callable[[], int]:
    """Make a function of `lines`, in which the names of `cells` are those very cells."""
    body = "\n  ".join(lines)
    shared = ", ".join([word for word in dict.fromkeys(_WORD.findall(body)) if word in cells])
    source = f"def enclosing({shared}):\n def {name}():\n  nonlocal {shared}\n  {body}"
    code = _inner_code(_inner_code(compile(source, "<translated block>", "exec")))
    return FunctionType(code, namespace, closure=tuple([cells[word] for word in code.co_freevars]))


def _inner_code(code: CodeType) -> CodeType:
    return next(constant for constant in code.co_consts if isinstance(constant, CodeType))
