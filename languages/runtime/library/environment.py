"""Ending the program, signals that it sends itself, and what it may know of its host: nothing."""

import os
import struct

from languages.runtime.errors import Errno
from languages.runtime.library.exports import Exports, Int, Pointer, Unsigned
from languages.runtime.process import Exit, Process
from nanopass import Trap

export = Exports()

_DEFAULT, _IGNORE = 0, 1
_SIGNALS, _KILL = range(1, 32), 9


@export
def exit_(process: Process, status: Int) -> None:
    process.exit(status)


@export.named("_Exit", "_exit")
def exit_at_once(process: Process, status: Int) -> None:
    raise Exit(status)


@export
def quick_exit(process: Process, status: Int) -> None:
    process.exit_handlers = process.quick_exit_handlers
    process.exit(status)


@export
def atexit(process: Process, handler: Pointer) -> Int:
    process.exit_handlers.append(handler)
    return 0


@export
def at_quick_exit(process: Process, handler: Pointer) -> Int:
    process.quick_exit_handlers.append(handler)
    return 0


@export
def abort(process: Process) -> None:
    raise Trap("the program called abort")


@export.named("__assert_fail")
def fail_assertion(process: Process, test: Pointer, file: Pointer, line: Unsigned, function: Pointer) -> None:
    raise Trap(f"assertion failed: {process.memory.string(test).decode(errors='replace')}")


@export
def getenv(process: Process, name: Pointer) -> Pointer:
    return 0


@export
def system(process: Process, command: Pointer) -> Int:
    """There is no shell, which is what `system(NULL)` asks."""
    return -1 if command else 0


@export
def setlocale(process: Process, category: Int, name: Pointer) -> Pointer:
    known = not name or process.memory.string(name) in (b"", b"C", b"POSIX")
    return process.static("locale", b"C\0") if known else 0


@export
def localeconv(process: Process) -> Pointer:
    point = process.static("decimal point", b".\0")
    return process.static("lconv", struct.pack("<10q", point, *[point + 1] * 9) + b"\x7f" * 16)


@export
def getpid(process: Process) -> Int:
    """Programs seed `rand` with it, so it varies when the time does."""
    return os.getpid() if process.settings.real_time else 1000


@export
def signal(process: Process, number: Int, handler: Pointer) -> Pointer:
    if number not in _SIGNALS or number == _KILL:
        process.set_errno(Errno.EINVAL)
        return -1
    previous = process.state.get(f"signal {number}", _DEFAULT)
    process.state[f"signal {number}"] = handler
    return previous


@export
def raise_(process: Process, number: Int) -> Int:
    """The only source of signals: a trap, or Ctrl-C, ends the run whatever the handlers are."""
    if number and number not in _SIGNALS:
        process.set_errno(Errno.EINVAL)
        return -1
    handler = process.state.get(f"signal {number}", _DEFAULT) if number else _IGNORE
    if handler == _DEFAULT:
        raise Trap(f"the program raised signal {number}, and has no handler for it")
    if handler != _IGNORE:
        process.call_back(handler, (number,), None)
    return 0
