"""Ending the program, and what it may know of its host: nothing."""

from languages.runtime.library.exports import Exports, Int, Pointer, Unsigned
from languages.runtime.process import Exit, Process
from nanopass import Trap

export = Exports()


@export
def exit_(process: Process, status: Int) -> None:
    process.exit(status)


@export.named("_Exit")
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
