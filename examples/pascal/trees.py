"""The languages: `Pascal` as written, then `Checked`, where only words and addresses are left."""

from __future__ import annotations

from importlib import import_module

from nanopass import Language, Node, Nonterminal, Source
from nanopass.subtyping import Array, Member, Named, Pointer, Record, Type

WORD = 8  # bytes in an integer, a boolean or a pointer


class Expr(Nonterminal): ...


class Number(Expr):
    value: int


class Text(Expr):
    value: str


class Operation(Expr):
    left: Expr
    operator: str
    right: Expr


class Stmt(Nonterminal): ...


class Evaluate(Stmt):
    call: Expr


class Sequence(Stmt):
    body: tuple[Stmt, ...] = ()


class If(Stmt):
    test: Expr
    then: Stmt
    otherwise: Stmt


class While(Stmt):
    test: Expr
    body: Stmt


class For(Stmt):
    counter: Expr
    first: Expr
    step: int
    last: Expr
    body: Stmt


class Case(Stmt):
    value: Expr
    arms: tuple[Arm, ...]
    otherwise: Stmt


class Arm(Node):
    labels: tuple[int, ...]
    body: Stmt


SHARED = (Number, Text, Operation, Evaluate, Sequence, If, While, For, Case, Arm)


class Name(Expr):
    name: str


class Select(Expr):
    """`r.m`"""

    record: Expr
    member: str


class Index(Expr):
    """`a[i]`"""

    array: Expr
    index: Expr


class Follow(Expr):
    """`p^`"""

    pointer: Expr


class Apply(Expr):
    """`f(x)`"""

    callee: Expr
    arguments: tuple[Expr, ...]


class Assign(Stmt):
    target: Expr
    value: Expr


class Declaration(Node):
    name: str
    type: Type
    by_reference: bool = False


class Program(Node):
    types: tuple[Declaration, ...]
    main: Procedure


class Procedure(Node):
    name: str
    parameters: tuple[Declaration, ...]
    result: Type | None
    variables: tuple[Declaration, ...]
    procedures: tuple[Procedure, ...]
    body: Stmt


WRITTEN = (Name, Select, Index, Follow, Apply, Assign, Declaration, Procedure)
TYPES = (Named, Record, Member, Pointer, Array)


class Variable(Expr):
    """The address of a variable."""

    name: str


class Argument(Expr):
    """The word that the caller passed."""

    name: str


class Fetch(Expr):
    address: Expr


class Call(Expr):
    """`setup` runs first, and copies the records and arrays that are passed by value."""

    name: str
    arguments: tuple[Expr, ...]
    setup: Stmt


class Declare(Stmt):
    """A variable of `size` bytes, all zero."""

    name: str
    size: int


class Store(Stmt):
    address: Expr
    value: Expr


class Move(Stmt):
    destination: Expr
    source: Expr
    size: int


class Routine(Node):
    name: str
    parameters: tuple[str, ...]
    body: Stmt
    result: Expr


class Nest(Node):
    routine: Routine
    inner: tuple[Nest, ...]


class Unit(Node):
    routines: tuple[Routine, ...]


ADDRESSED = (Variable, Argument, Fetch, Call, Declare, Store, Move, Routine)

# Only `fuzz` needs the generator, and Hypothesis is slow to import.
PascalSource = Source.extend(
    "PascalSource", generator=lambda: import_module(".generator", __package__).programs()
)
Pascal = Language("Pascal", Program, [*SHARED, *WRITTEN, *TYPES], doc="Pascal as it is written.")
Checked = Language("Checked", Nest, [*SHARED, *ADDRESSED], doc="Names are unique, and types are gone.")
WhileLoops = Checked.extend("WhileLoops", remove=[For], doc="The only loop is `while`.")
Flat = WhileLoops.extend("Flat", entry=Unit, add=[Unit], remove=[Nest], doc="No routine is inside another.")
