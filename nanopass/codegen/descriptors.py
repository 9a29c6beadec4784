"""The classic local code generator: `getreg`, with next-use information and two kinds of descriptor.

It goes through one basic block at a time. A register's descriptor lists the values that it holds now;
a value's address descriptor says where it can be found: in a register, in its memory cell, or both.
A copy only changes the descriptors. No value stays in a register from one block to the next.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import chain
from typing import Generic

from nanopass import located
from nanopass.analysis import next_uses
from nanopass.codegen.flow import Flow, Step, is_jump, reads_of, writes_of
from nanopass.codegen.machine import InstructionT, Location, Machine, Physical, Spill, Virtual, spell


def getreg(
    code: Sequence[InstructionT], machine: Machine[InstructionT], explain: Callable[[str], None] | None = None
) -> tuple[InstructionT, ...]:
    """Replace each `Virtual` of one function. `explain` gets a line of descriptors for each instruction."""
    generator = _Generator(Flow(code, machine), machine, explain)
    for block in range(len(generator.flow.blocks)):
        generator.generate_block(block)
    return tuple(generator.code)


class _Generator(Generic[InstructionT]):
    """Values are the flow's location numbers. A register that the code itself names is a value too."""

    def __init__(
        self, flow: Flow[InstructionT], machine: Machine[InstructionT], explain: Callable[[str], None] | None
    ) -> None:
        self.flow, self.machine, self.explain = flow, machine, explain
        self.code: list[InstructionT] = []
        self.contents: dict[Physical, list[int]] = {}  # the register descriptors
        self.register: dict[int, Physical] = {}  # the address descriptors, with `in_memory`
        self.in_memory: set[int] = set()
        self.next_use: dict[int, int | None] = {}
        self.virtuals = {n: place for n, place in enumerate(flow.locations) if type(place) is Virtual}
        crossing = [value for block in range(len(flow.blocks)) for value in flow.live_in(block)]
        self.lasting = dict.fromkeys([value for value in crossing if value in self.virtuals])
        self.cells = {value: Spill(number) for number, value in enumerate(self.lasting)}
        self.free_cells: list[Spill] = []  # a block's own temporaries take turns in these

    def generate_block(self, number: int) -> None:
        steps, live_out = self.flow.blocks[number], self.flow.live_out(number)
        self.contents, self.register = {}, {}
        self.in_memory = self.virtuals.keys() & self.flow.live_in(number)
        self.next_use = dict.fromkeys(self.flow.live_in(number), len(steps))
        for value in self.flow.live_in(number):
            if type(place := self.flow.locations[value]) is Physical:
                self._hold(place, value)
        for step, after in zip(steps, next_uses(steps, reads_of, writes_of, live_out), strict=True):
            start = len(self.code)
            with located(step.instruction.pos):
                if is_jump(step):
                    self._store_all(live_out)
                if step.effects.copy is None:
                    self._operation(step, after)
                else:
                    self._copy(step, step.effects.copy, after)
                if step is steps[-1] and not is_jump(step):
                    self._store_all(live_out)
            for value in after:
                if after[value] is None:
                    self._forget(value)
                    if value in self.cells and value not in self.lasting:
                        self.free_cells.append(self.cells.pop(value))
            if self.explain:
                self.explain(self._describe(step.instruction, self.code[start:]))

    def _copy(self, step: Step[InstructionT], kind: str, after: dict[int, int | None]) -> None:
        """`x = y`: note that `y`'s register holds `x` too."""
        (source,), (destination,) = step.reads, step.writes
        named = self.flow.locations[destination]
        if source != destination:
            self._forget(destination)
            if type(named) is not Physical:
                self._hold(self._load(source, ()), destination)
            else:
                if self.register.get(source) != named:
                    self._vacate(named)
                    self.code.append(self.machine.move(self._place(source), named, kind))
                self._hold(named, destination)
        self.next_use.update(after)

    def _operation(self, step: Step[InstructionT], after: dict[int, int | None]) -> None:
        """Fetch the operands that must be in registers, and find a register for each result."""
        needed = [self.flow.number(place) for place in self.machine.needs_register(step.instruction)]
        busy: list[Physical] = []
        for value in step.reads:
            if value in needed or value in step.writes:
                busy.append(self._load(value, busy))
        for value in step.writes:
            if value in step.reads:
                self._make_private(value, after, busy)
        places = {value: self._place(value) for value in step.reads}
        self.next_use.update(after)
        for value in step.reads:
            if after[value] is None or value in step.writes:
                self._forget(value)
        if step.effects.call:
            for register in [held for held in self.contents if not self.machine.survives_calls(held)]:
                self._vacate(register)
        settled = {value: places.get(value, self.flow.locations[value]) for value in step.writes}
        results = {value: place for value, place in settled.items() if type(place) is Physical}
        for value in step.writes:
            self._forget(value)
        for value in step.writes:
            if value not in results:
                results[value] = self._getreg(value, results.values())
            self._vacate(results[value])
            self._hold(results[value], value)
        places.update(results)
        self.code.append(self.machine.rename(step.instruction, lambda v: places[self.flow.number(v)]))

    def _getreg(self, value: int, busy: Collection[Physical]) -> Physical:
        """An empty register, or else the one whose values are in memory already or are needed last."""
        bank = self.machine.bank_of(self.virtuals[value].kind)
        occupied = []
        for number in chain(bank.caller_saved, bank.callee_saved):
            register = Physical(number, bank.name)
            if register not in busy:
                if not self.contents.get(register):
                    return register
                if all(held in self.virtuals for held in self.contents[register]):
                    occupied.append(register)
        if not occupied:
            raise ValueError("an instruction needs more registers at once than the machine has free")
        return max(occupied, key=self._dispensability)

    def _dispensability(self, register: Physical) -> tuple[bool, int]:
        values = self.contents[register]
        return self.in_memory.issuperset(values), min([self.next_use[value] or 0 for value in values])

    def _load(self, value: int, busy: Collection[Physical]) -> Physical:
        if value not in self.register:
            register = self._getreg(value, busy)
            self._vacate(register)
            self.code.append(self.machine.move(self._cell(value), register, self.virtuals[value].kind))
            self._hold(register, value)
        return self.register[value]

    def _make_private(self, value: int, after: dict[int, int | None], busy: Collection[Physical]) -> None:
        """The value is about to change. If its register holds another's only copy, move to an empty one."""
        shared = self.register[value]
        others = [held for held in self.contents[shared] if held != value and after.get(held, 0) is not None]
        if value in self.virtuals and not self.in_memory.issuperset(others):
            bank = self.machine.bank_of(self.virtuals[value].kind)
            for number in chain(bank.caller_saved, bank.callee_saved):
                register = Physical(number, bank.name)
                if register not in busy and not self.contents.get(register):
                    self.code.append(self.machine.move(shared, register, self.virtuals[value].kind))
                    self._forget(value)
                    self._hold(register, value)
                    return

    def _place(self, value: int) -> Location:
        return self.register[value] if value in self.register else self._cell(value)

    def _cell(self, value: int) -> Spill:
        if value not in self.cells:
            self.cells[value] = self.free_cells.pop() if self.free_cells else Spill(len(self.cells))
        return self.cells[value]

    def _hold(self, register: Physical, value: int) -> None:
        self.contents.setdefault(register, []).append(value)
        self.register[value] = register

    def _forget(self, value: int) -> None:
        """The value is dead, or about to be replaced."""
        self.in_memory.discard(value)
        if value in self.register:
            self.contents[self.register.pop(value)].remove(value)

    def _vacate(self, register: Physical) -> None:
        """Empty a register, first storing whatever is nowhere else."""
        self._store_all(self.contents.get(register, ()))
        for value in self.contents.pop(register, ()):
            del self.register[value]

    def _store_all(self, values: Collection[int]) -> None:
        for value in values:
            if value in self.virtuals and value not in self.in_memory:
                self.code.append(
                    self.machine.move(self.register[value], self._cell(value), self.virtuals[value].kind)
                )
                self.in_memory.add(value)

    def _describe(self, instruction: InstructionT, generated: Sequence[InstructionT]) -> str:
        def name(value: int) -> str:
            return spell(self.flow.locations[value])

        holdings = {
            spell(register): [name(value) for value in self.contents[register] if value in self.virtuals]
            for register in sorted(self.contents, key=lambda register: (register.bank, register.number))
        }
        registers = [f"{register} holds {', '.join(names)}" for register, names in holdings.items() if names]
        addresses = []
        for value in sorted((self.in_memory | self.register.keys()) & self.virtuals.keys()):
            places = [spell(self.register[value])] if value in self.register else []
            places += ["memory"] if value in self.in_memory else []
            addresses.append(f"{name(value)} in {' and '.join(places)}")
        code = "; ".join([self.machine.show(item) for item in generated])
        columns = f"{self.machine.show(instruction):22}", f"{code:26}", f"{'; '.join(registers):28}"
        return " | ".join([*columns, "; ".join(addresses)]).rstrip(" |")
