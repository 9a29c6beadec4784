"""Run a program: start it, call in and out of the C library, and report how it ended."""

from collections.abc import Sequence
from dataclasses import replace

from languages.runtime.arithmetic import Numeric
from languages.runtime.process import Process, not_a_function
from languages.runtime.scalars import Scalar
from languages.two_address import nodes as n
from languages.two_address.convention import CELL, RED_ZONE, argument_operands, result_register
from languages.two_address.operands import added_cost, destination_of
from languages.two_address.text.printer import show_instruction, show_operand
from languages.two_address.vm import stepper
from languages.two_address.vm.state import State
from languages.two_address.vm.translator import Translator
from nanopass import LimitReached, Outcome, RunSettings, on_deep_stack
from nanopass.vm import HOT, Translation

MAIN_PARAMETERS: tuple[Scalar, ...] = ("i32", "i64", "i64")
MAX_CALLBACK_DEPTH = 1000  # a comparison function that calls `qsort`, and so on


class Processor(State):
    """The two-address machine with a program in it. With `hot=None` it translates nothing."""

    def __init__(self, unit: n.Unit, settings: RunSettings, hot: int | None = HOT) -> None:
        super().__init__(unit, settings, hot)
        self.process = Process(settings, self._call_back)
        self.translator = Translator(self)
        self._costs = [added_cost(instruction) for instruction in self.code]
        self._callbacks = 0

    def outcome(self) -> Outcome:
        """Run the program to its end."""
        outcome = on_deep_stack(lambda: self.process.run(self._start))
        words = self.image.words.items()
        values = {name: self.load(type, self.image.addresses[name]) for name, type in words}
        return replace(outcome, steps=self.steps, cost=self.cost, values=values | self.image.arrays.changes())

    def switch_on(self) -> None:
        """Load the program and set up the stack."""
        self.image.load(self.process)
        self.sp.cell_contents = self.process.memory.stack_high - CELL * len(MAIN_PARAMETERS)
        cases = [address for address, instruction in enumerate(self.code) if isinstance(instruction, n.Case)]
        self.namespace |= self.process.memory.names()
        self.namespace["tables"] = {
            address: dict(enumerate(self.image.targets[address])) for address in cases
        }
        self.namespace["entries"] = {address: address for address in self.image.entries if address}
        self.namespace["calls"] = self.calls

    def _start(self) -> Numeric | None:
        self.switch_on()
        if isinstance(self.image.unit, n.Module):
            return self.call_from_host(
                self.image.main(), MAIN_PARAMETERS, self.process.main_arguments(), "i32"
            )
        if self.image.has_main:
            self.place_arguments(MAIN_PARAMETERS, self.process.main_arguments())
        self.run()
        return 0

    def step(self) -> None:
        if self.pc == len(self.code):
            self.process.exit(0)
        super().step()

    def place_arguments(
        self, types: Sequence[Scalar], values: Sequence[Numeric], stack: n.Base = n.SP
    ) -> None:
        """Put arguments where the convention wants them."""
        for operand, type, value in zip(
            argument_operands(types, self.image.unit.registers, stack), types, values, strict=True
        ):
            self.write(operand, type, value)

    def call(self, address: int) -> None:
        """Call the program's function at `address`, or do all that the library's does."""
        if not self.call_library(address):
            self.check_entry(address)
            self.push("i64", self.pc)
            self.calls.append(self.pc - 1)
            self.jump(address)

    def check_entry(self, address: int) -> None:
        """Trap unless a call may go to `address`."""
        if address not in self.image.entries or (not address and self.image.has_main):
            not_a_function(address)

    def call_library(self, address: int, stack: n.Base = n.SP) -> bool:
        """If `address` is in the C library, do the call, and say so."""
        function = self.process.library_function_at(address)
        if function:
            operands = argument_operands(function.parameters, self.image.unit.registers, stack)
            result = function.call(self.process, [*map(self.read, operands, function.parameters)])
            if result is not None and function.result is not None:
                self.write(result_register(function.result), function.result, result)
        return function is not None

    def leave(self, address: int) -> None:
        """Go back to the caller."""
        self.jump(address)
        del self.calls[-1:]

    def _call_back(self, address: int, pointers: Sequence[int], result: Scalar | None) -> Numeric | None:
        if self._callbacks == MAX_CALLBACK_DEPTH:
            raise LimitReached("stack overflow")
        self._callbacks += 1
        types: list[Scalar] = ["i64" for _ in pointers]
        value = self.call_from_host(address, types, pointers, result)
        self._callbacks -= 1
        return value

    def call_from_host(
        self, address: int, types: Sequence[Scalar], values: Sequence[Numeric], result: Scalar | None
    ) -> Numeric | None:
        """Run one function of the program until it returns."""
        pc, top = self.pc, self.sp.cell_contents
        self.check_entry(address)
        self.write(n.SP, "i64", top - RED_ZONE - CELL * len(types))
        self.pc = self.host
        self.enter_from_host(address, types, values)
        self.calls[-1] = pc - 1
        self.run()
        self.pc, self.sp.cell_contents = pc, top
        return self.read(result_register(result), result) if result else None

    def enter_from_host(self, address: int, types: Sequence[Scalar], values: Sequence[Numeric]) -> None:
        """Begin a call as compiled code would."""
        self.place_arguments(types, values)
        self.call(address)

    def execute(self, instruction: n.Instruction) -> None:
        stepper.execute(instruction, self)

    def translate(self, address: int) -> Translation | None:
        return self.translator.translate(address)

    def added_cost(self, address: int) -> int:
        return self._costs[address]

    def callers(self) -> Sequence[int]:
        return self.calls[::-1]

    def function_at(self, address: int) -> str | None:
        return self.image.function_at(address)

    def describe(self, instruction: n.Instruction) -> str:
        return show_instruction(instruction)

    def describe_effect(self, instruction: n.Instruction) -> str:
        if isinstance(instruction, n.Compare):
            left, right = self.left.cell_contents, self.right.cell_contents
            if left < right:
                return "less"
            if left > right:
                return "greater"
            return "equal" if left == right else "unordered"
        if isinstance(instruction, n.Push):
            return f"SP = {self.sp.cell_contents}"
        destination = destination_of(instruction)
        return f"{show_operand(destination)} = {self.last_written}" if destination else ""
