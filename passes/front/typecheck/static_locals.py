"""The initialiser of a static local, which is worked out before its function runs and has any locals.

As in gcc, it may still read a `const` local whose own initialiser is a constant.
"""

from languages.c import typed as c
from languages.c.typed.constants import Address, NotConstant
from languages.c.types import LONG, Pointer, unqualified
from nanopass import contains, find, rewrite, size
from passes.front.typecheck.context import Context, fail

_SMALL = 100  # nodes; with no bound, each `const int b = a + a` could double the size of the one before


def without_frame(entry: c.Entry, subject: str, context: Context) -> c.Entry:
    """The same entry, with no mention of a local."""
    if not contains(entry, c.Local, c.CompoundLiteral, c.Stmt, c.Alloca):
        return entry
    value = _constant(entry.value, context)
    if value is None:
        fail(f"the initialiser of {subject} must be a constant, as it is static", entry.pos)
    return entry.replace(value=value)


def initial_value(entry: c.Entry, context: Context) -> c.Expr | None:
    """What a `const` scalar with this entry will always hold, if that may be known."""
    return None if entry.type.volatile else _constant(c.Cast(entry.value, unqualified(entry.type)), context)


def _constant(expr: c.Expr, context: Context) -> c.Expr | None:
    def known(local: c.Local) -> c.Expr:
        symbol = context.symbols.get(local.name)
        return (symbol and symbol.initial) or local

    if contains(expr, c.Stmt) or any(isinstance(each.place, c.Local) for each in find(expr, c.AddressOf)):
        number = context.evaluator.integer(expr)  # a constant only if that part is never evaluated
        return None if number is None else c.Constant(number, unqualified(expr.type))
    expr = rewrite(expr, c.Local, known)
    try:
        value = context.evaluator.value(expr)
    except NotConstant:  # `evaluate-initializers` can read `const` globals too, and has the last word
        return None if contains(expr, c.Local, c.CompoundLiteral, c.Alloca) or size(expr) > _SMALL else expr
    if isinstance(value, Address):
        start = c.Cast(c.AddressOf(value.base, Pointer(value.base.type)), LONG)
        return c.Cast(c.Binary("+", start, c.Constant(value.addend, LONG), LONG), unqualified(expr.type))
    return c.Constant(value, unqualified(expr.type))
