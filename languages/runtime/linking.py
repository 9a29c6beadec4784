"""Why a program cannot start. Every interpreter and machine says it in the same words."""

from collections.abc import Container, Iterable

from languages.runtime.library import LIBRARY_NAMES
from nanopass import CompileError, Position, did_you_mean


def require_main(functions: Container[str], start: Position | None) -> None:
    """Refuse a program that has nowhere to start."""
    if "main" not in functions:
        raise CompileError("the program has no function 'main' to start at", start)


def require_definitions(uses: Iterable[tuple[str, Position | None]], defined: Iterable[str]) -> None:
    """Refuse a program that uses a name which neither it nor the C library defines."""
    known = {*defined, *LIBRARY_NAMES}
    for name, position in uses:
        if name not in known:
            hint = did_you_mean(name, sorted(known))
            raise CompileError(f"'{name}' is not defined, here or in the C library{hint}", position)
