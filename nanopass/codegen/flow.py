"""Machine code as the allocators see it: basic blocks of steps that read and write numbered locations."""

from collections.abc import Collection, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Generic, NamedTuple

from nanopass.analysis import Dominators, Graph, Loops, basic_blocks, liveness
from nanopass.codegen.machine import Effects, InstructionT, Location, Machine, Virtual

ITERATIONS = 8  # a guess at how often a loop goes round
DEEPEST = 12  # loops nested deeper count no more than these


class Step(NamedTuple, Generic[InstructionT]):
    """An instruction, with the numbers of the locations that it reads and writes."""

    instruction: InstructionT
    effects: Effects
    reads: list[int]
    writes: list[int]


reads_of = attrgetter("reads")
writes_of = attrgetter("writes")


class Flow(Generic[InstructionT]):
    """The blocks of one function in layout order, and what is live between them."""

    def __init__(self, code: Sequence[InstructionT], machine: Machine[InstructionT]) -> None:
        self.locations: list[Location] = []
        self._numbers: dict[str | Location, int] = {}
        steps, number = [], self.number
        for instruction in code:
            effects = machine.effects(instruction)
            reads, writes = [*map(number, effects.reads)], [*map(number, effects.writes)]
            steps.append(Step(instruction, effects, reads, writes))
        self.blocks = basic_blocks(steps, is_label=_is_label, is_jump=is_jump) or [[]]
        self.graph = Graph(self._successors())
        self._live = liveness(self.graph, dict(enumerate(self.blocks)), reads_of, writes_of)
        self.aside: set[int] = set()
        self._minded = self._live.universe.everything

    def number(self, location: Location) -> int:
        """The location's index in `locations`."""
        key = location.name if type(location) is Virtual else location
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.locations)
            self.locations.append(location)
        return number

    def live_in(self, block: int) -> list[int]:
        """What some path from the top of a block reads before writing it."""
        return self._live.facts_before(block)

    def live_out(self, block: int) -> list[int]:
        """What some path from the bottom of a block reads before writing it."""
        return self._live.universe.members(self._live.after[block] & self._minded)

    def set_aside(self, locations: Collection[int]) -> None:
        """Leave these out of `live_out` from now on."""
        self.aside.update(locations)
        self._minded &= ~self._live.universe.bits(locations)

    @cached_property
    def weights(self) -> list[int]:
        """A guess at how often each block runs."""
        edges = self.graph.successors.items()
        if all(block < successor for block, successors in edges for successor in successors):
            return [1] * len(self.blocks)
        loops = Loops(Dominators(self.graph))
        return [ITERATIONS ** min(loops.depth(block), DEEPEST) for block in range(len(self.blocks))]

    def _successors(self) -> dict[int, list[int]]:
        labelled = {block[0].effects.label: number for number, block in enumerate(self.blocks) if block}
        successors = {}
        for number, block in enumerate(self.blocks):
            last = block[-1].effects if block else Effects()
            successors[number] = [labelled[label] for label in dict.fromkeys(last.targets)]
            if last.falls_through and number + 1 < len(self.blocks):
                successors[number].append(number + 1)
        return successors


def _is_label(step: Step[InstructionT]) -> bool:
    return step.effects.label is not None


def is_jump(step: Step[InstructionT]) -> bool:
    """Whether the step ends its block."""
    return bool(step.effects.targets) or not step.effects.falls_through


def last_reads(code: Sequence[InstructionT], machine: Machine[InstructionT]) -> list[list[Location]]:
    """For each instruction, those of the locations it reads whose values nothing needs after it."""
    flow = Flow(code, machine)
    table = []
    for number in reversed(range(len(flow.blocks))):
        live = set(flow.live_out(number))
        for step in reversed(flow.blocks[number]):
            live.difference_update(step.writes)
            table.append([flow.locations[read] for read in step.reads if read not in live])
            live.update(step.reads)
    return table[::-1]


def live_after(code: Sequence[InstructionT], machine: Machine[InstructionT]) -> list[tuple[Location, ...]]:
    """For each instruction, the locations that something after it may read before writing them."""
    flow = Flow(code, machine)
    table: list[tuple[Location, ...]] = []
    for number in reversed(range(len(flow.blocks))):
        live = {location: flow.locations[location] for location in flow.live_out(number)}
        for step in reversed(flow.blocks[number]):
            table.append(tuple(live.values()))
            for location in step.writes:
                live.pop(location, None)
            live.update(zip(step.reads, step.effects.reads, strict=True))
    return table[::-1]
