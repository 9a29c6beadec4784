"""What each instruction does. This is the machine's definition: the translator is tested against it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from languages.runtime.arithmetic import Numeric, binary, compare, convert, unary, wrap
from languages.runtime.scalars import Relation, Scalar
from languages.two_address import nodes as n
from languages.two_address.text.printer import mnemonic
from nanopass import Trap

if TYPE_CHECKING:
    from languages.two_address.vm.processor import Processor

RELATIONS: Final[dict[n.Condition, tuple[Relation, bool]]] = {
    "<": ("<", True), "<=": ("<=", True), ">": (">", True), ">=": (">=", True),
    "==": ("==", True), "!=": ("!=", True),
    "!<": ("<", False), "!<=": ("<=", False), "!>": (">", False), "!>=": (">=", False),
}  # fmt: skip
"""The relation that each condition tests, and whether it must hold or fail."""


def execute(instruction: n.Instruction, machine: Processor) -> None:
    """Do one instruction. `machine.pc` has already advanced."""
    read, write = machine.read, machine.write
    match instruction:
        case n.Move(type, source, destination):
            write(destination, type, read(source, type))
        case n.Arithmetic(operator, type, source, destination):
            set_result(
                machine,
                destination,
                type,
                binary(operator, type)(read(destination, type), read(source, type)),
            )
        case n.Compare(comparison, type, left, right):
            first, second = read(left, type), read(right, type)
            if comparison == "BIT":
                first, second = binary("&", type)(first, second), 0
            machine.left.cell_contents, machine.right.cell_contents = first, second
        case n.JumpIf(condition):
            if holds(condition, machine):
                machine.jump(machine.image.targets[machine.pc - 1][0])
        case n.Jump():
            machine.jump(machine.image.targets[machine.pc - 1][0])
        case n.Modify(modification, type, destination):
            set_result(machine, destination, type, modified(modification, type, read(destination, type)))
        case n.Convert(source_type, type, source, destination):
            write(destination, type, convert(source_type, type)(read(source, source_type)))
        case n.LoadAddress(type, memory, destination):
            write(destination, type, wrap(machine.address(memory), type))
        case n.Set(condition, destination):
            write(destination, "i32", int(holds(condition, machine)))
        case n.Push(type, source):
            machine.push(type, read(source, type))
        case n.Pop(type, destination):
            write(destination, type, machine.pop(type))
        case n.Call(target):
            machine.call(machine.address(target))
        case n.Return():
            machine.leave(int(machine.pop("i64")))
        case n.JumpIndirect(target):
            machine.jump(machine.address(target))
        case n.Case(type, operand, labels):
            index = int(read(operand, type))
            if not 0 <= index < len(labels):
                raise Trap(f"CASE has no label number {index}")
            machine.jump(machine.image.targets[machine.pc - 1][index])
        case n.Halt(status):
            machine.process.exit(int(read(status, "i32")) if status else 0)
        case _:
            raise Trap(f"this form of {mnemonic(instruction)} is not an instruction of the machine")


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
