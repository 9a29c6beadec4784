"""Calls and the stack, for interpreters that run a C call as a Python call.

Every argument is a scalar: an aggregate travels as the address of a copy, and room for an aggregate
result as an extra first argument. C lets a call disagree with its callee (`int f();`), so each pairing
of the two is checked once, and given an adapter only if it needs one.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Final, NamedTuple

from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.memory import function_address, stack_overflow
from languages.runtime.process import Process, not_a_function
from languages.runtime.scalars import ADDRESS, Scalar
from nanopass import LimitReached, Outcome, Position, RunSettings, Trap, on_deep_stack

MAX_CALL_DEPTH: Final = 200_000
NO_STEP_LIMIT: Final = 1 << 62

Entry = Callable[[list[Numeric]], Numeric]


def depth_of_frame(cells: int) -> int:
    """How many calls deep a frame counts. A large one counts several, which bounds the host's memory."""
    return 1 + cells // 200


class Callee(NamedTuple):
    """A function ready to run. A variadic one's last parameter is the address of its unnamed arguments."""

    parameters: tuple[Scalar, ...]
    result: Scalar | None
    variadic: bool
    enter: Entry  # gives 0 if it has no result


class Calls:
    """One run of a program: its process, stack pointer and count of steps, and how to call by address."""

    def __init__(self, settings: RunSettings, packed: bool = False) -> None:
        self._packed = packed  # whether the program lays out unnamed arguments for itself
        self.process = Process(settings, self._call_back)
        self.pointer = self.depth = self.steps = 0
        self.max_steps = NO_STEP_LIMIT if settings.max_steps is None else settings.max_steps
        self.addresses: dict[str, int] = {}
        self._unprepared: dict[int, Callable[[], Callee]] = {}
        self._callees: dict[int, Callee] = {}
        self._entries: dict[tuple[int, tuple[Scalar, ...], Scalar | None], Entry] = {}
        self._unwound: list[tuple[str, Position | None]] = []

    def define(self, name: str, prepare: Callable[[], Callee]) -> None:
        """Give a function an address. It is prepared if it is ever called."""
        self.addresses[name] = address = function_address(len(self._unprepared))
        self._unprepared[address] = prepare

    def address_of(self, name: str) -> int:
        """Where the program's, or else the library's, `name` is."""
        return self.addresses.get(name) or self.process.address_of(name)

    def run(self, load: Callable[[], None], values: Mapping[str, Numeric] | None = None) -> Outcome:
        """Have `load` lay the program out, then call `main`."""

        def main() -> Numeric:
            self.pointer = self.process.memory.stack_high
            load()
            arguments: list[Numeric] = [*self.process.main_arguments()]
            return self.entry(self.addresses["main"], ("i32", "i64", "i64"), "i32")(arguments)

        outcome = on_deep_stack(lambda: self.process.run(main))
        if outcome.trap:
            outcome.trap.calls = tuple(self._unwound)
        return replace(outcome, steps=self.steps, cost=self.steps, values=dict(values or {}))

    def unwind(self, failure: Trap | RecursionError, function: str, position: Position | None) -> Trap:
        """Note that `failure` is leaving `function` from `position`, and give the trap to raise."""
        trap = failure if isinstance(failure, Trap) else LimitReached("stack overflow")
        trap.position = trap.position or position
        self._unwound.append((function, position))
        return trap.with_traceback(None)

    def push(self, size: int, alignment: int = 16) -> int:
        """The address of `size` more bytes of stack. Setting `pointer` back frees them."""
        if size < 0 or (top := self.pointer - size & -alignment) < self.process.memory.stack_low:
            stack_overflow()
        self.pointer = top
        return top

    def entry(self, address: int, types: tuple[Scalar, ...], result: Scalar | None) -> Entry:
        """The way to call `address` with arguments of these types, for a result of that one."""
        key = address, types, result
        if key not in self._entries:
            callee = self._callee(address)
            agrees = callee.parameters == types and result in (None, callee.result) and not callee.variadic
            self._entries[key] = callee.enter if agrees else self._adapted(callee, types, result)
        return self._entries[key]

    def _callee(self, address: int) -> Callee:
        if address in self._unprepared:
            if address not in self._callees:
                self._callees[address] = self._unprepared[address]()
            return self._callees[address]
        function = self.process.library_function_at(address) or not_a_function(address)
        call = partial(function.call, self.process)
        return Callee(
            function.parameters,
            function.result,
            function.variadic and not self._packed,
            lambda values: _or_zero(call(values)),
        )

    def _adapted(self, callee: Callee, types: tuple[Scalar, ...], result: Scalar | None) -> Entry:
        named = len(callee.parameters) - callee.variadic

        def enter(values: list[Numeric]) -> Numeric:
            top, padded = self.pointer, [*values, *[0] * (named - len(values))]
            arguments = [coerce(padded[n], callee.parameters[n]) for n in range(named)]
            if callee.variadic:
                arguments.append(self._push_unnamed(types[named:], values[named:]))
            value = callee.enter(arguments)
            self.pointer = top
            return coerce(value, result or "i32")

        return enter

    def _push_unnamed(self, types: Sequence[Scalar], values: Sequence[Numeric]) -> int:
        start = self.push(8 * len(values))
        for n, value in enumerate(values):
            # A whole cell, so that `printf("%ld", 1)` prints the same whatever was there before.
            self.process.memory.store(types[n] if isinstance(value, float) else "i64", start + 8 * n, value)
        return start

    def _call_back(self, address: int, pointers: Sequence[int], result: Scalar | None) -> Numeric:
        return self.entry(address, tuple(ADDRESS for _ in pointers), result)(list(pointers))


def _or_zero(result: Numeric | None) -> Numeric:
    return 0 if result is None else result
