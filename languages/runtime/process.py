"""A running program's surroundings, which every interpreter and virtual machine shares.

An interpreter lays its data out in `process.memory`, asks `process.address_of` for each name that
the program does not define, and hands its way of calling `main` to `process.run`.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from os import fsencode
from time import process_time_ns
from typing import Final, NoReturn

from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.files import Files
from languages.runtime.heap import Heap
from languages.runtime.library import LIBRARY_DATA, LIBRARY_FUNCTIONS, LibraryFunction, library_function
from languages.runtime.memory import FIRST_LIBRARY_FUNCTION, Memory
from languages.runtime.scalars import Scalar
from nanopass import LimitReached, Outcome, RunSettings, Trap

TRAP_STATUS: Final = 125
_BROKEN_PIPE_STATUS: Final = 141  # what a shell shows for a process that SIGPIPE ended

CallHook = Callable[[int, Sequence[int], Scalar | None], Numeric | None]
"""Calls the program's function at an address with these pointers, for a result of this type."""

_FUNCTION_ADDRESSES = {name: FIRST_LIBRARY_FUNCTION + 16 * n for n, name in enumerate(LIBRARY_FUNCTIONS)}
_FUNCTION_NAMES = {address: name for name, address in _FUNCTION_ADDRESSES.items()}


class Exit(Exception):
    """The program has ended itself."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


def not_a_function(address: int) -> NoReturn:
    """Trap on a call of `address`."""
    raise Trap(
        f"call of {address % (1 << 64):#x}, which is no function" if address else "call of a null pointer"
    )


def out_of_steps(settings: RunSettings) -> NoReturn:
    """End a run that has used its `max_steps`."""
    raise LimitReached(f"step limit of {settings.max_steps} reached")


class Process:
    """Memory, files and the state of the C library, for one run. `call` serves `qsort` and its like."""

    def __init__(self, settings: RunSettings, call: CallHook | None = None) -> None:
        self.settings = settings
        self.call = call
        self.started = process_time_ns()  # `clock` leaves out the time spent compiling
        self.files = Files(settings)
        self.exit_handlers: list[int] = []
        self.quick_exit_handlers: list[int] = []
        self.state: dict[str, int] = {}  # what library functions remember between calls
        self.recent_random: list[int] = []
        self._statics: dict[str, int] = {}

    @cached_property
    def memory(self) -> Memory:
        """Made on first use, which raises `LimitReached` if the host cannot provide it."""
        return Memory(self.settings.max_memory)

    @cached_property
    def heap(self) -> Heap:
        """What `malloc` has handed out."""
        return Heap(self.memory)

    def run(self, main: Callable[[], Numeric | None]) -> Outcome:
        """Call `main`, exit with its result, and say how it ended. Steps and cost are left at 0."""
        trap = None
        try:
            try:
                self.exit(int(coerce(main() or 0, "i32")))
            finally:
                self.files.close()
        except Exit as end:
            status = end.status & 255
        except Trap as failure:
            status, trap = TRAP_STATUS, failure.with_traceback(None)
        except MemoryError:
            status, trap = TRAP_STATUS, LimitReached("out of memory")
        except BrokenPipeError:
            status = _BROKEN_PIPE_STATUS
        stdout, stderr = self.files.captured()
        return Outcome(status=status, stdout=stdout, stderr=stderr, trap=trap)

    def exit(self, status: int) -> NoReturn:
        """Run what `atexit` registered, last first, and end the program."""
        while self.exit_handlers:
            self.call_back(self.exit_handlers.pop(), (), None)
        raise Exit(status)

    def main_arguments(self) -> tuple[int, int, int]:
        """`argc`, `argv` and an empty environment, placed in memory."""
        strings = [self.memory.place(fsencode(text) + b"\0") for text in self.settings.arguments]
        argv = self.memory.place(b"".join([at.to_bytes(8, "little") for at in (*strings, 0)]), 8)
        return len(strings), argv, argv + 8 * len(strings)

    def address_of(self, name: str) -> int:
        """Where the library's function or variable `name` is."""
        if name in _FUNCTION_ADDRESSES:
            return _FUNCTION_ADDRESSES[name]
        if name not in LIBRARY_DATA:
            raise Trap(f"'{name}' is not defined")
        initial = 1 if name in ("opterr", "optind") else self.files.standard.get(name, 0)
        return self.static(name, initial.to_bytes(8, "little"))

    def stream(self, name: str) -> int:
        """The present value of `stdin`, `stdout` or `stderr`, to which a program may assign."""
        variable = self._statics.get(name)
        return self.memory.load_integer("i64", variable) if variable else self.files.standard[name]

    def library_function_at(self, address: int) -> LibraryFunction | None:
        """The library function that `address` points to, if it points to one."""
        name = _FUNCTION_NAMES.get(address)
        return library_function(name) if name else None

    def call_back(self, address: int, pointers: Sequence[int], result: Scalar | None) -> Numeric | None:
        """Call a function that the program has handed to the library."""
        if function := self.library_function_at(address):
            return function.call(self, pointers)
        return self.call(address, pointers, result) if self.call else not_a_function(address)

    def static(self, name: str, initial: bytes) -> int:
        """The address of the library's own object `name`, made on first use."""
        if name not in self._statics:
            self._statics[name] = self.memory.place(initial, 8)
        return self._statics[name]

    def set_errno(self, number: int) -> None:
        """Say why a library call failed."""
        self.memory.store("i32", self.address_of("errno"), number)
