"""A small imperative language for the framework's tests."""

from typing import Literal

from nanopass import Language, Node, Nonterminal, define_pass


class Expr(Nonterminal): ...


class Stmt(Nonterminal): ...


class Num(Expr):
    value: int | float


class Var(Expr):
    name: str


class Op(Expr):
    operator: Literal["+", "*"]
    left: Expr
    right: Expr


class Let(Expr):
    name: str
    value: Expr
    body: Expr


class Assign(Stmt):
    name: str
    value: Expr


class Block(Stmt):
    body: tuple[Stmt, ...] = ()


class If(Stmt):
    test: Expr
    then: Stmt


class IfElse(Stmt):
    test: Expr
    then: Stmt
    otherwise: Stmt


class Program(Node):
    body: tuple[Stmt, ...]


Structured = Language("Structured", Program, [Expr, Stmt])
TwoArmed = Structured.extend("TwoArmed", remove=[If])


@define_pass(Structured, TwoArmed)
def remove_one_armed_if(node: If) -> Stmt:
    """Give every `if` an `else`."""
    return IfElse(node.test, node.then, Block(()))


@define_pass(Structured)
def fold_sums(node: Op) -> Expr:
    """Add constants."""
    match node:
        case Op("+", Num(a), Num(b)):
            return Num(a + b)
    return node


def chain(length, leaf=0):
    tree = Num(leaf)
    for _ in range(length):
        tree = Op("+", tree, Num(1))
    return tree
