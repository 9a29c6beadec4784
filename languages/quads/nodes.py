"""The productions of three-address code, as a list of quads and as a flow graph.

A `Var` is a virtual register: it has one type throughout its function and no address. Whatever lives
in memory is a `Slot` or a `Global`, reached through `Load` and `Store`. Variables, slots and globals
that one function can see all have different names.
"""

from __future__ import annotations

from languages.runtime.scalars import BinaryOperator, Relation, Scalar, UnaryOperator
from nanopass import Node, Nonterminal


class Operand(Nonterminal):
    """Something that a quad can read. Reading it has no effect and cannot trap."""


class Var(Operand):
    """`x`. Reading one that was never written gives an unspecified value, not a trap."""

    name: str
    type: Scalar = "i32"


class Const(Operand):
    """`42`, within the range of its type."""

    value: int | float
    type: Scalar = "i32"


class Address(Operand):
    """`&x`: where a slot, a global, a function or a library symbol is."""

    name: str

    @property
    def type(self) -> Scalar:
        return "i64"


Value = Var | Const | Address


class Field(Node):
    """A scalar inside an aggregate."""

    offset: int
    type: Scalar


class Aggregate(Node):
    """A struct or union in a signature. Up to 16 bytes, it lists its scalars, as a native ABI needs."""

    size: int
    alignment: int
    fields: tuple[Field, ...] = ()


class Signature(Node):
    """What a function takes and gives.

    An aggregate argument travels as the address of a copy that the callee may change. For an aggregate
    result, the caller passes the address to fill as an extra first argument, and no value comes back.
    A variadic call's signature lists every argument, and `named` says how many precede the `...`.
    """

    parameters: tuple[Scalar | Aggregate, ...] = ()
    result: Scalar | Aggregate | None = "i32"
    named: int | None = None


class Quad(Nonterminal):
    """One instruction."""


class Assignment(Quad, Nonterminal):
    """A quad whose only effect, a trap or a volatile read apart, is to set `target`."""

    target: Var


class Copy(Assignment):
    """`x = y`, both of one type."""

    value: Value


class Unary(Assignment):
    """`x = op y`, both of one type, at least 32 bits wide."""

    operator: UnaryOperator
    value: Value


class Binary(Assignment):
    """`x = y op z`, all of one type, at least 32 bits wide. Shift counts are taken modulo the width."""

    operator: BinaryOperator
    left: Value
    right: Value


class Compare(Assignment):
    """`x = y < z`: the `i32` 1 or 0. The operands have one type, at least 32 bits wide."""

    relation: Relation
    left: Value
    right: Value


class Convert(Assignment):
    """`x = (type) y`, by C's rules, between any two scalar types."""

    value: Value


class Load(Assignment):
    """`x = y[i]` and `x = *y`: read at `base + offset`. The offset counts bytes, as `i32` or `i64`."""

    base: Value
    offset: Value
    volatile: bool = False


class Store(Quad):
    """`x[i] = y` and `*x = y`: write as many bytes as the value's type has."""

    base: Value
    offset: Value
    value: Value
    volatile: bool = False


class CopyBytes(Quad):
    """Copy `size` bytes between places that are the same or do not overlap."""

    destination: Value
    source: Value
    size: int
    volatile: bool = False


class ZeroBytes(Quad):
    """Clear `size` bytes."""

    destination: Value
    size: int


class Call(Quad):
    """`param x` for each argument, then `y = call p, n`."""

    target: Var | None
    callee: Value
    arguments: tuple[Value, ...]
    signature: Signature


class UnnamedArguments(Assignment):
    """The address of a variadic function's unnamed arguments, which lie eight bytes apart."""


class Allocate(Quad):
    """Take `size` (an `i64`) bytes of stack, aligned to 16, until a `RestoreStack` or the return."""

    target: Var
    size: Value


class SaveStack(Quad):
    """Note the top of the stack."""

    target: Var


class RestoreStack(Quad):
    """Free what was allocated since a `SaveStack` gave `value`."""

    value: Value


class Input(Assignment):
    """`input a`: the value that the user gave a listing's free name. No `Output` changes it."""

    name: str


class Output(Quad):
    """`output d`: a name that is live at the end of a listing. Outputs stand just before the return."""

    name: str
    value: Value


class Label(Quad):
    """`L:`, in a list of quads. Labels belong to their function."""

    name: str


class If(Quad):
    """`if x < y goto L`, or `ifFalse` when `sense` is false, in a list of quads."""

    relation: Relation
    left: Value
    right: Value
    label: str
    sense: bool = True


class Terminator(Quad, Nonterminal):
    """A quad that never falls through."""


class Goto(Terminator):
    """`goto L`."""

    label: str


class Branch(Terminator):
    """A two-way jump, which ends a block of a flow graph."""

    relation: Relation
    left: Value
    right: Value
    then: str
    otherwise: str


class Case(Node):
    """One arm of a `Switch`."""

    value: int
    label: str


class Switch(Terminator):
    """Jump to the case that equals `value`, an integer at least 32 bits wide."""

    value: Value
    cases: tuple[Case, ...]
    default: str


class JumpTable(Terminator):
    """Jump to `labels[index]`. The index is known to be in range."""

    index: Value
    labels: tuple[str, ...]


class Return(Terminator):
    """`return y`, or `return`."""

    value: Value | None = None


class Slot(Node):
    """Memory in a function's frame."""

    name: str
    size: int
    alignment: int


class Routine(Nonterminal):
    """A function in any of its forms. The address for an aggregate result is the first parameter."""

    name: str
    exported: bool
    signature: Signature
    parameters: tuple[Var, ...]
    slots: tuple[Slot, ...]


class Function(Routine):
    """A function as a list of quads, of which the last is a terminator."""

    body: tuple[Quad, ...]


class Block(Node):
    """Quads that run from first to last: none of them is a label or a jump."""

    label: str
    body: tuple[Quad, ...]
    exit: Terminator


class FlowFunction(Routine):
    """A function as basic blocks in layout order. The first is the entry, and nothing jumps to it."""

    blocks: tuple[Block, ...]


class Datum(Nonterminal):
    """Part of a global's initial value. Bytes that no datum covers are zero."""

    offset: int


class Number(Datum):
    """A scalar."""

    value: Const


class Bytes(Datum):
    """Raw bytes, such as a string's."""

    value: bytes


class Pointer(Datum):
    """The address of `name`, plus `addend`."""

    name: str
    addend: int = 0


class Global(Node):
    """Memory that lasts the whole run."""

    name: str
    size: int
    alignment: int
    data: tuple[Datum, ...] = ()
    exported: bool = False
    constant: bool = False


class Program(Node):
    """A linked program. A name that it uses and does not define belongs to the C library."""

    globals: tuple[Global, ...]
    functions: tuple[Routine, ...]
