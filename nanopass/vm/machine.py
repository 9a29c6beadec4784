"""The run loop of a virtual machine: a stepper that defines it, and translated blocks that hurry it.

Translated code handles the usual case only. When it raises any exception, the stepper takes over at
the instruction that raised it. So every trap is worded, located and counted in one place.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Sequence
from types import CellType, CodeType
from typing import Generic, TypeVar

from nanopass import Node
from nanopass.execution import LimitReached, RunSettings, Trap
from nanopass.vm.translation import BlockWriter, Progress, Translation, compile_block

HOT = 40
"""How often an instruction is stepped before translating from it is likely to pay."""

InstructionT = TypeVar("InstructionT", bound=Node)


class VirtualMachine(ABC, Generic[InstructionT]):
    """Subclass this with `execute`, `translate` and `describe`. With `hot=None` it only steps.

    Registers live in `cells`. The stepper reads `cells["r1"].cell_contents`, translated code plain `r1`:
    they are closure cells, which both share and Python reads nearly as fast as local variables.
    """

    def __init__(self, code: Sequence[InstructionT], settings: RunSettings, hot: int | None = HOT) -> None:
        self.code = code
        self.settings = settings
        self.pc = 0
        self.host = len(code) + 1  # the return address that ends `run`, for callbacks and `main`
        self.cells: defaultdict[str, CellType] = defaultdict(lambda: CellType(0))
        self.namespace: dict[str, object] = {}  # the other names that translated code may use
        self._steps = self.cells["steps"]
        self._added_cost = self.cells["added_cost"]
        self._hot = None if settings.trace else hot
        self._heat = [0] * (self.host + 1)
        self._blocks: dict[int, Callable[[], int]] = {}
        self._progress: dict[str, Sequence[Progress]] = {}

    @abstractmethod
    def execute(self, instruction: InstructionT) -> None:
        """Do what `instruction` does. `pc` has already advanced; change it with `jump`."""

    @abstractmethod
    def translate(self, address: int) -> Translation | None:
        """The instruction at `address` as Python, or `None` to leave it to `execute`."""

    @abstractmethod
    def describe(self, instruction: InstructionT) -> str:
        """The instruction's text, for a trace."""

    def describe_effect(self, instruction: InstructionT) -> str:
        """What the instruction has just changed, for a trace."""
        return ""

    def added_cost(self, address: int) -> int:
        """What the instruction at `address` costs beyond 1."""
        return 0

    def callers(self) -> Sequence[int]:
        """The addresses of the calls under way, innermost first."""
        return ()

    def function_at(self, address: int) -> str | None:
        """The name of the function that `address` lies in, for a trap's call stack."""
        return None

    @property
    def steps(self) -> int:
        """How many instructions have started."""
        return int(self._steps.cell_contents)

    @property
    def cost(self) -> int:
        """The total cost of those instructions."""
        return self.steps + int(self._added_cost.cell_contents)

    def jump(self, address: int | float) -> None:
        """Set `pc`, or trap if `address` is not in the code."""
        if not isinstance(address, int) or not 0 <= address <= self.host:
            raise Trap("jump to an address outside the code")
        self.pc = address

    def run(self) -> None:
        """Run from `pc` until it is `host`, or an exception such as a `Trap`. `execute` may call this."""
        heat, blocks, hot = self._heat, self._blocks, self._hot
        while hot is None and self.pc != self.host:
            self.step()
        while (pc := self.pc) != self.host:
            heat[pc] += 1
            if heat[pc] == hot:
                self._translate_from(pc)
            if pc not in blocks or not self._run_blocks():
                self.step()

    def step(self) -> None:
        """Execute one instruction."""
        address = self.pc
        if address >= len(self.code):
            last = self.code[-1].pos if self.code else None
            raise Trap("the program ran past its last instruction", last)
        instruction = self.code[address]
        try:
            limit = self.settings.max_steps
            if limit is not None and self._steps.cell_contents >= limit:
                raise LimitReached(f"the limit of {limit} steps was reached")
            self._steps.cell_contents += 1
            self._added_cost.cell_contents += self.added_cost(address)
            self.pc = address + 1
            if self.settings.trace is None:
                self.execute(instruction)
            else:
                self._execute_traced(address, self.settings.trace)
        except Trap as trap:
            self._locate(trap, address)
            raise

    def _execute_traced(self, address: int, trace: Callable[[str], None]) -> None:
        instruction, effect = self.code[address], ""
        try:
            self.execute(instruction)
            effect = self.describe_effect(instruction)
        finally:
            trace(f"{address:6}  {self.describe(instruction):32}  {effect}".rstrip())

    def _locate(self, trap: Trap, address: int) -> None:
        if trap.position or trap.calls:  # it comes from a callback, and knows better
            return
        trap.position = self.code[address].pos
        places = [address, *self.callers()]
        calls = {
            place: (name, self.code[place].pos)
            for place in set(places)  # deep recursion has millions of calls, from a few places
            if 0 <= place < len(self.code) and (name := self.function_at(place))
        }
        trap.calls = tuple([calls[place] for place in places if place in calls])

    def _translate_from(self, start: int) -> None:
        writer = BlockWriter(
            start, self.translate, self.added_cost, self._heat, self._blocks, self.settings.max_steps
        )
        lines = writer.write()
        if lines:
            name = f"block_{start}"
            self._blocks[start] = compile_block(name, [text for text, _ in lines], self.cells, self.namespace)
            self._progress[name] = [progress for _, progress in lines]

    def _run_blocks(self) -> bool:
        """Go from block to block while there is one. False means that the stepper must go next."""
        find, pc = self._blocks.get, self.pc
        try:
            while (block := find(pc)) is not None:
                pc = block()
        except Exception as failure:
            inside = failure.__traceback__ and failure.__traceback__.tb_next
            if inside is None:
                raise
            self._resume_at(inside.tb_frame.f_code, inside.tb_lineno)
            return False
        self.pc = pc
        return True

    def _resume_at(self, block: CodeType, line: int) -> None:
        progress = self._progress[block.co_name][line - block.co_firstlineno - 2]  # after def and nonlocal
        self.pc = progress.address
        self._steps.cell_contents += progress.steps
        self._added_cost.cell_contents += progress.added_cost
