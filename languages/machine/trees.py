"""Expression trees: quads whose once-used temporaries have been put back inside their users.

An instruction selector tiles these. Operands are evaluated from left to right, and have no effect but
a trap. The leaves, labels, plain jumps, calls and stack operations are those of quads.
"""

from __future__ import annotations

from typing import Final

from languages.quads.nodes import (
    Address,
    Allocate,
    Call,
    Const,
    Goto,
    JumpTable,
    Label,
    Quad,
    RestoreStack,
    Return,
    Routine,
    SaveStack,
    Var,
)
from languages.runtime.scalars import BinaryOperator, Relation, Scalar, UnaryOperator
from nanopass import Node, Nonterminal


class Tree(Nonterminal):
    """An expression that quads have no operand for."""


class Word(Tree):
    """The address of a listing's named word of memory, which the user can set and inspect."""

    name: str

    @property
    def type(self) -> Scalar:
        return "i64"


class Fetch(Tree):
    """What is in memory at an address, which is an `i64`."""

    type: Scalar
    address: Expression


class Operation(Tree):
    """`left operator right`, all of one type."""

    operator: BinaryOperator
    type: Scalar
    left: Expression
    right: Expression


class UnaryOperation(Tree):
    """`operator value`, both of one type."""

    operator: UnaryOperator
    type: Scalar
    value: Expression


class Comparison(Tree):
    """1 or 0."""

    relation: Relation
    left: Expression
    right: Expression

    @property
    def type(self) -> Scalar:
        return "i32"


class Conversion(Tree):
    """`(type) value`."""

    type: Scalar
    value: Expression


Expression = Var | Const | Address | Word | Fetch | Operation | UnaryOperation | Comparison | Conversion


class Statement(Nonterminal):
    """The root of one or two trees."""


class Assign(Statement):
    """`target = value`."""

    target: Var
    value: Expression


class Put(Statement):
    """Write the value to memory."""

    address: Expression
    value: Expression


class VolatileFetch(Statement):
    """A read of memory that must happen exactly once."""

    target: Var
    address: Expression


class VolatilePut(Statement):
    """A write to memory that must happen exactly once."""

    address: Expression
    value: Expression


class JumpIf(Statement):
    """Jump if the truth of `left relation right` is `sense`."""

    relation: Relation
    left: Expression
    right: Expression
    label: str
    sense: bool = True


class TreeFunction(Routine):
    """A function as a list of statements, of which the last does not fall through."""

    body: tuple[Statement | Quad, ...]


OPERANDS: Final[dict[type[Node], tuple[str, ...]]] = {
    **dict.fromkeys([Var, Const, Address, Word], ()),
    **dict.fromkeys([Fetch, VolatileFetch], ("address",)),
    **dict.fromkeys([UnaryOperation, Conversion, Assign], ("value",)),
    **dict.fromkeys([Operation, Comparison, JumpIf], ("left", "right")),
    **dict.fromkeys([Put, VolatilePut], ("address", "value")),
    **dict.fromkeys([Label, Goto, JumpTable, Call, Return, Allocate, SaveStack, RestoreStack], ()),
}
"""For a `RuleSet`: every production that it must cover, with the fields that its templates match."""
