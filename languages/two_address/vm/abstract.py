"""Run code from before frame layout. Each call gets its own virtual registers, spill cells and slots.

What later passes will add is done here by the machine: it keeps return addresses, restores SP and the
callee-saved registers, and, until there is a calling convention, hands over arguments and results.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from types import CellType

from languages.runtime.arithmetic import Numeric, binary, coerce
from languages.runtime.scalars import Scalar, align
from languages.two_address import nodes as n
from languages.two_address.convention import CELL, register_banks, result_register
from languages.two_address.operands import SIGNED, outgoing_size
from languages.two_address.vm import stepper
from languages.two_address.vm.processor import Processor
from languages.two_address.vm.translator import Translator
from nanopass import LimitReached, Node, RunSettings, find
from nanopass.codegen import Physical, Spill, Virtual
from nanopass.vm import HOT, Translation

MAX_CALL_DEPTH = 200_000
_StandIn = Virtual | Spill | n.Local | n.Area


@dataclass
class _Activation:
    return_address: int
    stack: int
    saved: list[tuple[CellType, Numeric]]
    arguments: Sequence[Numeric] = ()
    result: Virtual | None = None  # where the caller wants it
    cells: defaultdict[int, CellType] = field(default_factory=lambda: defaultdict(lambda: CellType(0)))


class AbstractProcessor(Processor):
    """Runs a `Module` in any of the languages between instruction selection and frame layout."""

    def __init__(self, module: n.Module, settings: RunSettings, hot: int | None = HOT) -> None:
        super().__init__(module, settings, hot)
        self.translator = _Translator(self)
        self._numbers: dict[Node, int] = {}
        self._procedures = {self.image.addresses[item.name]: item for item in module.procedures}
        self._outgoing = {address: outgoing_size(item) for address, item in self._procedures.items()}
        banks = {bank.name: bank.callee_saved for bank in register_banks(module.registers)}
        self._callee_saved = {
            address: [
                self.cell(used)
                for used in dict.fromkeys(find(item, Physical))
                if used.number in banks[used.bank]
            ]
            for address, item in self._procedures.items()
        }
        self._activations = [_Activation(0, 0, [])]
        self._frame = self.cells["frame"]
        self._frame.cell_contents = self._activations[0].cells

    def number(self, stand_in: _StandIn) -> int:
        """Which of an activation's cells holds it. That of a slot or an area holds its address."""
        return self._numbers.setdefault(stand_in, len(self._numbers))

    def cell(self, register: Node) -> CellType:
        if not isinstance(register, _StandIn):
            return super().cell(register)
        return self.sp if register == n.TOP else self._activations[-1].cells[self.number(register)]

    def execute(self, instruction: n.Instruction) -> None:
        match instruction:
            case n.Compute(operator, type, left, right, destination):
                value = binary(operator, type)(self.read(left, type), self.read(right, type))
                stepper.set_result(self, destination, type, value)
            case n.ComputeUnary(modification, type, source, destination):
                stepper.set_result(
                    self, destination, type, stepper.modified(modification, type, self.read(source, type))
                )
            case n.Invoke(target, arguments, result):
                self._invoke(
                    self.address(target), [self.read(item.value, item.type) for item in arguments], result
                )
            case n.Enter(parameters):
                for parameter, value in zip(parameters, self._activations[-1].arguments, strict=False):
                    self._assign(parameter, value)
            case n.Leave(argument):
                value = self.read(argument.value, argument.type) if argument else 0
                if argument:  # where the host will look for it
                    self.write(result_register(argument.type), argument.type, value)
                self._assign(self._finish().result, value)
            case n.CallUsing(target):
                address = self.address(target)
                if not self.call_library(address, n.OUT):
                    self._begin(address, incoming=self.base(n.OUT))
            case n.ReturnUsing():
                self._finish()
            case _:
                super().execute(instruction)

    def _assign(self, virtual: Virtual | None, value: Numeric) -> None:
        if virtual:
            self.write(virtual, SIGNED[virtual.kind], coerce(value, SIGNED[virtual.kind]))

    def _invoke(self, address: int, values: list[Numeric], result: Virtual | None) -> None:
        if function := self.process.library_function_at(address):
            value = function.call(self.process, values)
            self._assign(result, 0 if value is None else value)
        else:
            activation = self._begin(address, incoming=0)
            activation.arguments, activation.result = values, result

    def enter_from_host(self, address: int, types: Sequence[Scalar], values: Sequence[Numeric]) -> None:
        self.place_arguments(types, values)
        self._begin(address, incoming=self.sp.cell_contents).arguments = values

    def _begin(self, address: int, incoming: int) -> _Activation:
        self.check_entry(address)
        if len(self._activations) > MAX_CALL_DEPTH:
            raise LimitReached("stack overflow")
        saved = [(cell, cell.cell_contents) for cell in self._callee_saved[address]]
        activation = _Activation(self.pc, self.sp.cell_contents, saved)
        places: dict[_StandIn, int] = {n.IN: incoming}
        top = activation.stack - CELL
        for slot in self._procedures[address].slots:
            places[n.Local(slot.name)] = top = top - slot.size & -slot.alignment
        places[n.OUT] = top = -align(self._outgoing[address] - top, CELL)
        self.write(n.SP, "i64", top)
        for stand_in, place in places.items():
            activation.cells[self.number(stand_in)].cell_contents = place
        self._activations.append(activation)
        self._frame.cell_contents = activation.cells
        self.calls.append(self.pc - 1)
        self.jump(address)
        return activation

    def _finish(self) -> _Activation:
        activation = self._activations.pop()
        self._frame.cell_contents = self._activations[-1].cells
        for cell, value in activation.saved:
            cell.cell_contents = value
        self.sp.cell_contents = activation.stack
        self.leave(activation.return_address)
        return activation


class _Translator(Translator):
    machine: AbstractProcessor

    def translate(self, address: int) -> Translation | None:
        instruction = self.image.code[address]
        if isinstance(instruction, (n.Compute, n.ComputeUnary)):
            return self.arithmetic(instruction, instruction.destination, address)
        return super().translate(address)

    def register(self, register: n.Register | n.Base) -> str:
        if not isinstance(register, _StandIn):
            return super().register(register)
        return "sp" if register == n.TOP else f"frame[{self.machine.number(register)}].cell_contents"
