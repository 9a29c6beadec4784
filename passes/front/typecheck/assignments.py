"""Assignment, and the conversions that are done as if by assignment (C11 6.5.16)."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    INT,
    Array,
    Floating,
    Function,
    Integer,
    Pointer,
    Struct,
    Type,
    Void,
    compatible,
    is_bool,
    is_scalar,
    source_name,
    spell,
    unqualified,
)
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.operators import operation_type
from passes.front.typecheck.suspect_values import warn_if_truncated
from passes.front.typecheck.values import check_value, is_lvalue, is_null_pointer
from passes.front.typecheck.wide_fields import in_own_precision


@check_expression.case
def _assign(node: s.Assign, context: Context) -> c.Expr:
    target, value = check_target(node.target, "=", context), check_value(node.value, context)
    require_assignable(value, target.type, "assignment", context)
    return c.Assign(target, value)


@check_expression.case
def _compound_assign(node: s.CompoundAssign, context: Context) -> c.Expr:
    target = check_target(node.target, f"{node.operator}=", context)
    value = check_value(node.value, context)
    type = operation_type(node.operator, target, value, context)
    return in_own_precision(c.CompoundAssign(target, node.operator, value, type), context)


@check_expression.case
def _increment(node: s.Prefix | s.Postfix, context: Context) -> c.Expr:
    target = check_target(node.operand, node.operator, context)
    if not is_scalar(target.type):
        fail(f"'{node.operator}' needs a number or a pointer, not '{spell(target.type)}'")
    type = operation_type("+", target, c.Constant(1, INT), context)
    return c.Increment(target, "+" if node.operator == "++" else "-", isinstance(node, s.Postfix), type)


def check_target(node: s.Expression, operator: str, context: Context) -> c.Expr:
    """A modifiable lvalue."""
    target = check_expression(node, context)
    type = target.type
    if not is_lvalue(target):
        fail(f"'{operator}' needs a variable or another lvalue to change")
    if isinstance(type, (Array, Function)):
        kind = "an array" if isinstance(type, Array) else "a function"
        fail(f"'{operator}' cannot change {_describe(target)}, which is {kind}")
    context.require_complete(type, f"the target of '{operator}'")
    if type.const:
        fail(f"'{operator}' cannot change {_describe(target)}, which is 'const'")
    if isinstance(type, Struct) and type.tag in context.tags_with_const:
        fail(f"'{operator}' cannot change {_describe(target)}, which has a 'const' member")
    return target


def _describe(target: c.Expr) -> str:
    if isinstance(target, (c.Local, c.Global, c.Member, c.Arrow, c.BitField)):
        return f"'{source_name(target.name)}'"
    return "its target"


def require_assignable(value: c.Expr, wanted: Type, role: str, context: Context) -> None:
    """Check that `value` may be taken as `wanted` without a cast. What gcc only warns of, so do we."""
    given = value.type
    if isinstance(wanted, (Integer, Floating)) and isinstance(given, (Integer, Floating)):
        if given is not wanted and isinstance(given, Integer):
            warn_if_truncated(context.plain_integer(value), wanted, value.pos, context)
        return
    match wanted, given:
        case Pointer(), Pointer():
            doubt = _pointer_doubt(wanted.target, given.target)
        case Pointer(), Integer():
            doubt = "" if is_null_pointer(value, context) else "makes a pointer from an integer"
        case Integer(), Pointer():
            doubt = "" if is_bool(wanted) else "makes an integer from a pointer"
        case Struct(), Struct() if wanted.tag == given.tag:
            return
        case _:
            fail(f"{role} needs {_contrast(wanted, given)}", value.pos)
    if doubt:
        warning(f"{role} {doubt}: it needs {_contrast(wanted, given)}", value.pos)


def _contrast(wanted: Type, given: Type) -> str:
    expected, found = spell(unqualified(wanted)), spell(unqualified(given))
    return f"'{expected}', not " + ("another type of that name" if expected == found else f"'{found}'")


def _pointer_doubt(wanted: Type, given: Type) -> str:
    either_void = isinstance(wanted, Void) or isinstance(given, Void)
    if not either_void and not compatible(unqualified(wanted), unqualified(given)):
        return "mixes pointers to different types"
    if given.const and not wanted.const:
        return "discards 'const'"
    return "discards 'volatile'" if given.volatile and not wanted.volatile else ""
