"""Bit-fields of 33 to 63 bits. gcc gives each an integer type of just its width, and computes in that.

    struct { unsigned long x : 40; } s;   s.x + 1   →   (s.x + 1) << 24 >> 24

Our types have no such widths, so `Context.precisions` remembers which expressions have one.
"""

from languages.c import typed as c
from languages.c.types import INT, Integer, Type, is_signed, size_of, unqualified
from passes.front.typecheck.context import Context, fail


def precision(expr: c.Expr, context: Context) -> int:
    """How many bits a promoted integer has; 64 for anything else."""
    while isinstance(expr, (c.Update, c.Comma)):
        expr = expr.target if isinstance(expr, c.Update) else expr.right
    if isinstance(expr, c.BitField):
        return max(expr.bits.width, 32)
    if id(expr) in context.precisions:
        return context.precisions[id(expr)][1]
    return 32 if isinstance(expr.type, Integer) and size_of(expr.type, context.layouts) < 8 else 64


def common_precision(operands: tuple[c.Expr, ...], type: Type, context: Context) -> tuple[int, Type] | None:
    """The odd width and the type in which these operands meet, if they do not meet in all of `type`."""
    if not isinstance(type, Integer):
        return None
    widest = max(operands, key=lambda each: (precision(each, context), not is_signed(each.type)))
    width = precision(widest, context)
    return (width, unqualified(widest.type)) if 32 < width < 64 else None


def wrapped(expr: c.Expr, width: int, type: Type, context: Context) -> c.Expr:
    """The low bits of `expr`, extended as `type` is."""
    spare = c.Constant(64 - width, INT)
    result = c.Binary(">>", c.Binary("<<", expr, spare, type), spare, type)
    context.precisions[id(result)] = result, width
    return result


def in_own_precision(expr: c.Expr, context: Context) -> c.Expr:
    """Redo an operation that has a wide bit-field as its widest operand."""
    if not context.has_wide_fields:
        return expr
    match expr:
        case c.Unary(_, value, type) | c.Cast(value, type) | c.Binary("<<" | ">>", value, _, type):
            if odd := common_precision((value,), type, context):
                return wrapped(expr, *odd, context)
        case c.Binary(operator, left, right, type):
            if odd := common_precision((left, right), type, context):
                left, right = wrapped(left, *odd, context), wrapped(right, *odd, context)
                return wrapped(c.Binary(operator, left, right, odd[1]), *odd, context)
        case c.Compare(relation, left, right, type):
            if odd := common_precision((left, right), type, context):
                return c.Compare(
                    relation, wrapped(left, *odd, context), wrapped(right, *odd, context), odd[1]
                )
        case c.Conditional(_, then, otherwise, type):
            if odd := common_precision((then, otherwise), type, context):
                return wrapped(expr, *odd, context)
        case c.CompoundAssign(target, "/" | "%", value, type):  # for the others, the low bits are the same
            if odd := common_precision((target, value), type, context):
                if precision(target, context) < odd[0] and is_signed(target.type) and not is_signed(odd[1]):
                    fail("dividing a signed variable by so wide an unsigned bit-field is not supported")
                return c.CompoundAssign(target, expr.operator, wrapped(value, *odd, context), odd[1])
    return expr
