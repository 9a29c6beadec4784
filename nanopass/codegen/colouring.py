"""Register allocation by graph colouring, after Chaitin and Briggs.

Build the interference graph and coalesce copies. Take away nodes that have fewer neighbours than
colours; when none is left, take away the one that is cheapest to spill. Put them back in reverse,
giving each a colour that its neighbours lack. Those that find none are spilled, and it all starts again.

A spilled value stays in the graph, in a bank of unlimited `Spill` cells. So the same colouring makes
values that are never live together share a cell, and removes copies between cells.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import chain, filterfalse
from typing import Generic

from nanopass import located
from nanopass.codegen.flow import Flow
from nanopass.codegen.interference import InterferenceGraph
from nanopass.codegen.machine import Bank, InstructionT, Location, Machine, Physical, Spill, Virtual
from nanopass.codegen.pressure import relieve_pressure

MEMORY = Bank("memory", caller_saved=(), callee_saved=range(sys.maxsize))
RELOAD_COST = 2  # of an extra load or store, where a use that can be in memory costs 1


def colour_registers(
    code: Sequence[InstructionT], machine: Machine[InstructionT]
) -> tuple[InstructionT, ...]:
    """Replace each `Virtual` of one function by a `Physical` or a `Spill`."""
    spilled: set[str] = set()
    reloads: set[str] = set()
    aside: set[str] = set()
    while True:
        flow = Flow(code, machine)
        failed = _set_aside(flow, machine, aside, reloads) - spilled
        if not failed:
            attempt = _Attempt(flow, machine, spilled, reloads)
            failed = attempt.colour()
            if not failed:
                return attempt.coloured_code()
        if failed & reloads:
            raise ValueError("an instruction needs more registers at once than the machine has free")
        code = list(_with_spill_code(flow, machine, failed, reloads))
        spilled |= failed


def _set_aside(
    flow: Flow[InstructionT], machine: Machine[InstructionT], aside: set[str], reloads: set[str]
) -> set[str]:
    """Add to `aside` what would make the graph too dense, and name those that cannot have a register each."""
    virtuals = {node: place for node, place in enumerate(flow.locations) if type(place) is Virtual}
    flow.set_aside([node for node, virtual in virtuals.items() if virtual.name in aside])
    relieve_pressure(flow, lambda node: node in virtuals and virtuals[node].name not in reloads)
    chosen = [virtuals[node] for node in flow.aside]
    aside.update([virtual.name for virtual in chosen])
    return {v.name for v in chosen if len(machine.bank_of(v.kind).callee_saved) < len(flow.locations)}


class _Attempt(Generic[InstructionT]):
    """One try at colouring. `reloads` carry spilled values for one instruction, and cannot be spilled."""

    def __init__(
        self, flow: Flow[InstructionT], machine: Machine[InstructionT], spilled: set[str], reloads: set[str]
    ) -> None:
        self.flow, self.machine, self.spilled, self.reloads = flow, machine, spilled, reloads
        self.graph = InterferenceGraph(flow, self._bank_of)
        self.graph.coalesce(lambda location: type(location) is Virtual and location.name not in reloads)
        self.colours = {
            n: place.number for n, place in enumerate(self.flow.locations) if type(place) is Physical
        }
        self.partners: defaultdict[int, list[int]] = defaultdict(list)  # over the copies that are left
        for _, source, destination in self.graph.copies:
            one, other = self.graph.representative(source), self.graph.representative(destination)
            if one != other and self.graph.banks[one] is self.graph.banks[other] is not None:
                self.partners[one].append(other)
                self.partners[other].append(one)

    def _bank_of(self, location: Location) -> Bank | None:
        if type(location) is Virtual:
            return MEMORY if location.name in self.spilled else self.machine.bank_of(location.kind)
        banks = [
            bank for bank in self.machine.banks if type(location) is Physical and bank.name == location.bank
        ]
        return banks[0] if banks else None

    def colour(self) -> set[str]:
        """Colour the graph, and name the virtual registers that are left without a colour."""
        failed = {node for node in reversed(self._simplify()) if not self._select(node)}
        return {
            location.name
            for node, location in enumerate(self.flow.locations if failed else ())
            if type(location) is Virtual and self.graph.representative(node) in failed
        }

    def _simplify(self) -> list[int]:
        """The nodes in the order of their removal. The busiest go last, and so choose their colours first."""
        graph = self.graph
        nodes = sorted(
            graph.virtuals(), key=lambda node: (graph.calls_crossed[node], graph.uses[node], -node)
        )
        excess = {node: len(graph.neighbours[node]) - graph.colours_for(node) for node in nodes}
        removed = [node for node in nodes if excess[node] < 0]
        crowded = {node: count for node, count in excess.items() if count >= 0}
        candidates = self._spill_candidates(crowded)
        done = 0
        while crowded:
            if done == len(removed):
                removed.append(next(candidates))
                del crowded[removed[-1]]
            for neighbour in sorted(graph.neighbours[removed[done]] & crowded.keys()):
                crowded[neighbour] -= 1
                if crowded[neighbour] < 0:
                    del crowded[neighbour]
                    removed.append(neighbour)
            done += 1
        return removed

    def _spill_candidates(self, crowded: dict[int, int]) -> Iterator[int]:
        """Time after time, the crowded node that costs least to spill for each neighbour that it relieves."""
        costs = self._spill_costs()

        def price(node: int) -> float:
            return costs[node] / (crowded[node] + self.graph.colours_for(node) + 1)

        heap = [(price(node), node) for node in crowded]
        heapify(heap)
        while heap:
            quoted, node = heappop(heap)
            if node in crowded and price(node) > quoted:  # it has lost neighbours since
                heappush(heap, (price(node), node))
            elif node in crowded:
                yield node

    def _spill_costs(self) -> list[float]:
        costs: list[float] = [*self.graph.uses]
        for block, weight in zip(self.flow.blocks, self.flow.weights, strict=True):
            for step in block:
                for location in self.machine.needs_register(step.instruction):
                    costs[self.graph.representative(self.flow.number(location))] += RELOAD_COST * weight
        for node, location in enumerate(self.flow.locations):
            if type(location) is Virtual and location.name in self.reloads:
                costs[node] = math.inf
        return costs

    def _select(self, node: int) -> bool:
        """Give the node a colour if one is free: best that of a copy's other end, so that the copy can go."""
        colours, bank, neighbours = self.colours, self.graph.banks[node], self.graph.neighbours[node]
        assert bank is not None
        cheap = () if self.graph.calls_crossed[node] else bank.caller_saved
        taken = {colours[neighbour] for neighbour in neighbours if neighbour in colours}
        for colour in self._wishes(node):
            if colour not in taken and (colour in cheap or colour in bank.callee_saved):
                colours[node] = colour
                return True
        rivals = [
            neighbour for neighbour in neighbours if neighbour in self.partners and neighbour not in colours
        ]
        wanted = {colour for rival in rivals for colour in self._wishes(rival)}
        for palette, avoided in ((cheap, taken | wanted), (chain(cheap, bank.callee_saved), taken)):
            for colour in palette:
                if colour not in avoided:
                    colours[node] = colour
                    return True
        return False

    def _wishes(self, node: int) -> list[int]:
        return [self.colours[partner] for partner in self.partners.get(node, ()) if partner in self.colours]

    def _places(self) -> list[Location]:
        """Where each of the flow's locations ends up. One that was set aside gets a colour to itself."""
        places = list(self.flow.locations)
        taken = set(self.colours.values())
        unused: dict[str, Iterator[int]] = {}
        made: dict[tuple[int, str], Location] = {}
        for node, location in enumerate(self.flow.locations):
            if type(location) is Virtual and (bank := self.graph.banks[node] or self._bank_of(location)):
                if node in self.flow.aside:
                    colour = next(
                        unused.setdefault(bank.name, filterfalse(taken.__contains__, bank.callee_saved))
                    )
                else:
                    colour = self.colours[self.graph.representative(node)]
                if (colour, bank.name) not in made:
                    made[colour, bank.name] = Spill(colour) if bank is MEMORY else Physical(colour, bank.name)
                places[node] = made[colour, bank.name]
        return places

    def coloured_code(self) -> tuple[InstructionT, ...]:
        """The code with its colours, less the copies from a place to itself."""
        places = self._places()
        by_name = {
            old.name: new
            for old, new in zip(self.flow.locations, places, strict=True)
            if type(old) is Virtual
        }

        def place(virtual: Virtual) -> Location:
            return by_name[virtual.name]

        return tuple(
            [
                self.machine.rename(instruction, place) if reads or writes else instruction
                for instruction, effects, reads, writes in chain.from_iterable(self.flow.blocks)
                if effects.copy is None or places[reads[0]] != places[writes[0]]
            ]
        )


