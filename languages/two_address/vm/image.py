"""A program as the machine holds it: code without labels, and an address for every name."""

from bisect import bisect_right
from collections.abc import Sequence

from languages.machine.data import initialise_data, reserve_data
from languages.quads.arrays import Arrays
from languages.quads.nodes import Pointer
from languages.runtime.library import LIBRARY_FUNCTIONS, LIBRARY_NAMES
from languages.runtime.linking import require_definitions, require_main
from languages.runtime.process import Process
from languages.runtime.scalars import Scalar
from languages.two_address import nodes as n
from languages.two_address.operands import labels_of, symbolic_operands
from nanopass import find

ARRAY_SIZE = 4096  # the room after a bare name that is indexed, or whose address is taken


class Image:
    """An address in the code counts instructions."""

    def __init__(self, unit: n.Unit) -> None:
        self.unit = unit
        self.code: list[n.Instruction] = []
        self.targets: list[tuple[int, ...]] = []  # for each instruction, the addresses of its labels
        self.addresses: dict[str, int] = {}
        self.words: dict[str, Scalar] = {}
        self.arrays = Arrays(unit.data)
        if isinstance(unit, n.Listing):
            self.addresses = self._add(unit.code)
        else:
            self._add([n.Halt(), n.Halt()])  # so that no function is at address 0, or right after it
            for procedure in find(unit, n.Procedure):
                self.addresses[procedure.name] = len(self.code)
                self._add(procedure.body)
        self.entries = set(self.addresses.values())
        self.has_main = "main" in self.addresses
        jumped_to = {label for instruction in self.code for label in labels_of(instruction)}
        own_labels = jumped_to if isinstance(unit, n.Listing) else ()
        self._functions = [
            (address, name) for name, address in self.addresses.items() if name not in own_labels
        ]

    def _add(self, body: Sequence[n.Instruction]) -> dict[str, int]:
        start, labels = len(self.code), {}
        for instruction in body:
            if isinstance(instruction, n.Label):
                labels[instruction.name] = len(self.code)
            else:
                self.code.append(instruction)
        self.targets += [tuple([labels[label] for label in labels_of(item)]) for item in self.code[start:]]
        return labels

    def function_at(self, address: int) -> str | None:
        """The last label before `address` that no jump names."""
        index = bisect_right(self._functions, address, key=lambda function: function[0])
        return self._functions[index - 1][1] if index else None

    def load(self, process: Process) -> None:
        """Lay out the data and the named words, and link the library."""
        self.addresses |= reserve_data(self.unit.data, process.memory)
        called = [call.target.name for call in find(self.unit, n.Call) if isinstance(call.target, n.Absolute)]
        for name in called:
            if name in LIBRARY_FUNCTIONS and name not in self.addresses:
                self.addresses[name] = process.address_of(name)
        mentions = [*symbolic_operands(self.unit), *find(self.unit, Pointer)]
        if "main" in self.unit.externs:
            require_main(self.addresses, self.unit.pos)
        first_uses = {node.name: node.pos for node in reversed(mentions)}
        for name in self.unit.externs:
            if name not in LIBRARY_NAMES:
                require_definitions([(name, first_uses.get(name) or self.unit.pos)], self.addresses)
            self.addresses[name] = process.address_of(name)
        arrays = {node.name for node in mentions if not isinstance(node, n.Absolute) or node.offset}
        declared = dict(self.unit.words)
        for name in (*declared, *[node.name for node in mentions]):
            if name is not None and name not in self.addresses:
                self.addresses[name] = process.memory.reserve(ARRAY_SIZE if name in arrays else 8, 8)
                self.words[name] = declared.get(name, "i32")
                process.memory.store(
                    self.words[name], self.addresses[name], process.settings.inputs.get(name, 0)
                )
        initialise_data(self.unit.data, process.memory, self.addresses.__getitem__)
        self.arrays.start(process.memory, self.addresses, process.settings.inputs)

    def resolve(self, name: str | None, offset: int) -> int:
        """The value of `name + offset`."""
        return offset if name is None else self.addresses[name] + offset

    def main(self) -> int:
        """Where a program in functions starts."""
        require_main(self.addresses, self.unit.pos)
        return self.addresses["main"]
