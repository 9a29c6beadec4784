"""The R-CMa as the register allocator and its checker see it.

Global registers serve for whatever does not live across a call, since nothing need save them. What does
goes in the local registers, which a `safecall` keeps.
"""

from collections.abc import Sequence

from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, argument, targets_of
from languages.rcma.text.printing import show_instruction
from nanopass.codegen import Bank, Effects, Location, Machine, Spill

PLENTY = 10**9

Registers = Sequence[r.Register]


def _used(*operands: r.Operand | r.Origin | None) -> Registers:
    return [operand for operand in operands if isinstance(operand, r.Register)]


def reads_and_writes(line: r.Instruction) -> tuple[Registers, Registers]:
    """The registers that a function's instruction reads, and then those that it writes."""
    match line:
        case r.Load() | r.LoadAddress():
            return _used(line.place.origin, line.place.index), (line.target,)
        case r.Store():
            return _used(line.place.origin, line.place.index, line.source), ()
        case r.TypedArithmetic() | r.Compare():
            return _used(line.left, line.right), (line.target,)
        case r.Move() | r.Convert() | r.TypedUnary():
            return (line.source,), (line.target,)
        case r.LoadConstant() | r.GetTop():
            return (), (line.target,)
        case r.JumpIf():
            return _used(line.left, line.right), ()
        case r.JumpIfZero() | r.Table() | r.SetTop():
            return (line.source,), ()
        case r.SafeCall():
            return [*_used(line.callee), *[argument(n + 1) for n in range(line.count)]], (RESULT,)
        case r.Allocate():
            return (line.size,), (line.target,)
        case r.Receive():
            return (), line.parameters
        case r.Invoke():
            return _used(line.callee, *line.arguments), _used(line.target)
        case r.Result():
            return _used(line.value), ()
    return (), ()


class _Description(Machine[r.Instruction]):
    """The description of the machine."""

    banks = (Bank("R", caller_saved=range(0, -PLENTY, -1), callee_saved=range(1, PLENTY)),)

    def effects(self, instruction: r.Instruction) -> Effects:
        if isinstance(instruction, r.Label):
            return Effects(label=instruction.name)
        reads, writes = reads_and_writes(instruction)
        if isinstance(instruction, r.Move):
            return Effects(reads, writes, copy="")
        if isinstance(instruction, r.Setter | r.Store):
            return Effects(reads, writes)
        return Effects(
            reads,
            writes,
            call=isinstance(instruction, r.SafeCall),
            targets=targets_of(instruction),
            falls_through=not isinstance(instruction, r.Jump | r.Table | r.Return | r.Result),
        )

    def move(self, source: Location, destination: Location, kind: str) -> r.Instruction:
        assert not isinstance(source, Spill) and not isinstance(destination, Spill), (
            "there is no need to spill"
        )
        return r.Move(destination, source)

    def show(self, instruction: r.Instruction) -> str:
        return show_instruction(instruction)


MACHINE = _Description()