def _with_spill_code(
    flow: Flow[InstructionT], machine: Machine[InstructionT], spilled: set[str], reloads: set[str]
) -> Iterator[InstructionT]:
    """Load and store around each instruction that cannot take a spilled value straight from memory."""
    names = {location.name for location in flow.locations if type(location) is Virtual}
    for instruction, effects, _, _ in chain.from_iterable(flow.blocks):
        carriers: dict[Virtual, Virtual] = {}
        for location in machine.needs_register(instruction):
            if type(location) is Virtual and location.name in spilled and location not in carriers:
                name = f"reload.{len(reloads)}"
                while name in names:
                    name += "'"
                reloads.add(name)
                carriers[location] = Virtual(name, location.kind)
        if not carriers:
            yield instruction
            continue
        with located(instruction.pos):
            loads = [
                machine.move(v, carrier, v.kind) for v, carrier in carriers.items() if v in effects.reads
            ]
            stores = [
                machine.move(carrier, v, v.kind) for v, carrier in carriers.items() if v in effects.writes
            ]
        yield from (*loads, _renamed(instruction, machine, carriers), *stores)


def _renamed(
    instruction: InstructionT, machine: Machine[InstructionT], new: dict[Virtual, Virtual]
) -> InstructionT:
    return machine.rename(instruction, lambda virtual: new.get(virtual, virtual))
