"""Expressions and specifiers that hold a type: casts, compound literals, `sizeof` and their kin."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import Reference
from languages.c.types import (
    INT,
    ULONG,
    VOID,
    Array,
    Floating,
    Function,
    Integer,
    Pointer,
    Struct,
    Type,
    Void,
    alignment_of,
    compatible,
    has_variable_size,
    is_bool,
    is_scalar,
    size_of,
    spell,
    unqualified,
)
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.declarators import check_type_name, requested_alignment, require_reusable
from passes.front.typecheck.dispatch import check_expression, specified_type
from passes.front.typecheck.initializers import check_automatic_initializer
from passes.front.typecheck.members import member_path
from passes.front.typecheck.values import after_lengths, check_effect, check_value


@check_expression.case
def _cast(node: s.Cast, context: Context) -> c.Expr:
    type, lengths = check_type_name(node.type, context)
    if isinstance(type, Void):
        return c.Cast(check_effect(node.operand, context), VOID)
    value = check_value(node.operand, context)
    type, source = unqualified(type), unqualified(value.type)
    if isinstance(type, Struct) and type == source:
        return c.StatementExpression((), value, type)
    if isinstance(type, Struct) and type.keyword == "union":
        return _as_union(value, type, context)
    kinds = {source.__class__, type.__class__}
    if not is_scalar(type) or not is_scalar(source) or kinds == {Pointer, Floating}:
        fail(f"cannot cast '{spell(source)}' to '{spell(type)}'")
    context.require_complete(type, "this cast")
    if isinstance(source, Pointer) and not is_bool(type) and size_of(type, context.layouts) < 8:
        warning(f"a pointer is cast to '{spell(type)}', which is too small to hold it")
    narrow = isinstance(type, Pointer) and size_of(source, context.layouts) < 8
    if narrow and context.plain_integer(value) is None:
        warning(f"'{spell(source)}' is cast to a pointer, but is too small to have held one")
    return after_lengths(lengths, c.Cast(value, type))


def _as_union(value: c.Expr, union: Struct, context: Context) -> c.Expr:
    """GNU's cast to a union fills the member that has the value's type."""
    context.require_complete(union, "this cast")
    source = unqualified(value.type)
    fields = context.layouts[union.tag].fields
    if not any(compatible(unqualified(field.type), source) and not field.bits for field in fields):
        fail(f"cannot cast '{spell(source)}' to '{spell(union)}', which has no member of that type")
    literal = c.CompoundLiteral(context.hidden_name("auto"), (c.Entry(0, value, source),), union)
    return c.StatementExpression((), literal, union) if context.function else literal  # it is no lvalue


@check_expression.case
def _compound_literal(node: s.CompoundLiteral, context: Context) -> c.Expr:
    type, lengths = check_type_name(node.type, context)
    if has_variable_size(type) or isinstance(type, Function):
        fail(f"a compound literal cannot have the type '{spell(type)}'")
    type, entries = check_automatic_initializer(node.initializer, type, "this compound literal", context)
    return after_lengths(lengths, c.CompoundLiteral(context.hidden_name("auto"), entries, type))


def _operand(
    node: s.Expression | s.TypeName, operator: str, context: Context
) -> tuple[Type, tuple[c.Stmt, ...]]:
    """The operand's type, and what must be evaluated to learn its size."""
    if isinstance(node, s.TypeName):
        return check_type_name(node, context)
    with context.skipped_if(True):
        operand = check_expression(node, context)
    if isinstance(operand, c.BitField):
        fail(f"'{operator}' cannot be applied to the bit-field '{operand.name}'")
    if has_variable_size(operand.type) and not isinstance(operand, c.Local):
        return operand.type, (c.Evaluate(c.AddressOf(operand, Pointer(operand.type))),)
    return unqualified(operand.type) if isinstance(operand, c.Update) else operand.type, ()


def _require_size(type: Type, operator: str, context: Context) -> None:
    if not isinstance(type, (Void, Function)):
        context.require_complete(type, f"the operand of '{operator}'")


@check_expression.case
def _sizeof(node: s.Sizeof, context: Context) -> c.Expr:
    type, lengths = _operand(node.operand, "sizeof", context)
    _require_size(type, "sizeof", context)
    if isinstance(node.operand, Reference) and context.lookup(node.operand.name).written_as_array:
        warning("this parameter is written as an array, but 'sizeof' gives the size of a pointer")
    size = c.size_expression(type, context.layouts)
    return after_lengths(lengths, c.Cast(size, ULONG)) if has_variable_size(type) else size


@check_expression.case
def _alignof(node: s.Alignof, context: Context) -> c.Expr:
    type, _ = _operand(node.operand, "_Alignof", context)
    _require_size(type, "_Alignof", context)
    return c.Constant(
        requested_alignment(node.operand, context) or alignment_of(type, context.layouts), ULONG
    )


@specified_type.case
def _typeof(node: s.Typeof, context: Context) -> Type:
    type, lengths = _operand(node.operand, "typeof", context)
    require_reusable(type)
    context.lengths += lengths
    return type


@check_expression.case
def _types_compatible(node: s.TypesCompatible, context: Context) -> c.Expr:
    (left, _), (right, _) = check_type_name(node.left, context), check_type_name(node.right, context)
    return c.Constant(int(compatible(unqualified(left), unqualified(right))), INT)


@check_expression.case
def _offsetof(node: s.Offsetof, context: Context) -> c.Expr:
    type, _ = check_type_name(node.type, context)
    offset: c.Expr = c.Constant(0, ULONG)
    for designator in node.designators:
        if isinstance(designator, s.AtMember) and isinstance(type, Struct):
            path = [field for _, field in member_path(type, designator.name, context)]
            if path[-1].bits:
                fail(f"'offsetof' cannot be applied to the bit-field '{designator.name}'")
            type = path[-1].type
            step: c.Expr = c.Constant(sum(field.offset for field in path), ULONG)
        elif isinstance(designator, s.AtIndex) and isinstance(type, Array):
            index, type = check_value(designator.index, context), type.element
            if not isinstance(index.type, Integer):
                fail(f"a subscript must be an integer, not '{spell(index.type)}'", index.pos)
            step = c.Binary("*", index, c.size_expression(type, context.layouts), ULONG)
        else:
            fail(f"'offsetof' finds no such part in '{spell(type)}'", designator.pos)
        offset = c.Binary("+", offset, step, ULONG)
    known = context.evaluator.integer(offset)
    return offset if known is None else c.Constant(known, ULONG)
