"""Errors and warnings about the user's program.

A pass raises `CompileError` to stop at once, or calls `error` and `warning` and carries on, so that
one run reports several. What it reports is part of its result: nothing is printed from here.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

from nanopass.position import Position, ambient

MAX_ERRORS = 20


class Diagnostic(NamedTuple):
    """One message about one place."""

    severity: Literal["error", "warning", "note"]
    message: str
    position: Position | None = None

    def __str__(self) -> str:
        place = f"{self.position}: " if self.position else ""
        return f"{place}{self.severity}: {self.message}"


class CompileError(Exception):
    """The input is wrong. Give one message and its position, or several diagnostics."""

    def __init__(self, problem: str | Iterable[Diagnostic], position: Position | None = None) -> None:
        if isinstance(problem, str):
            problem = [Diagnostic("error", problem, position or ambient.position)]
        self.diagnostics = tuple(problem)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


_TOO_MANY = Diagnostic("note", f"stopping after {MAX_ERRORS} errors")
_reported: ContextVar[list[Diagnostic] | None] = ContextVar("reported", default=None)


def error(message: str, position: Position | None = None) -> None:
    """Report an error and carry on; the pass fails when it ends. Outside a pass, fail now."""
    reported = _reported.get()
    if reported is None:
        raise CompileError(message, position)
    reported.append(Diagnostic("error", message, position or ambient.position))
    if sum(item.severity == "error" for item in reported) >= MAX_ERRORS:
        raise CompileError([_TOO_MANY])


def warning(message: str, position: Position | None = None) -> None:
    """Report something suspect. The position defaults to that of the node being rewritten."""
    reported = _reported.get()
    if reported is not None:
        reported.append(Diagnostic("warning", message, position or ambient.position))


@contextmanager
def collect_diagnostics() -> Iterator[list[Diagnostic]]:
    """Gather what `error` and `warning` report; any error becomes one `CompileError` at the end."""
    reported: list[Diagnostic] = []
    token = _reported.set(reported)
    try:
        yield reported
    except CompileError as failure:
        raise CompileError(dict.fromkeys([*reported, *failure.diagnostics])) from None
    finally:
        _reported.reset(token)
    reported[:] = dict.fromkeys(reported)
    if any(item.severity == "error" for item in reported):
        raise CompileError(reported)


def did_you_mean(name: str, candidates: Iterable[str]) -> str:
    """`"; did you mean 'x'?"` for the candidate nearest to `name`, or `""` if none is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(name, sorted(candidates), n=1, cutoff=0.55)
    return f"; did you mean '{nearest[0]}'?" if nearest else ""


def in_source_order(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Sorted by place, up to the limit on errors. A note stays behind the message that it follows."""
    files: dict[str, int] = {}
    place = (0, 0, 0)
    placed = []
    for item in dict.fromkeys(diagnostics):
        if item.position and item.severity != "note":
            place = files.setdefault(item.position.file, len(files)), item.position.line, item.position.column
        if item != _TOO_MANY:
            placed.append((place, item))
    ordered = [item for _, item in sorted(placed, key=lambda pair: pair[0])]
    errors = [index for index, item in enumerate(ordered) if item.severity == "error"]
    return ordered if len(errors) < MAX_ERRORS else [*ordered[: errors[MAX_ERRORS - 1] + 1], _TOO_MANY]
