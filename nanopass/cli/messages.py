"""What the command line says on standard error: diagnostics, traps and faulty passes."""

import os
import sys
import unicodedata
from collections.abc import Iterable
from itertools import groupby

import click

import nanopass
from nanopass import CompileError, Diagnostic, PassFault, Position, SourceFile, Trap, read_source

_COLOURS = {"error": "red", "warning": "magenta", "note": "cyan"}
_EXCERPT_WIDTH = 160
_MAX_CALLS = 16

_lines_of: dict[str, list[str]] = {}


def remember(file: SourceFile) -> None:
    """Keep a file's text for excerpts: a pipe cannot be read twice."""
    _lines_of[file.name] = file.text.split("\n")


def say(text: str) -> None:
    """One message, in colour only on a terminal."""
    click.echo(text, err=True, color=sys.stderr.isatty() and not os.environ.get("NO_COLOR"))


def complain(message: str) -> None:
    """An error with no place in a file."""
    report([Diagnostic("error", message)])


def report(diagnostics: Iterable[Diagnostic]) -> None:
    """Each as `file:line:column: error: message`, then the source line and a caret."""
    for severity, message, position in diagnostics:
        place = click.style(visible(f"{position or 'nanopass'}:"), bold=True)
        text = "\n".join(map(visible, message.split("\n")))
        say(f"{place} {click.style(f'{severity}:', fg=_COLOURS[severity], bold=True)} {text}")
        if position and (line := _source_line(position)):
            say(_excerpt(line, position.column))


def _source_line(position: Position) -> str:
    if position.file not in _lines_of and os.path.isfile(position.file):
        try:
            remember(read_source(position.file))
        except (OSError, CompileError):
            return ""
    lines = _lines_of.get(position.file, [])
    return lines[position.line - 1] if 0 < position.line <= len(lines) else ""


def _excerpt(line: str, column: int) -> str:
    start = max(0, column - 1 - _EXCERPT_WIDTH // 2) if len(line) > _EXCERPT_WIDTH else 0
    shown = visible(line[start : start + _EXCERPT_WIDTH])
    margin = "".join(map(_blank, shown[: column - 1 - start]))
    return f"  {shown}\n  {margin}{click.style('^', fg='green', bold=True)}"


def _blank(char: str) -> str:
    """Space as wide as the character."""
    if char == "\t":
        return char
    return "" if unicodedata.combining(char) else "  " if unicodedata.east_asian_width(char) in "WF" else " "


def visible(text: str) -> str:
    """Control characters from a user's file must not drive the terminal."""
    return "".join("\ufffd" if unicodedata.category(char) == "Cc" and char != "\t" else char for char in text)


def report_trap(trap: Trap) -> None:
    """The trap with its source line, then the calls that led to it."""
    report([Diagnostic("error", trap.message, trap.position)])
    lines = []
    for (function, position), repeats in groupby(trap.calls):
        count = sum(1 for _ in repeats)
        place = f" at {position}" if position else ""
        lines.append(visible(f"  in {function}{place}{f' ({count} times)' if count > 1 else ''}"))
    if len(lines) > _MAX_CALLS:
        lines[_MAX_CALLS - 4 : -3] = [f"  … {len(lines) - _MAX_CALLS + 1} more"]
    for line in lines:
        say(line)


def report_fault(fault: PassFault) -> None:
    """Name the pass and save its input."""
    import tempfile

    complain(str(fault))
    if fault.__cause__:
        report_origin(fault.__cause__)
    language = fault.faulty.source
    try:
        text = language.show(fault.tree)
        with tempfile.NamedTemporaryFile(prefix="nanopass-fault-", suffix=".ir", delete=False) as saved:
            saved.write(text.encode(errors="backslashreplace"))
        report([Diagnostic("note", f"its input, in {language.name}, is saved in {saved.name}")])
    except Exception as failure:  # the language's printer may be as faulty as the pass
        report([Diagnostic("note", f"its input could not be saved: {failure}")])


def report_origin(failure: BaseException) -> None:
    """The line of Python at fault, if it is outside the framework; all of them if NANOPASS_DEBUG is set."""
    import traceback

    if os.environ.get("NANOPASS_DEBUG"):
        traceback.print_exception(failure)
        return
    framework = tuple(os.path.dirname(module.__file__ or "") + os.sep for module in (nanopass, click))
    frames = traceback.extract_tb(failure.__traceback__)
    outside = [frame for frame in frames if not frame.filename.startswith((*framework, "<"))]
    for frame in outside[-1:]:
        place = Position(frame.filename, frame.lineno or 1, (frame.colno or 0) + 1)
        report([Diagnostic("note", "raised here; set NANOPASS_DEBUG=1 to see every call", place)])
