"""An expression is checked as a place where it can be, and fetched only where its value is wanted."""

from nanopass import CompileError, Position, cases, did_you_mean
from nanopass.subtyping import Array, Pointer, Type

from .. import trees as t
from .context import Callee, Context, Place, Typed
from .layout import BOOLEAN, INTEGER, NIL, STRING


@cases
def expression(node: t.Expr, context: Context) -> Typed:
    """The code and type of an expression. Only literals have no case of their own."""
    return Typed(node, STRING if isinstance(node, t.Text) else INTEGER)


@expression.case
def _name(node: t.Name, context: Context) -> Typed:
    meaning = context.look_up(node.name)
    return meaning if isinstance(meaning, Typed) else call(meaning, (), context)


@expression.case
def _apply(node: t.Apply, context: Context) -> Typed:
    meaning = context.look_up(node.callee.name) if isinstance(node.callee, t.Name) else None
    if not isinstance(meaning, Callee):
        raise CompileError("only a procedure or a function can be called")
    return call(meaning, node.arguments, context)


@expression.case
def _follow(node: t.Follow, context: Context) -> Typed:
    pointer = expression(node.pointer, context)
    target = context.types.target(pointer.type, node.pointer.pos)
    return Typed(fetch(pointer, Pointer(target), node.pointer.pos, context), target, is_place=True)


@expression.case
def _select(node: t.Select, context: Context) -> Typed:
    address, kind = place(node.record, context)
    members = context.types.members(kind, address)
    if node.member not in members:
        raise CompileError(f"there is no member '{node.member}'{did_you_mean(node.member, members)}")
    return Typed(*members[node.member], is_place=True)


@expression.case
def _index(node: t.Index, context: Context) -> Typed:
    address, kind = place(node.array, context)
    array = context.types.unfold(kind)
    if not isinstance(array, Array):
        raise CompileError("expected an array", node.array.pos)
    steps = t.Operation(value(node.index, INTEGER, context), "-", t.Number(array.low))
    offset = t.Operation(steps, "*", t.Number(context.types.size(array.element)))
    return Typed(t.Operation(address, "+", offset), array.element, is_place=True)


@expression.case
def _operation(node: t.Operation, context: Context) -> Typed:
    left, right = expression(node.left, context), expression(node.right, context)
    wanted: Type = BOOLEAN if node.operator in ("and", "or") else INTEGER
    if node.operator in ("=", "<>"):  # these also compare booleans, and pointers
        compared = right.type if left.type == NIL else left.type
        if compared and compared != STRING and context.types.is_word(compared):
            wanted = compared
    first, second = fetch(left, wanted, node.left.pos, context), fetch(right, wanted, node.right.pos, context)
    is_arithmetic = node.operator in ("+", "-", "*", "div", "mod")
    return Typed(t.Operation(first, node.operator, second), INTEGER if is_arithmetic else BOOLEAN)


def call(callee: Callee, arguments: tuple[t.Expr, ...], context: Context) -> Typed:
    """A record or an array is passed by value as the address of a copy, which the caller makes."""
    procedure = callee.procedure
    if len(arguments) != len(procedure.parameters):
        wanted = len(procedure.parameters)
        raise CompileError(f"'{procedure.name}' takes {wanted} arguments, not {len(arguments)}")
    setup: list[t.Stmt] = []
    words: list[t.Expr] = []
    for parameter, argument in zip(procedure.parameters, arguments, strict=True):
        if parameter.by_reference:
            words.append(address_of(argument, parameter.type, context))
        elif context.types.is_word(parameter.type):
            words.append(value(argument, parameter.type, context))
        else:
            copy = context.declare("copy", parameter.type, setup)
            setup.append(assign(copy, parameter.type, argument, context))
            words.append(copy)
    return Typed(t.Call(callee.name, tuple(words), t.Sequence(tuple(setup))), procedure.result)


def assign(address: t.Expr, wanted: Type, node: t.Expr, context: Context) -> t.Stmt:
    """Store the value of `node` at `address`."""
    if context.types.is_word(wanted):
        return t.Store(address, value(node, wanted, context))
    source, given = place(node, context)
    context.types.require(given, wanted, node.pos)
    code: list[t.Stmt] = []  # the copy may go member by member, but each address is computed once
    address = t.Fetch(context.keep("address", address, code))
    source = t.Fetch(context.keep("address", source, code))
    return t.Sequence((*code, context.types.copy(address, wanted, source, given)))


def place(node: t.Expr, context: Context) -> Place:
    """The address and type of an expression that must be a variable, or a part of one."""
    address, kind, is_place = expression(node, context)
    if not (is_place and kind):
        raise CompileError("expected a variable", node.pos)
    return address, kind


def address_of(node: t.Expr, wanted: Type, context: Context) -> t.Expr:
    """The address of a place that is both read and written, so that a subtype will not do."""
    address, kind = place(node, context)
    context.types.require(kind, wanted, node.pos, exactly=True)
    return address


def value(node: t.Expr, wanted: Type, context: Context) -> t.Expr:
    """The word that an expression stands for."""
    return fetch(expression(node, context), wanted, node.pos, context)


def fetch(typed: Typed, wanted: Type, position: Position | None, context: Context) -> t.Expr:
    """`value`, for an expression that is already checked."""
    context.types.require(typed.type, wanted, position)
    return t.Fetch(typed.code) if typed.is_place else typed.code
