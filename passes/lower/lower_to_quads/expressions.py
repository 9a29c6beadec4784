"""Expressions: `value_of` for what one gives, `place_of` for where it is, `jump_if` for a test.

The value of a struct or an array is its address, and that of a `void` expression is a dummy.
"""

from languages import quads as q
from languages.c import typed as c
from languages.c.lowered import Let, Temporary
from languages.c.types import Array, Struct, Type, Void, is_scalar, scalar_of
from languages.runtime.arithmetic import convert, wrap
from languages.runtime.scalars import Scalar
from nanopass import cases
from passes.lower.lower_to_quads.builder import ZERO, Builder, Place


@cases
def place_of(node: c.Expr, out: Builder) -> Place:
    """Where an lvalue is, or where a struct that is only a value is being held."""
    return Place(value_of(node, out))


@place_of.case
def _named(node: c.Local | c.Global, out: Builder) -> Place:
    return Place(out.addresses.get(node.name) or q.Address(node.name))


@place_of.case
def _dereference(node: c.Dereference, out: Builder) -> Place:
    pointer = node.pointer
    if isinstance(pointer, c.Binary) and pointer.operator == "+":
        return Place(value_of(pointer.left, out), _offset(value_of(pointer.right, out), 0))
    return Place(value_of(pointer, out))


@place_of.case
def _member(node: c.Member, out: Builder) -> Place:
    whole = place_of(node.base, out)
    if node.offset and not isinstance(whole.offset, q.Const):
        whole = Place(out.address(whole))
    return Place(whole.base, _offset(whole.offset, node.offset))


def _offset(offset: q.Value, more: int) -> q.Value:
    if not isinstance(offset, q.Const):
        return offset
    total = wrap(int(offset.value) + more, "i64")
    return q.Const(total, "i32" if abs(total) < 2**31 else "i64")


@cases
def value_of(node: c.Expr, out: Builder) -> q.Value:
    """Emit the quads that work out an expression."""
    raise TypeError(f"{type(node).__name__} is not in CoreC")


@value_of.case
def _constant(node: c.Constant, out: Builder) -> q.Value:
    return q.Const(node.value, scalar_of(node.type))


@value_of.case
def _read(node: c.Lvalue, out: Builder) -> q.Value:
    place = place_of(node, out)
    if not is_scalar(node.type):
        return out.address(place)
    out.emit(q.Load(result := out.variable(scalar_of(node.type)), *place, node.type.volatile))
    return result


@value_of.case
def _address(node: c.AddressOf | c.Decay, out: Builder) -> q.Value:
    return out.address(place_of(node.place if isinstance(node, c.AddressOf) else node.array, out))


@value_of.case
def _assign(node: c.Assign, out: Builder) -> q.Value:
    place, value, type = place_of(node.target, out), value_of(node.value, out), node.target.type
    if is_scalar(type):
        out.emit(q.Store(*place, value, type.volatile))
        return value
    out.copy(address := out.address(place), value, type, type.volatile or node.value.type.volatile)
    return address


@value_of.case
def _convert(node: c.Convert, out: Builder) -> q.Value:
    value = value_of(node.value, out)
    if isinstance(node.type, Void) or (type := scalar_of(node.type)) == value.type:
        return value
    if isinstance(value, q.Const):
        return q.Const(convert(value.type, type)(value.value), type)
    out.emit(q.Convert(result := out.variable(type), value))
    return result


@value_of.case
def _unary(node: c.Unary, out: Builder) -> q.Value:
    value = value_of(node.value, out)
    out.emit(q.Unary(result := out.variable(value.type), node.operator, value))
    return result


@value_of.case
def _binary(node: c.Binary, out: Builder) -> q.Value:
    left, right = value_of(node.left, out), value_of(node.right, out)
    out.emit(q.Binary(result := out.variable(left.type), node.operator, left, right))
    return result


@value_of.case
def _compare(node: c.Compare, out: Builder) -> q.Value:
    left, right = value_of(node.left, out), value_of(node.right, out)
    out.emit(q.Compare(result := out.variable("i32"), node.relation, left, right))
    return result


@value_of.case
def _comma(node: c.Comma, out: Builder) -> q.Value:
    value_of(node.left, out)
    return value_of(node.right, out)


@value_of.case
def _let(node: Let, out: Builder) -> q.Value:
    out.temporaries[node.name] = value_of(node.value, out)
    return value_of(node.body, out)


@value_of.case
def _temporary(node: Temporary, out: Builder) -> q.Value:
    return out.temporaries[node.name]


@value_of.case
def _conditional(node: c.Conditional, out: Builder) -> q.Value:
    result = None if isinstance(node.type, Void) else out.variable(held_as(node.type))
    otherwise, end = out.label(), out.label()
    jump_if(node.test, False, otherwise, out)
    for arm, after in (node.then, [q.Goto(end), q.Label(otherwise)]), (node.otherwise, [q.Label(end)]):
        value = value_of(arm, out)
        if result:
            out.emit(q.Copy(result, value))
        out.code += after
    return result or ZERO


def held_as(type: Type) -> Scalar:
    """The type of the variable that holds a value, or its address."""
    return "i64" if isinstance(type, Struct | Array) else scalar_of(type)


def jump_if(test: c.Expr, sense: bool, label: str, out: Builder) -> None:
    """Jump to `label` if the truth of `test` is `sense`, and fall through if not. No 0 or 1 is computed."""
    match test:
        case c.Compare("==" | "!=" as relation, c.Compare() | c.Conditional() as inner, c.Constant(0)):
            jump_if(inner, sense == (relation == "!="), label, out)
        case c.Compare(relation, left, right):
            out.emit(q.If(relation, value_of(left, out), value_of(right, out), label, sense, pos=test.pos))
        case c.Constant(value):
            if bool(value) == sense:
                out.emit(q.Goto(label))
        case c.Conditional(first, second, c.Constant(known)) | c.Conditional(
            first, c.Constant(known), second
        ):
            decides = second is not test.then  # the truth of `first` that picks the constant
            decided = label if bool(known) == sense else out.label()
            jump_if(first, decides, decided, out)
            jump_if(second, sense, label, out)
            if decided != label:
                out.emit(q.Label(decided))
        case _:
            nonzero = c.is_nonzero(test)
            out.emit(q.If("!=", value_of(nonzero.left, out), value_of(nonzero.right, out), label, sense))
