"""The two-address machine, as the framework's register allocators need it described."""

from collections.abc import Sequence

from languages.two_address import nodes as n
from languages.two_address.convention import DEFAULT_REGISTERS, register_banks
from languages.two_address.operands import SIGNED
from nanopass import Node, children, query
from nanopass.codegen import Bank, Effects, Location, Machine, Physical, Spill, Virtual

_LOCATIONS = (Virtual, Physical, Spill)
_BASED = (n.Indirect, n.Indexed, n.IndirectIndexed)


class TwoAddressMachine(Machine[n.Instruction]):
    """Any operand may be in memory, so a spilled value needs a register only to be an index's base."""

    def __init__(self, registers: int = DEFAULT_REGISTERS) -> None:
        self.banks = register_banks(registers)

    def effects(self, instruction: n.Instruction) -> Effects:
        return _effects(instruction)

    def move(self, source: Location, destination: Location, kind: str) -> n.Move:
        return n.Move(SIGNED[kind], source, destination)

    def bank_of(self, kind: str) -> Bank:
        return self.banks[kind[0] == "f"]

    def needs_register(self, instruction: n.Instruction) -> Sequence[Location]:
        # `*R` can become `*c(SP)`, unless it is the whole eight-byte address that is wanted.
        indexed = _BASED if type(instruction) is n.LoadAddress else (n.Indexed, n.IndirectIndexed)
        return [
            place for child in children(instruction) if isinstance(child, indexed) for place in _read(child)
        ]

    def show(self, instruction: n.Instruction) -> str:
        from languages.two_address.text.printer import show_instruction

        return show_instruction(instruction)


def _read(operand: Node) -> tuple[Location, ...]:
    """The location that is read to get an operand's value."""
    register = operand.base if isinstance(operand, _BASED) else operand
    return (register,) if isinstance(register, _LOCATIONS) else ()


def _writing(destination: n.Place, reads: tuple[Location, ...]) -> Effects:
    if isinstance(destination, _LOCATIONS):
        return Effects(reads, (destination,))
    return Effects(reads + _read(destination))


@query
def _effects(instruction: n.Instruction) -> Effects:
    raise ValueError(f"{type(instruction).__name__} does not occur before the frame is laid out")


@_effects.case
def _move(move: n.Move) -> Effects:
    source, destination = move.source, move.destination
    if isinstance(source, _LOCATIONS) and isinstance(destination, _LOCATIONS):
        return Effects((source,), (destination,), move.type)
    return _writing(destination, _read(source))


@_effects.case
def _source_to_destination(instruction: n.Convert | n.LoadAddress | n.ComputeUnary) -> Effects:
    return _writing(instruction.destination, _read(instruction.source))


@_effects.case
def _in_place(instruction: n.Arithmetic | n.Modify) -> Effects:
    source = _read(instruction.source) if type(instruction) is n.Arithmetic else ()
    destination = instruction.destination
    return Effects(source + _read(destination), (destination,) if isinstance(destination, _LOCATIONS) else ())


@_effects.case
def _two_sources(instruction: n.Compare | n.Compute) -> Effects:
    writes = (instruction.destination,) if type(instruction) is n.Compute else ()
    return Effects(_read(instruction.left) + _read(instruction.right), writes)


@_effects.case
def _set(instruction: n.Set) -> Effects:
    return _writing(instruction.destination, ())


@_effects.case
def _label(label: n.Label) -> Effects:
    return Effects(label=label.name)


@_effects.case
def _jump(jump: n.Jump | n.JumpIf) -> Effects:
    return Effects(targets=(jump.label,), falls_through=type(jump) is n.JumpIf)


@_effects.case
def _case(case: n.Case) -> Effects:
    return Effects(_read(case.index), targets=case.labels, falls_through=False)


@_effects.case
def _call(call: n.CallUsing | n.Invoke) -> Effects:
    values = [argument.value if isinstance(argument, n.Argument) else argument for argument in call.arguments]
    reads = [place for operand in (call.target, *values) for place in _read(operand)]
    return Effects(reads, (call.result,) if call.result else (), call=True)


@_effects.case
def _enter(enter: n.Enter) -> Effects:
    return Effects(writes=enter.parameters)


@_effects.case
def _return(instruction: n.ReturnUsing | n.Leave) -> Effects:
    result = instruction.result.value if isinstance(instruction.result, n.Argument) else instruction.result
    return Effects(_read(result) if result else (), falls_through=False)
