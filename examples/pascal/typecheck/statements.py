"""Statements keep their shape, except that assignments and built-in procedures become stores and calls."""

from nanopass import CompileError, cases

from .. import trees as t
from .context import Callee, Context
from .expressions import address_of, assign, expression, place, value
from .layout import BOOLEAN, INTEGER, require_distinct


@cases
def statement(node: t.Stmt, context: Context) -> t.Stmt:
    """Check a statement."""
    raise NotImplementedError(type(node).__name__)


@statement.case
def _sequence(node: t.Sequence, context: Context) -> t.Stmt:
    return t.Sequence(tuple([statement(each, context) for each in node.body]))


@statement.case
def _if(node: t.If, context: Context) -> t.Stmt:
    test = value(node.test, BOOLEAN, context)
    return t.If(test, statement(node.then, context), statement(node.otherwise, context))


@statement.case
def _while(node: t.While, context: Context) -> t.Stmt:
    return t.While(value(node.test, BOOLEAN, context), statement(node.body, context))


@statement.case
def _for(node: t.For, context: Context) -> t.Stmt:
    first, last = value(node.first, INTEGER, context), value(node.last, INTEGER, context)
    counter = address_of(node.counter, INTEGER, context)
    return t.For(counter, first, node.step, last, statement(node.body, context))


@statement.case
def _case(node: t.Case, context: Context) -> t.Stmt:
    require_distinct(label for arm in node.arms for label in arm.labels)
    arms = tuple([arm.replace(body=statement(arm.body, context)) for arm in node.arms])
    return t.Case(value(node.value, INTEGER, context), arms, statement(node.otherwise, context))


@statement.case
def _assign(node: t.Assign, context: Context) -> t.Stmt:
    match node.target:
        case t.Name(name) if name in context.results and isinstance(context.names[name], Callee):
            address, kind = context.results[name]
        case _:
            address, kind = place(node.target, context)
    return assign(address, kind, node.value, context)


@statement.case
def _evaluate(node: t.Evaluate, context: Context) -> t.Stmt:
    match node.call:  # a built-in procedure gives way to a declaration of its name
        case t.Name("write" | "writeln" as name) if name not in context.names:
            return write((), name == "writeln", context)
        case t.Apply(t.Name("write" | "writeln" as name), values) if name not in context.names:
            return write(values, name == "writeln", context)
        case t.Apply(t.Name("new"), [pointer]) if "new" not in context.names:
            return new(pointer, context)
    code = expression(node.call, context).code
    if not isinstance(code, t.Call):
        raise CompileError("expected an assignment or a call")
    return t.Evaluate(code)


def write(values: tuple[t.Expr, ...], ends_line: bool, context: Context) -> t.Stmt:
    """One call of `printf` for each value."""
    calls = []
    for node in (*values, t.Text("\n")) if ends_line else values:
        if isinstance(node, t.Text):
            arguments: tuple[t.Expr, ...] = t.Text("%s"), node
        else:
            arguments = t.Text("%ld"), value(node, INTEGER, context)
        calls.append(t.Evaluate(t.Call("printf", arguments, t.Sequence())))
    return t.Sequence(tuple(calls))


def new(pointer: t.Expr, context: Context) -> t.Stmt:
    """Point at fresh memory, all zero."""
    address, kind = place(pointer, context)
    size = context.types.size(context.types.target(kind, pointer.pos))
    return t.Store(address, t.Call("calloc", (t.Number(1), t.Number(size)), t.Sequence()))
