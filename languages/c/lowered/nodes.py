"""The few productions that desugaring adds to typed C."""

from languages.c import typed as c
from languages.c.types import Type
from nanopass import Node


class Clear(c.Stmt):
    """Set every byte of `place` to zero."""

    place: c.Local


class Let(c.Expr):
    """Work out the scalar `value` once, and call it `name` in `body`."""

    name: str
    value: c.Expr
    body: c.Expr
    type: Type


class Temporary(c.Expr):
    """The value of the enclosing `Let` of that name."""

    name: str
    type: Type


class Arm(Node):
    """Where a `Dispatch` goes for one value."""

    value: int
    label: str


class Dispatch(c.Stmt):
    """Jump to the label of the arm that has `value`, or else to `default`."""

    value: c.Expr
    arms: tuple[Arm, ...]
    default: str
