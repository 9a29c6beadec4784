"""Statements and whole functions."""

from languages import quads as q
from languages.c import typed as c
from languages.c.lowered import Clear, Dispatch
from languages.c.types import LONG
from nanopass import cases, contains
from passes.lower.lower_to_quads.builder import ZERO, Builder, Unit
from passes.lower.lower_to_quads.calls import receive_arguments, return_value
from passes.lower.lower_to_quads.expressions import jump_if, place_of, value_of


def lower_function(node: c.FunctionDefinition, unit: Unit) -> q.Function:
    out = Builder(node, unit)
    parameters = receive_arguments(node, out)
    if contains(node.body, c.DeclareArray) and not contains(node.body, c.Alloca):
        _note_stack_top(out)
    lower(node.body, out)
    if not out.code or not isinstance(out.code[-1], q.Terminator):
        return_value(None, out)
    types = tuple(parameter.type for parameter in node.parameters)
    signature = unit.signature(types, node.type.result, len(types) if node.type.variadic else None)
    exported = node.linkage == "external"
    return q.Function(node.name, exported, signature, parameters, tuple(out.slots), tuple(out.code))


@cases
def lower(node: c.Stmt, out: Builder) -> None:
    """Emit the quads of a statement."""
    raise TypeError(f"{type(node).__name__} is not in CoreC")


@lower.case
def _block(node: c.Block, out: Builder) -> None:
    _scope(node.body, None, out)


@value_of.case
def _statement_expression(node: c.StatementExpression, out: Builder) -> q.Value:
    return _scope(node.body, node.value, out)


def _scope(body: tuple[c.Stmt, ...], value: c.Expr | None, out: Builder) -> q.Value:
    outer = out.stack_top
    for statement in body:
        lower(statement, out)
    result = value_of(value, out) if value else ZERO
    out.stack_top = outer
    return result


@lower.case
def _evaluate(node: c.Evaluate, out: Builder) -> None:
    value_of(node.value, out)


@lower.case
def _declare(node: c.Declare, out: Builder) -> None:
    out.slot(node.name, node.type, node.alignment)


@lower.case
def _declare_array(node: c.DeclareArray, out: Builder) -> None:
    """Arrays that have gone out of scope are freed here, when the next one is made.

    That is soon enough to keep a loop from eating the stack, and no jump has to do anything.
    """
    size = value_of(c.convert(node.size, LONG), out)
    out.addresses[node.name] = address = q.Var(node.name, "i64")
    if out.stack_top:
        out.code += [q.RestoreStack(out.stack_top), q.Allocate(address, size)]
        _note_stack_top(out)
    else:  # what `alloca` gave may lie among them, so all stay until the return
        out.emit(q.Allocate(address, size))


@value_of.case
def _alloca(node: c.Alloca, out: Builder) -> q.Value:
    size = value_of(node.size, out)
    out.emit(q.Allocate(address := out.variable("i64"), size))
    return address


def _note_stack_top(out: Builder) -> None:
    out.stack_top = out.variable("i64")
    out.emit(q.SaveStack(out.stack_top))


@lower.case
def _clear(node: Clear, out: Builder) -> None:
    out.emit(q.ZeroBytes(out.address(place_of(node.place, out)), out.size_of(node.place.type)))


@lower.case
def _if(node: c.IfElse, out: Builder) -> None:
    one_armed = isinstance(node.otherwise, c.Block) and not node.otherwise.body
    if one_armed and isinstance(node.then, c.Goto):
        jump_if(node.test, True, node.then.label, out)
        return
    otherwise = out.label()
    jump_if(node.test, False, otherwise, out)
    lower(node.then, out)
    if one_armed:
        out.emit(q.Label(otherwise))
        return
    end = out.label()
    out.code += [q.Goto(end), q.Label(otherwise)]
    lower(node.otherwise, out)
    out.emit(q.Label(end))


@lower.case
def _dispatch(node: Dispatch, out: Builder) -> None:
    arms = tuple(q.Case(arm.value, arm.label) for arm in node.arms)
    out.emit(q.Switch(value_of(node.value, out), arms, node.default))


@lower.case
def _label(node: c.Label, out: Builder) -> None:
    out.emit(q.Label(node.name))


@lower.case
def _goto(node: c.Goto, out: Builder) -> None:
    out.emit(q.Goto(node.label))


@lower.case
def _return(node: c.Return, out: Builder) -> None:
    return_value(node.value, out)
