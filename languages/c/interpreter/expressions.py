"""The value of each expression that is no lvalue. Operands are evaluated from left to right."""

from collections.abc import Callable
from functools import partial

from languages.c import typed as c
from languages.c.interpreter.code import Code
from languages.c.interpreter.places import (
    Place,
    address,
    converted,
    place,
    read,
    size,
    stepped,
    taken_as,
    value,
    write,
)
from languages.c.interpreter.scope import Scope
from languages.c.lowered.nodes import Let, Temporary
from languages.c.types import INT, LONG, Pointer, Struct, Type, is_scalar, scalar_of, size_of
from languages.runtime.arithmetic import binary_source, compare_source, convert_source, unary_source
from languages.runtime.calls import Entry
from languages.runtime.scalars import Scalar


@value.case
def _constant(node: c.Constant, scope: Scope) -> Code:
    return scope.constant(node.value)


@value.case
def _address_of(node: c.AddressOf | c.Decay, scope: Scope) -> Code:
    return address(node.place if isinstance(node, c.AddressOf) else node.array, scope)


@value.case
def _cast(node: c.Cast, scope: Scope) -> Code:
    return taken_as(node.value, node.type, scope)


@value.case
def _convert(node: c.Convert, scope: Scope) -> Code:
    code = value(node.value, scope)
    if not is_scalar(node.type):
        return code
    return scope.giving(convert_source(scalar_of(node.value.type), scalar_of(node.type), "{0}"), code)


@value.case
def _unary(node: c.Unary, scope: Scope) -> Code:
    operand = taken_as(node.value, node.type, scope)
    return scope.giving(unary_source(node.operator, scalar_of(node.type), "{0}"), operand)


@value.case
def _binary(node: c.Binary, scope: Scope) -> Code:
    left, right = taken_as(node.left, node.type, scope), taken_as(node.right, node.type, scope)
    operation = binary_source(node.operator, scalar_of(node.type), "{0}", "{1}")
    return scope.giving(operation, left, right, where=node.pos)


@value.case
def _pointer_add(node: c.PointerAdd, scope: Scope) -> Code:
    return stepped(
        value(node.pointer, scope), node.type, node.operator, taken_as(node.index, LONG, scope), scope
    )


@value.case
def _pointer_difference(node: c.PointerDifference, scope: Scope) -> Code:
    assert isinstance(node.left.type, Pointer)
    elements = binary_source("/", "i64", binary_source("-", "i64", "{0}", "{1}"), "{2}")
    width = size(node.left.type.target, scope)
    return scope.giving(elements, value(node.left, scope), value(node.right, scope), width, where=node.pos)


@value.case
def _compare(node: c.Compare, scope: Scope) -> Code:
    left, right = (
        taken_as(node.left, node.operand_type, scope),
        taken_as(node.right, node.operand_type, scope),
    )
    return scope.giving(compare_source(node.relation, "{0}", "{1}"), left, right)


@value.case
def _not(node: c.Not, scope: Scope) -> Code:
    return scope.giving("0 if {0} else 1", value(node.test, scope))


@value.case
def _logical(node: c.And | c.Or, scope: Scope) -> Code:
    choice = "1 if {0} and {1} else 0" if isinstance(node, c.And) else "1 if {0} or {1} else 0"
    return scope.giving(choice, value(node.left, scope), value(node.right, scope))


@value.case
def _conditional(node: c.Conditional, scope: Scope) -> Code:
    test, then = value(node.test, scope), taken_as(node.then, node.type, scope)
    return scope.giving("{1} if {0} else {2}", test, then, taken_as(node.otherwise, node.type, scope))


@value.case
def _comma(node: c.Comma, scope: Scope) -> Code:
    return scope.sequence([value(node.left, scope), value(node.right, scope)])


@value.case
def _let(node: Let, scope: Scope) -> Code:
    effects: list[Code] = []
    outer = scope.temporaries
    scope.temporaries = outer | {node.name: scope.kept(value(node.value, scope), effects)}
    body = value(node.body, scope)
    scope.temporaries = outer
    return scope.sequence([*effects, body])


