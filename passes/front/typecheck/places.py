"""Expressions that reach or reveal a place: `*p`, `&x`, `a[i]`, `s.m` and `p->m`."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    Array,
    Field,
    Function,
    Integer,
    Pointer,
    Struct,
    Void,
    qualified,
    spell,
    unqualified,
)
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.members import member_path
from passes.front.typecheck.values import (
    as_value,
    check_value,
    is_lvalue,
    require_addressable,
    require_steppable,
)


@check_expression.case
def _dereference(node: s.Dereference, context: Context) -> c.Expr:
    pointer = check_value(node.operand, context)
    if not isinstance(pointer.type, Pointer):
        fail(f"'*' needs a pointer, not '{spell(pointer.type)}'")
    if isinstance(pointer.type.target, Void):
        warning("a 'void *' is dereferenced")
    return c.Dereference(pointer, pointer.type.target)


@check_expression.case
def _address_of(node: s.AddressOf, context: Context) -> c.Expr:
    place = check_expression(node.operand, context)
    if not is_lvalue(place):
        fail("'&' needs a variable, a function or another lvalue")
    if isinstance(place, c.BitField):
        fail(f"cannot take the address of the bit-field '{place.name}'")
    require_addressable(place, context)
    return c.AddressOf(place, Pointer(place.type))


@check_expression.case
def _subscript(node: s.Subscript, context: Context) -> c.Expr:
    array, index = check_expression(node.array, context), check_value(node.index, context)
    if isinstance(array.type, Array):  # as in gcc, even a `register` array may be subscripted
        pointer: c.Expr = c.Decay(array, Pointer(array.type.element), pos=array.pos)
    else:
        pointer = as_value(array, context)
    if isinstance(index.type, Pointer) and isinstance(pointer.type, Integer):
        pointer, index = index, pointer
    type = pointer.type
    if not isinstance(type, Pointer) or isinstance(type.target, Function):
        fail(f"only an array or a pointer to an object can be subscripted, not '{spell(type)}'")
    if not isinstance(index.type, Integer):
        fail(f"a subscript must be an integer, not '{spell(index.type)}'", node.index.pos)
    require_steppable(type, context)
    if isinstance(type.target, Void):
        warning("a 'void *' is dereferenced")
    return c.Subscript(pointer, index, type.target)


@check_expression.case
def _dot(node: s.Dot, context: Context) -> c.Expr:
    base = check_expression(node.operand, context)
    if not isinstance(base.type, Struct):
        points = isinstance(base.type, Pointer) and isinstance(base.type.target, Struct)
        advice = "; did you mean '->'?" if points else ""
        fail(f"'.{node.member}' needs a struct or union, not '{spell(base.type)}'{advice}")
    field = _field(base.type, node.member, context)
    if field.bits:
        return c.BitField(base, field.name, field.offset, field.bits, field.type)
    return c.Member(base, field.name, field.offset, field.type)


@check_expression.case
def _arrow(node: s.Arrow, context: Context) -> c.Expr:
    pointer = check_value(node.operand, context)
    type = pointer.type
    if not isinstance(type, Pointer) or not isinstance(type.target, Struct):
        advice = "; did you mean '.'?" if isinstance(type, Struct) else ""
        shown = spell(unqualified(type))
        fail(f"'->{node.member}' needs a pointer to a struct or union, not '{shown}'{advice}")
    field = _field(type.target, node.member, context)
    if field.bits:
        base = c.Dereference(pointer, type.target)
        return c.BitField(base, field.name, field.offset, field.bits, field.type)
    return c.Arrow(pointer, field.name, field.offset, field.type)


def _field(struct: Struct, name: str, context: Context) -> Field:
    """The member as seen from `struct`, with the offsets and qualifiers of all that lies around it."""
    path = [field for _, field in member_path(struct, name, context)]
    if len(path) == 1 and not struct.const and not struct.volatile:
        return path[0]
    around = [struct, *[field.type for field in path[:-1]]]
    type = qualified(path[-1].type, any(each.const for each in around), any(each.volatile for each in around))
    return Field(name, type, sum(field.offset for field in path), path[-1].bits)
