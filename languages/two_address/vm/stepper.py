"""What each instruction does. This is the machine's definition: the translator is tested against it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from languages.runtime.arithmetic import Numeric, binary, compare, convert, unary, wrap
from languages.runtime.memory import stack_overflow
from languages.runtime.scalars import Relation, Scalar
from languages.two_address import nodes as n
from languages.two_address.operands import takes_stack
from languages.two_address.text.printer import mnemonic
from nanopass import Trap, cases

if TYPE_CHECKING:
    from languages.two_address.vm.processor import Processor

RELATIONS: Final[dict[n.Condition, tuple[Relation, bool]]] = {
    "<": ("<", True), "<=": ("<=", True), ">": (">", True), ">=": (">=", True),
    "==": ("==", True), "!=": ("!=", True),
    "!<": ("<", False), "!<=": ("<=", False), "!>": (">", False), "!>=": (">=", False),
}  # fmt: skip
"""The relation that each condition tests, and whether it must hold or fail."""


@cases
def execute(instruction: n.Instruction, machine: Processor) -> None:
    """Do one instruction. `machine.pc` has already advanced."""
    raise Trap(f"this form of {mnemonic(instruction)} is not an instruction of the machine")


@execute.case
def _move(move: n.Move, machine: Processor) -> None:
    machine.write(move.destination, move.type, machine.read(move.source, move.type))


@execute.case
def _arithmetic(instruction: n.Arithmetic, machine: Processor) -> None:
    type, destination = instruction.type, instruction.destination
    left, right = machine.read(destination, type), machine.read(instruction.source, type)
    if right < 0 and takes_stack(instruction):
        stack_overflow()
    set_result(machine, destination, type, binary(instruction.operator, type)(left, right))


@execute.case
def _modify(instruction: n.Modify, machine: Processor) -> None:
    type, destination = instruction.type, instruction.destination
    set_result(
        machine, destination, type, modified(instruction.operator, type, machine.read(destination, type))
    )


@execute.case
def _convert(instruction: n.Convert, machine: Processor) -> None:
    source_type, type = instruction.source_type, instruction.type
    value = convert(source_type, type)(machine.read(instruction.source, source_type))
    machine.write(instruction.destination, type, value)


@execute.case
def _load_address(instruction: n.LoadAddress, machine: Processor) -> None:
    address = wrap(machine.address(instruction.source), instruction.type)
    machine.write(instruction.destination, instruction.type, address)


@execute.case
def _compare(instruction: n.Compare, machine: Processor) -> None:
    type = instruction.type
    left, right = machine.read(instruction.left, type), machine.read(instruction.right, type)
    if instruction.operator == "BIT":
        left, right = binary("&", type)(left, right), 0
    machine.left.cell_contents, machine.right.cell_contents = left, right


@execute.case
def _set(instruction: n.Set, machine: Processor) -> None:
    machine.write(instruction.destination, "i32", int(holds(instruction.condition, machine)))


@execute.case
def _jump(jump: n.Jump | n.JumpIf, machine: Processor) -> None:
    if type(jump) is not n.JumpIf or holds(jump.condition, machine):
        machine.jump(machine.image.targets[machine.pc - 1][0])


@execute.case
def _jump_indirect(jump: n.JumpIndirect, machine: Processor) -> None:
    machine.jump(machine.address(jump.target))


@execute.case
def _case(case: n.Case, machine: Processor) -> None:
    index = int(machine.read(case.index, case.type))
    if not 0 <= index < len(case.labels):
        raise Trap(f"CASE has no label number {index}")
    machine.jump(machine.image.targets[machine.pc - 1][index])


@execute.case
def _push(push: n.Push, machine: Processor) -> None:
    machine.push(push.type, machine.read(push.source, push.type))


@execute.case
def _pop(pop: n.Pop, machine: Processor) -> None:
    machine.write(pop.destination, pop.type, machine.pop(pop.type))


@execute.case
def _call(call: n.Call, machine: Processor) -> None:
    machine.call(machine.address(call.target))


@execute.case
def _return(_: n.Return, machine: Processor) -> None:
    machine.leave(int(machine.pop("i64")))


@execute.case
def _halt(halt: n.Halt, machine: Processor) -> None:
    machine.process.exit(int(machine.read(halt.status, "i32")) if halt.status else 0)


def holds(condition: n.Condition, machine: Processor) -> bool:
    """Whether the condition codes satisfy a condition."""
    relation, wanted = RELATIONS[condition]
    return compare(relation)(machine.left.cell_contents, machine.right.cell_contents) == wanted


def modified(operator: n.Modification, type: Scalar, value: Numeric) -> Numeric:
    """The result of `INC`, `DEC`, `NEG` or `NOT`."""
    if operator in ("INC", "DEC"):
        return binary("+" if operator == "INC" else "-", type)(value, 1)
    return unary("-" if operator == "NEG" else "~", type)(value)


def set_result(machine: Processor, destination: n.Place, type: Scalar, value: Numeric) -> None:
    """Arithmetic ends by comparing its result with zero."""
    machine.write(destination, type, value)
    machine.left.cell_contents, machine.right.cell_contents = value, 0
