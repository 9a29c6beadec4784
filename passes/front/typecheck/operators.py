"""Arithmetic, comparisons and logic (C11 6.5.3.3 to 6.5.14)."""

from typing import NoReturn

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    INT,
    Floating,
    Integer,
    Pointer,
    Type,
    Void,
    common_type,
    compatible,
    is_arithmetic,
    spell,
    unqualified,
)
from languages.runtime import BinaryOperator, Relation
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.suspect_values import warn_of_operands
from passes.front.typecheck.values import (
    check_test,
    check_value,
    is_null_pointer,
    promoted_type,
    require_steppable,
)
from passes.front.typecheck.wide_fields import in_own_precision


@check_expression.case
def _unary(node: s.Unary, context: Context) -> c.Expr:
    if node.operator == "!":
        return c.Not(check_test(node.operand, context, "the operand of '!'"))
    value = check_value(node.operand, context)
    if not isinstance(value.type, Integer if node.operator == "~" else (Integer, Floating)):
        wanted = "an integer" if node.operator == "~" else "a number"
        fail(f"unary '{node.operator}' needs {wanted}, not '{spell(value.type)}'")
    if node.operator == "+":
        return in_own_precision(c.Cast(value, promoted_type(value)), context)
    return in_own_precision(c.Unary(node.operator, value, promoted_type(value)), context)


@check_expression.case
def _logical(node: s.Logical, context: Context) -> c.Expr:
    role = f"an operand of '{node.operator}'"
    left = check_test(node.left, context, role)
    known = context.plain_integer(left)
    with context.skipped_if(known is not None and bool(known) == (node.operator == "||")):
        right = check_test(node.right, context, role)
    return c.And(left, right) if node.operator == "&&" else c.Or(left, right)


@check_expression.case
def _binary(node: s.Binary, context: Context) -> c.Expr:
    left, right = check_value(node.left, context), check_value(node.right, context)
    match node.operator:
        case "==" | "!=" | "<" | "<=" | ">" | ">=" as relation:
            type = _comparison_type(relation, left, right, context)
            return in_own_precision(c.Compare(relation, left, right, type), context)
        case "-" if isinstance(left.type, Pointer) and isinstance(right.type, Pointer):
            if not compatible(unqualified(left.type.target), unqualified(right.type.target)):
                _invalid_operands("-", left, right)
            require_steppable(left.type, context)
            require_steppable(right.type, context)
            return c.PointerDifference(left, right)
        case "+" if isinstance(left.type, Integer) and isinstance(right.type, Pointer):
            return c.PointerAdd("+", right, left, operation_type("+", right, left, context))
        case "+" | "-" as sign if isinstance(left.type, Pointer):
            return c.PointerAdd(sign, left, right, operation_type(sign, left, right, context))
        case operator:
            type = operation_type(operator, left, right, context)
            return in_own_precision(c.Binary(operator, left, right, type), context)


def operation_type(operator: BinaryOperator, left: c.Expr, right: c.Expr, context: Context) -> Type:
    """The type in which `left operator right` is computed. A pointer must be on the left."""
    left_type, right_type = left.type, right.type
    if isinstance(left_type, Integer) and isinstance(right_type, Integer):
        shifts = operator in ("<<", ">>")
        type = promoted_type(left) if shifts else common_type(promoted_type(left), promoted_type(right))
        warn_of_operands(operator, left, right, type, context)
        return type
    if operator in "+-*/" and is_arithmetic(left_type) and is_arithmetic(right_type):
        return common_type(left_type, right_type)
    if operator in "+-" and isinstance(left_type, Pointer) and isinstance(right_type, Integer):
        require_steppable(left_type, context)
        return unqualified(left_type)
    _invalid_operands(operator, left, right)


def _comparison_type(relation: Relation, left: c.Expr, right: c.Expr, context: Context) -> Type:
    if left.type is INT and right.type is INT:
        return INT
    if is_arithmetic(left.type) and is_arithmetic(right.type):
        return common_type(promoted_type(left), promoted_type(right))
    pointer, other = (left, right) if isinstance(left.type, Pointer) else (right, left)
    if not isinstance(pointer.type, Pointer) or not isinstance(other.type, (Pointer, Integer)):
        _invalid_operands(relation, left, right)
    equality = relation in ("==", "!=")
    if isinstance(other.type, Integer):
        if not is_null_pointer(other, context):
            warning(f"a pointer is compared with an integer: {_both(left, right)}")
        elif not equality:
            warning(f"a pointer is compared with 0 by '{relation}'")
    else:
        targets = unqualified(pointer.type.target), unqualified(other.type.target)
        if not compatible(*targets) and not (equality and any(isinstance(each, Void) for each in targets)):
            warning(f"pointers to different types are compared: {_both(left, right)}")
    return unqualified(pointer.type)


def _both(left: c.Expr, right: c.Expr) -> str:
    return f"'{spell(unqualified(left.type))}' and '{spell(unqualified(right.type))}'"


def _invalid_operands(operator: str, left: c.Expr, right: c.Expr) -> NoReturn:
    fail(f"'{operator}' cannot be applied to {_both(left, right)}")
