"""Warnings about constants that cannot mean what they say, such as `1 << 40` or `char c = 300`."""

import operator as python

from languages.c import typed as c
from languages.c.types import Integer, Type, is_bool, is_signed, scalar_of, size_of, spell
from languages.runtime import BinaryOperator
from languages.runtime.arithmetic import wrap
from nanopass import Position
from passes.front.typecheck.context import Context

_EXACTLY = {"+": python.add, "-": python.sub, "*": python.mul}


def warn_of_operands(
    operator: BinaryOperator, left: c.Expr, right: c.Expr, type: Type, context: Context
) -> None:
    """Look over an operation on integers that is done in `type`."""
    second = context.plain_integer(right)
    if second is None:
        return
    if operator in ("/", "%") and second == 0:
        context.warn_of_value("division by zero")
    elif operator in ("<<", ">>") and not 0 <= second < 8 * size_of(type, context.layouts):
        context.warn_of_value(f"a shift by {second} is out of range for '{spell(type)}'")
    elif operator in _EXACTLY and (first := context.plain_integer(left)) is not None and is_signed(type):
        exact = _EXACTLY[operator](first, second)
        if (kept := wrap(exact, scalar_of(type))) != exact:
            context.warn_of_value(f"{first} {operator} {second} overflows '{spell(type)}', and gives {kept}")


def warn_if_truncated(value: int | None, type: Type, position: Position | None, context: Context) -> None:
    """Warn if bits are lost. To change only the sign, as in `unsigned u = -1`, is an idiom."""
    if value is None or not isinstance(type, Integer) or is_bool(type):
        return
    if value.bit_length() > 8 * size_of(type, context.layouts):
        kept = wrap(value, scalar_of(type))
        context.warn_of_value(f"{value} does not fit in '{spell(type)}', and becomes {kept}", position)
