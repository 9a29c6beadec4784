"""Expressions that give one of their operands: `?:`, the comma and `_Generic`."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    VOID,
    Integer,
    Pointer,
    Struct,
    Type,
    Void,
    alignment_of,
    common_type,
    compatible,
    composite,
    is_arithmetic,
    is_variably_modified,
    qualified,
    spell,
    unqualified,
)
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.declarators import check_type_name
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.values import check_effect, check_test, is_null_pointer, promoted_type
from passes.front.typecheck.wide_fields import in_own_precision


@check_expression.case
def _comma(node: s.Comma, context: Context) -> c.Expr:
    left, right = check_effect(node.left, context), check_effect(node.right, context)
    return c.Comma(left, right, unqualified(right.type))


@check_expression.case
def _conditional(node: s.Conditional, context: Context) -> c.Expr:
    test = check_test(node.test, context)
    known = context.plain_integer(test)
    with context.skipped_if(known == 0):
        then = check_effect(node.then, context) if node.then else test
    with context.skipped_if(bool(known)):
        otherwise = check_effect(node.otherwise, context)
    type = _result_type(then, otherwise, context)
    if node.then or known is not None or not context.function:
        return in_own_precision(c.Conditional(test, then, otherwise, type), context)
    # In `test ?: otherwise` the test is evaluated once, and serves twice.
    saved = c.Local(context.hidden_name("auto"), unqualified(test.type))
    entries = (c.Entry(0, test, saved.type),)
    save = c.Declare(saved.name, saved.type, alignment_of(saved.type, context.layouts), entries)
    return c.StatementExpression((save,), c.Conditional(saved, saved, otherwise, type), type)


def _result_type(then: c.Expr, otherwise: c.Expr, context: Context) -> Type:
    one, other = unqualified(then.type), unqualified(otherwise.type)
    if is_arithmetic(one) and is_arithmetic(other):
        return common_type(promoted_type(then), promoted_type(otherwise))
    if isinstance(one, Void) or isinstance(other, Void):
        return VOID
    if isinstance(one, Struct) and one == other:
        return one
    if isinstance(one, Pointer) and is_null_pointer(otherwise, context):
        return one
    if isinstance(other, Pointer) and is_null_pointer(then, context):
        return other
    mismatch = f"the arms of '?:' have the different types '{spell(one)}' and '{spell(other)}'"
    match one, other:
        case Pointer(left), Pointer(right):
            target = composite(unqualified(left), unqualified(right))
            if not target and not isinstance(left, Void) and not isinstance(right, Void):
                warning(mismatch)
            const, volatile = left.const or right.const, left.volatile or right.volatile
            return Pointer(qualified(target or VOID, const, volatile))
        case (Pointer(), Integer()) | (Integer(), Pointer()):
            warning(mismatch)
            return one if isinstance(one, Pointer) else other
    fail(mismatch)


@check_expression.case
def _generic(node: s.Generic, context: Context) -> c.Expr:
    subject = unqualified(check_effect(node.subject, context).type)
    typed: list[tuple[Type, c.Expr]] = []
    default = None
    for association in node.associations:
        if association.type is None:
            if default:
                fail("'_Generic' has two 'default' associations", association.pos)
            with context.skipped_if(True):
                default = check_expression(association.value, context)
            continue
        type, _ = check_type_name(association.type, context)
        if not context.is_complete(type) or is_variably_modified(type):
            fail(f"'_Generic' needs complete types of fixed size, not '{spell(type)}'", association.pos)
        if any(compatible(type, earlier) for earlier, _ in typed):
            fail(f"'_Generic' has two associations for '{spell(type)}'", association.pos)
        with context.skipped_if(not compatible(type, subject)):
            typed.append((type, check_expression(association.value, context)))
    chosen = next((value for type, value in typed if compatible(type, subject)), default)
    return chosen or fail(f"'_Generic' has no association for '{spell(subject)}'")
