"""Operands: lvalues, decay, promotions, tests and integer constants (C11 6.3)."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    INT,
    UINT,
    Array,
    Floating,
    Function,
    Integer,
    Pointer,
    Struct,
    Type,
    Void,
    is_scalar,
    is_signed,
    promoted,
    source_name,
    spell,
)
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.dispatch import check_expression


def check_value(node: s.Expression, context: Context) -> c.Expr:
    """An expression whose value is used."""
    expr = check_expression(node, context)
    type = expr.type
    if isinstance(type, (Pointer, Floating)) or (isinstance(type, Integer) and not type.enum):
        return expr
    if isinstance(type, Void):
        fail("a 'void' expression has no value to use", node.pos)
    return as_value(expr, context)


def check_effect(node: s.Expression, context: Context) -> c.Expr:
    """An expression that may be `void`."""
    return as_value(check_expression(node, context), context)


def as_value(expr: c.Expr, context: Context) -> c.Expr:
    """Turn an array or a function into a pointer."""
    type = expr.type
    if isinstance(type, Array):
        require_addressable(expr, context)
        return c.Decay(expr, Pointer(type.element), pos=expr.pos)
    if isinstance(type, Function):
        if isinstance(expr, c.Dereference):
            return rvalue(expr.pointer)
        return c.AddressOf(expr, Pointer(type), pos=expr.pos)
    if isinstance(type, (Struct, Integer)):
        context.require_complete(type, "this value", expr.pos)
    return expr


def check_test(node: s.Expression, context: Context, role: str = "a condition") -> c.Expr:
    """An expression that is compared with zero."""
    test = check_value(node, context)
    if not is_scalar(test.type):
        fail(f"{role} must be a number or a pointer, not '{spell(test.type)}'", node.pos)
    return test


def check_integer_constant(node: s.Expression, context: Context, role: str) -> int:
    """The value of an integer constant expression."""
    expr = check_value(node, context)
    if not isinstance(expr.type, Integer):
        fail(f"{role} must be an integer, not '{spell(expr.type)}'", node.pos)
    value = context.evaluator.integer(expr)
    if value is None:
        fail(f"{role} must be a constant", node.pos)
    return value


def is_lvalue(expr: c.Expr) -> bool:
    """Whether it has a place of its own, unlike the member in `f().a`."""
    while isinstance(expr, (c.Member, c.BitField)):
        expr = expr.base
    return isinstance(expr, c.Lvalue)


def rvalue(expr: c.Expr) -> c.Expr:
    """The same scalar, no longer assignable."""
    return c.Cast(expr, expr.type) if isinstance(expr, c.Lvalue) else expr


def require_addressable(expr: c.Expr, context: Context) -> None:
    """Refuse the address of a `register` variable, or of a part of one."""
    while isinstance(expr, c.Member):
        expr = expr.base
    if isinstance(expr, c.Local) and context.symbols[expr.name].kind == "register":
        fail(f"cannot take the address of '{source_name(expr.name)}', which is declared 'register'")


def promoted_type(expr: c.Expr) -> Type:
    """The type after the integer promotions, which for a bit-field depend on its width."""
    source = expr
    while isinstance(source, (c.Update, c.Comma)):
        source = source.target if isinstance(source, c.Update) else source.right
    if isinstance(source, c.BitField) and source.bits.width <= 32:
        return INT if source.bits.width < 32 or is_signed(source.type) else UINT
    return promoted(expr.type)


def is_null_pointer(expr: c.Expr, context: Context) -> bool:
    """Whether it is a constant 0, perhaps cast to `void *`."""
    if isinstance(expr, c.Cast) and expr.type == Pointer(Void()):
        expr = expr.value
    return isinstance(expr.type, Integer) and context.evaluator.integer(expr) == 0


def require_steppable(pointer: Pointer, context: Context) -> None:
    """Arithmetic needs the size of what is pointed to. As in gcc, `void` and functions count one byte."""
    if not isinstance(pointer.target, (Void, Function)) and not context.is_complete(pointer.target):
        fail(f"cannot do arithmetic on a pointer to the incomplete type '{spell(pointer.target)}'")


def after_lengths(lengths: tuple[c.Stmt, ...], expr: c.Expr) -> c.Expr:
    """An expression that first works out the array lengths that its type name mentions."""
    return c.StatementExpression(lengths, expr, expr.type) if lengths else expr