@value.case
def _temporary(node: Temporary, scope: Scope) -> Code:
    return scope.temporaries[node.name]


@value.case
def _assign(node: c.Assign, scope: Scope) -> Code:
    return write(place(node.target, scope), taken_as(node.value, node.type, scope), scope)


def _pinned(node: c.Expr, effects: list[Code], scope: Scope) -> Place:
    """The place of `node`, found once among the `effects`."""
    found = place(node, scope)
    return found if found.in_cell else found._replace(at=scope.kept(found.at, effects))


@value.case
def _update(node: c.CompoundAssign | c.Increment, scope: Scope) -> Code:
    effects: list[Code] = []
    target, type = _pinned(node.target, effects, scope), node.operand_type
    operand_type = LONG if isinstance(type, Pointer) else type
    if isinstance(node, c.Increment):
        operand = converted(scope.constant(1), INT, operand_type, scope)
    else:
        operand = taken_as(node.value, operand_type, scope)
        operand = operand if isinstance(operand, int) else scope.kept(operand, effects)
    postfix = isinstance(node, c.Increment) and node.postfix
    old = scope.kept(read(target, scope), effects) if postfix else read(target, scope)
    if isinstance(type, Pointer):
        new = stepped(old, type, node.operator, operand, scope)
    else:
        operation = binary_source(node.operator, scalar_of(type), "{0}", "{1}")
        new = scope.giving(operation, converted(old, node.type, type, scope), operand, where=node.pos)
    effects.append(write(target, converted(new, type, node.type, scope), scope))
    return scope.sequence([*effects, old] if postfix else effects)


@value.case
def _va_start(node: c.VaStart, scope: Scope) -> Code:
    return write(place(node.list, scope), scope.unnamed, scope)


@value.case
def _va_arg(node: c.VaArg, scope: Scope) -> Code:
    effects: list[Code] = []
    cursor = _pinned(node.list, effects, scope)
    at = scope.kept(read(cursor, scope), effects)
    effects.append(write(cursor, scope.giving(binary_source("+", "i64", "{0}", "8"), at), scope))
    return scope.sequence(
        [*effects, read(Place(at, node.type if is_scalar(node.type) else LONG, node.pos), scope)]
    )


def passed_as(type: Type) -> Scalar:
    """What a call hands over for a parameter of `type`: a struct goes by address."""
    return scalar_of(type) if is_scalar(type) else "i64"


@value.case
def _call(node: c.Call, scope: Scope) -> Code:
    callee = value(node.callee, scope)
    arguments = [_argument(*pair, scope) for pair in zip(node.arguments, node.parameters, strict=True)]
    types = tuple([passed_as(type) for type in node.parameters])
    result = scalar_of(node.type) if is_scalar(node.type) else None
    if isinstance(node.type, Struct):
        arguments, types = [_room_for(node.type, scope), *arguments], ("i64", *types)
    entries = _Entries(partial(scope.calls.entry, types=types, result=result))
    call = "{0}[{1}]([" + ", ".join([f"{{{n + 2}}}" for n in range(len(arguments))]) + "])"
    body = call + "; return {2}" if isinstance(node.type, Struct) else "return " + call
    return scope.python(body, entries, callee, *arguments, where=node.pos)


class _Entries(dict[int, Entry]):
    """The way into each function that one call has reached so far, by address."""

    def __init__(self, find: Callable[[int], Entry]) -> None:
        self._find = find

    def __missing__(self, address: int) -> Entry:
        self[address] = self._find(address)
        return self[address]


def _argument(node: c.Expr, type: Type, scope: Scope) -> Code:
    code = taken_as(node, type, scope)
    return (
        write(Place(_room_for(type, scope), type, node.pos), code, scope)
        if isinstance(type, Struct)
        else code
    )


def _room_for(type: Struct, scope: Scope) -> int:
    return scope.room(size_of(type, scope.layouts), scope.layouts[type.tag].alignment)
