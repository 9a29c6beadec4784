"""Both ends of a call. A struct goes in as the address of a copy, and comes out through a hidden address."""

from languages import quads as q
from languages.c import typed as c
from languages.c.types import Struct, Void, scalar_of
from passes.lower.lower_to_quads.builder import ZERO, Builder
from passes.lower.lower_to_quads.expressions import held_as, place_of, value_of


@value_of.case
def _call(node: c.Call, out: Builder) -> q.Value:
    callee = value_of(node.callee, out)
    arguments = []
    for argument in node.arguments:
        value = value_of(argument, out)
        if isinstance(argument.type, Struct):
            out.copy(copy := out.slot(out.fresh("value."), argument.type), value, argument.type)
            value = copy
        arguments.append(value)
    signature = out.unit.signature(node.parameters, node.type, node.named)
    if isinstance(node.type, Struct):
        room = out.slot(out.fresh("value."), node.type)
        out.emit(q.Call(None, callee, (room, *arguments), signature))
        return room
    result = None if isinstance(node.type, Void) else out.variable(scalar_of(node.type))
    out.emit(q.Call(result, callee, tuple(arguments), signature))
    return result or ZERO


@value_of.case
def _va_start(node: c.VaStart, out: Builder) -> q.Value:
    place = place_of(node.list, out)
    out.emit(q.UnnamedArguments(address := out.variable("i64")))
    out.emit(q.Store(*place, address))
    return ZERO


def receive_arguments(function: c.FunctionDefinition, out: Builder) -> tuple[q.Var, ...]:
    """The variables that the arguments arrive in. Each scalar moves on to its parameter's slot."""
    received = []
    if isinstance(function.type.result, Struct):
        out.result_address = out.variable("i64")
        received.append(out.result_address)
    for parameter in function.parameters:
        received.append(argument := q.Var(f"{parameter.name}.in", held_as(parameter.type)))
        if isinstance(parameter.type, Struct):
            out.addresses[parameter.name] = argument
        else:
            out.emit(
                q.Store(out.slot(parameter.name, parameter.type), ZERO, argument, parameter.type.volatile)
            )
    return tuple(received)


def return_value(value: c.Expr | None, out: Builder) -> None:
    """Leave the function. One that owes a scalar and has none gives zero."""
    result = value_of(value, out) if value else None
    if out.result_address and result:
        out.copy(out.result_address, result, out.result_type)
    if isinstance(out.result_type, Void | Struct):
        out.emit(q.Return())
    else:
        out.emit(q.Return(result or value_of(c.number(0, out.result_type), out)))
