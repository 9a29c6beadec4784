"""The checker's recursive functions. Their cases are in the module for each construct."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import Type
from nanopass import Node, cases
from passes.front.typecheck.context import Context, fail


@cases
def check_expression(node: s.Expression, context: Context) -> c.Expr:
    """The typed expression, as it is before arrays and functions turn into pointers."""
    fail("this built-in function can only be called")


@cases
def check_statement(node: Node, context: Context) -> list[c.Stmt]:
    """The typed statements for one item of a block."""
    fail("expected a statement")


@cases
def specified_type(node: s.Specifier, context: Context) -> Type:
    """The type that a struct, union, enum or `typeof` stands for, after defining what it defines."""
    fail("expected a type")
