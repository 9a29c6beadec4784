"""The instructions of the two-address machine, and the stand-ins that a compiler uses on the way there.

Registers are the framework's `Physical`, in the banks `R` and `F`; before allocation they are `Virtual`,
and after it some are `Spill`. An instruction reads and writes its operands as values of its `type`.
"""

from __future__ import annotations

from typing import Literal

from languages.quads.nodes import Global, Slot
from languages.runtime.scalars import BinaryOperator, Relation, Scalar
from nanopass import Node, Nonterminal
from nanopass.codegen import Physical, Spill, Virtual

Condition = Literal[Relation, "!<", "!<=", "!>", "!>="]  # the last four also hold for a NaN
Modification = Literal["INC", "DEC", "NEG", "NOT"]


class Special(Node):
    """The stack pointer or the frame pointer."""

    name: Literal["SP", "FP"]


class Immediate(Node):
    """`#c`: a number, or the address of `name` plus a number."""

    value: int | float
    name: str | None = None


class Absolute(Node):
    """`M`: memory at `name + offset`."""

    offset: int
    name: str | None = None


class Indirect(Node):
    """`*R`: memory at the address in a register."""

    base: Register


class Indexed(Node):
    """`c(R)`: memory at `name + offset + base`."""

    base: Base
    offset: int
    name: str | None = None


class IndirectIndexed(Node):
    """`*c(R)`: memory at the address that the word at `c(R)` holds."""

    base: Base
    offset: int
    name: str | None = None


class Local(Node):
    """`@x`: the address of a slot, until the frame is laid out."""

    name: str


class Area(Node):
    """The address of the arguments that came `IN` or go `OUT`, or of the `TOP` of the allocated stack."""

    name: Literal["IN", "OUT", "TOP"]


Register = Physical | Special | Virtual | Spill
Base = Physical | Special | Virtual | Local | Area
Memory = Absolute | Indirect | Indexed | IndirectIndexed
Place = Register | Memory
Operand = Place | Immediate


class Instruction(Nonterminal):
    """One line of code."""


class Label(Instruction):
    """`name:`. It takes no time."""

    name: str


class Move(Instruction):
    """`MOV source, destination`. No optimisation may remove a `volatile` one."""

    type: Scalar
    source: Operand
    destination: Place
    volatile: bool = False


class Arithmetic(Instruction):
    """`ADD source, destination` and its like: `destination = destination operator source`."""

    operator: BinaryOperator
    type: Scalar
    source: Operand
    destination: Place


class Modify(Instruction):
    """`INC`, `DEC`, `NEG` or `NOT destination`."""

    operator: Modification
    type: Scalar
    destination: Place


class Convert(Instruction):
    """`CVT.from.to source, destination`, by C's rules."""

    source_type: Scalar
    type: Scalar
    source: Operand
    destination: Place


class LoadAddress(Instruction):
    """`LEA source, destination`: where the source is, without reading it."""

    type: Scalar
    source: Memory
    destination: Place


class Compare(Instruction):
    """`CMP left, right` sets the condition codes by the two values; `BIT` by their bitwise and."""

    operator: Literal["CMP", "BIT"]
    type: Scalar
    left: Operand
    right: Operand


class Set(Instruction):
    """`SETLT destination` and its like: the word 1 or 0."""

    condition: Condition
    destination: Place


class Jump(Instruction):
    """`JMP label`."""

    label: str


class JumpIf(Instruction):
    """`JLT label` and its like."""

    condition: Condition
    label: str


class JumpIndirect(Instruction):
    """`JMP *R`: jump to the operand's address."""

    target: Memory


class Case(Instruction):
    """`CASE index, L0, L1, …`."""

    type: Scalar
    index: Operand
    labels: tuple[str, ...]


class Call(Instruction):
    """`CALL f` or `CALL *R`: push the return address, and jump to the operand's address."""

    target: Memory


class Return(Instruction):
    """`RET`."""


class Push(Instruction):
    """`PUSH source`, into eight bytes of stack."""

    type: Scalar
    source: Operand


class Pop(Instruction):
    """`POP destination`."""

    type: Scalar
    destination: Place


class Halt(Instruction):
    """`HALT`, or `HALT status`."""

    status: Operand | None = None


class Compute(Instruction):
    """`SUB left, right -> destination`: arithmetic that still has three addresses."""

    operator: BinaryOperator
    type: Scalar
    left: Operand
    right: Operand
    destination: Virtual


class ComputeUnary(Instruction):
    """`NEG source -> destination`, which leaves its source alone."""

    operator: Modification
    type: Scalar
    source: Operand
    destination: Virtual


class Argument(Node):
    """A value that is passed or returned."""

    type: Scalar
    value: Virtual | Immediate


class Enter(Instruction):
    """`ENTER %a, %b`: receive the arguments, by no particular convention."""

    parameters: tuple[Virtual, ...]


class Invoke(Instruction):
    """`INVOKE f, i32 %a -> %r`: a call by no particular convention."""

    target: Memory
    arguments: tuple[Argument, ...]
    result: Virtual | None


class Leave(Instruction):
    """`LEAVE i32 %r`: a return by no particular convention."""

    result: Argument | None


class CallUsing(Instruction):
    """`CALL f [R0, R1] -> R0`: a call that tells the allocator which registers carry values."""

    target: Memory
    arguments: tuple[Physical, ...]
    result: Physical | None


class ReturnUsing(Instruction):
    """`RET [R0]`: a return that tells the allocator which register carries the result."""

    result: Physical | None


class Procedure(Node):
    """A function. Its labels are its own."""

    name: str
    slots: tuple[Slot, ...]
    body: tuple[Instruction, ...]


class Unit(Nonterminal):
    """A whole program, for a machine with so many `registers`.

    `externs` come from the C library. Any other name that it uses without defining it is a word of
    memory, an `i32` unless `words` gives it another type.
    """

    registers: int
    externs: tuple[str, ...]
    words: tuple[tuple[str, Scalar], ...]
    data: tuple[Global, ...]


class Module(Unit):
    """A program as functions. It starts at `main`."""

    procedures: tuple[Procedure, ...]


class Listing(Unit):
    """A program as one run of code. It starts at the top, and halts if it reaches the bottom."""

    code: tuple[Instruction, ...]


SP, FP = Special("SP"), Special("FP")
IN, OUT, TOP = Area("IN"), Area("OUT"), Area("TOP")
