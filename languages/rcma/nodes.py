"""The productions of the Register C-Machine: the course's instructions, our extensions, and the
pseudo-instructions that the passes remove one by one. docs/rcma.md says what each instruction does.

A register holds a number, not a bit pattern: a `u32` is never negative and an `i8` is -128 to 127.
So moves and comparisons need no type, and widening is usually a move.
"""

from __future__ import annotations

from typing import Literal

from languages.quads.nodes import Global, Slot
from languages.runtime import BinaryOperator, Scalar, UnaryOperator
from nanopass import Node, Nonterminal
from nanopass.codegen import Physical, Virtual

Register = Physical | Virtual
BaseOperator = Literal["add", "sub", "mul", "div", "mod", "and", "or"]
Test = Literal["le", "gr", "eq", "leq", "geq", "nle", "ngr", "neq", "nleq", "ngeq"]
Target = str | int  # a label, or an address in the code


class Immediate(Node):
    """A number in the place of a register. The base machine has none."""

    value: int | float


Operand = Physical | Virtual | Immediate


class Symbol(Node):
    """`_table`: the address that a label stands for."""

    name: str


class NamedWord(Node):
    """`@a`: the address of a word that the user can set before a run and inspect after it."""

    name: str


class FrameBase(Node):
    """`BP`: the address of the running function's frame memory."""


class SlotAddress(Node):
    """`&x`: the address of one of the function's slots, until the frame is laid out."""

    name: str


Origin = Physical | Virtual | Symbol | NamedWord | FrameBase | SlotAddress


class Place(Node):
    """`[origin + index * scale + offset]`."""

    origin: Origin
    offset: int = 0
    index: Register | None = None
    scale: int = 1


class Instruction(Nonterminal):
    """One line of a listing."""


class Label(Instruction):
    """`name:`. One that starts with `_` is a name from C, and in the code it starts a function."""

    name: str


class Setter(Instruction, Nonterminal):
    """An instruction that leaves its result in `target`."""

    target: Register


# The course's instructions


class LoadConstant(Setter):
    """`loadc Ri c`, where `c` is a number or a label."""

    value: int | float | str


class Move(Setter):
    """`move Ri Rj`."""

    source: Register


class Arithmetic(Setter):
    """`add Ri Rj Rk` and its like, on unbounded integers."""

    operator: BaseOperator
    left: Register
    right: Operand


class Compare(Setter):
    """`le Ri Rj Rk` and its like. The tests that start with `n` are extensions."""

    test: Test
    left: Register
    right: Operand


class Negate(Setter):
    """`neg Ri Rj`."""

    source: Register


class Not(Setter):
    """`not Ri Rj`."""

    source: Register


class Jump(Instruction):
    """`jump A`."""

    label: Target


class JumpIfZero(Instruction):
    """`jumpz Ri A`."""

    source: Register
    label: Target


class JumpIndexed(Instruction):
    """`jumpi Ri A`."""

    source: Register
    label: Target


class SaveLocals(Instruction):
    """`saveloc Ri Rj`."""

    first: int
    last: int


class RestoreLocals(Instruction):
    """`restoreloc Ri Rj`."""

    first: int
    last: int


class Mark(Instruction):
    """`mark`."""


class Call(Instruction):
    """`call Ri`, or as an extension `call _f`."""

    callee: Register | Symbol


class Return(Instruction):
    """`return`."""


class Halt(Instruction):
    """`halt`."""


# Extensions


class TypedArithmetic(Setter):
    """`add.i32 Ri Rj Rk`: C's operator in that type."""

    operator: BinaryOperator
    type: Scalar
    left: Register
    right: Operand


class TypedUnary(Setter):
    """`neg.i32 Ri Rj` and `com.i32 Ri Rj`: C's `-` and `~`."""

    operator: UnaryOperator
    type: Scalar
    source: Register


class Convert(Setter):
    """`conv.f64 Ri Rj`: any number, as C converts it to that type."""

    type: Scalar
    source: Register


class JumpIf(Instruction):
    """`jumple Rj Rk A`: compare and jump."""

    test: Test
    left: Register
    right: Operand
    label: Target


class Load(Setter):
    """`load.i32 Ri [place]`. No pass may drop a `load.i32.volatile`."""

    type: Scalar
    place: Place
    volatile: bool = False


class Store(Instruction):
    """`store.i32 [place] Rj`."""

    type: Scalar
    place: Place
    source: Operand
    volatile: bool = False


class LoadAddress(Setter):
    """`loada Ri [place]`."""

    place: Place


class Enter(Instruction):
    """`enter size alignment`: take frame memory, and point `BP` at it."""

    size: int
    alignment: int = 16


class Leave(Instruction):
    """`leave`: give back all that was taken since the matching `enter`."""


class Allocate(Setter):
    """`alloc Ri Rj`: take `Rj` more bytes of frame memory."""

    size: Register


class GetTop(Setter):
    """`gettop Ri`: how far frame memory is in use."""


class SetTop(Instruction):
    """`settop Ri`: give back what `alloc` took since that `gettop`."""

    source: Register


class Start(Instruction):
    """`start`: set up the arguments of `main`. At address 0, it makes a call of 0 a null call."""


class Listing(Node):
    """A whole program, which runs from its first instruction."""

    code: tuple[Instruction, ...]
    data: tuple[Global, ...] = ()


# Pseudo-instructions


class Receive(Instruction):
    """`receive %a %b`: the parameters arrive."""

    parameters: tuple[Virtual, ...]


class Invoke(Instruction):
    """`invoke _f %a 1 -> %r`: a call, before any convention says how."""

    callee: Virtual | Symbol
    arguments: tuple[Virtual | Immediate, ...]
    target: Virtual | None


class Result(Instruction):
    """`result %r`: a return that says which value, if any, it gives."""

    value: Operand | None


class SafeCall(Instruction):
    """`safecall _f 2`: a call with its arguments in `R-1` and `R-2`, which keeps the local registers."""

    callee: Register | Symbol
    count: int


class Table(Instruction):
    """`table Ri A B C`: a `jumpi` and its table of jumps, kept whole so that no pass thins the table."""

    source: Register
    labels: tuple[str, ...]


class Function(Node):
    """A function, whose labels differ from those of every other."""

    name: str
    slots: tuple[Slot, ...]
    body: tuple[Instruction, ...]


class Module(Node):
    """Functions and data, which run from `_main`."""

    functions: tuple[Function, ...]
    data: tuple[Global, ...]
