"""What each statement does, as points added to the graph of its function."""

from collections.abc import Iterator
from contextlib import contextmanager

from languages.c import typed as c
from languages.c.interpreter.code import Code, Frame
from languages.c.interpreter.control import Point, run_region
from languages.c.interpreter.places import Place, address, clear, initialise, place, taken_as, value, write
from languages.c.interpreter.scope import Scope, Surroundings
from languages.c.lowered.nodes import Clear, Dispatch
from languages.c.types import Struct, size_of
from nanopass import cases


@cases
def add(node: c.Stmt, scope: Scope) -> None:
    """Have control go on to `node`."""
    raise TypeError(f"{type(node).__name__} has no meaning here")


@contextmanager
def _within(around: Surroundings, scope: Scope) -> Iterator[None]:
    outer, scope.around = scope.around, around
    yield
    scope.around = outer


def _unless(test: c.Expr, target: Point, scope: Scope) -> None:
    """Go to `target` if `test` is zero, and otherwise on."""
    scope.do(value(test, scope), test.pos).exits[0] = target


@add.case
def _evaluate(node: c.Evaluate, scope: Scope) -> None:
    scope.do(value(node.value, scope), node.pos)


@add.case
def _block(node: c.Block, scope: Scope) -> None:
    outer = scope.around
    for statement in node.body:
        add(statement, scope)
    scope.around = outer


@value.case
def _statement_expression(node: c.StatementExpression, scope: Scope) -> Code:
    before, first, calls = scope.last, Point(position=node.pos), scope.calls
    scope.last = first.region = first
    result = scope.cell()
    with _within(scope.around._replace(region=first), scope):
        for statement in node.body:
            add(statement, scope)
        if node.value is not None:
            scope.do(scope.python("{0} = {1}", result, value(node.value, scope)), node.value.pos)
    scope.last = before
    return scope.sequence([lambda frame: run_region(first, frame, calls), result])


@add.case
def _static_local(node: c.StaticLocal, scope: Scope) -> None:
    pass


@add.case
def _declare(node: c.Declare, scope: Scope) -> None:
    if node.entries is None:
        return
    if node.name in scope.in_memory:
        extent = size_of(node.type, scope.layouts)
        scope.do(initialise(scope.locals[node.name], node.entries, extent, scope), node.pos)
        return
    for entry in node.entries:
        local = place(c.Local(node.name, node.type), scope)
        scope.do(write(local, taken_as(entry.value, entry.type, scope), scope), node.pos)


@add.case
def _declare_array(node: c.DeclareArray, scope: Scope) -> None:
    calls, cell, below = scope.calls, scope.locals[node.name], scope.around.last_array
    size = scope.closure(value(node.size, scope))

    def allocate(frame: Frame) -> int:
        count = int(size(frame))
        if not scope.has_alloca:
            calls.pointer = int(frame[below])  # which frees every array whose scope has ended
        frame[cell] = calls.push(count)
        return 0

    scope.do(allocate, node.pos)
    scope.around = scope.around._replace(last_array=cell)


@value.case
def _alloca(node: c.Alloca, scope: Scope) -> Code:
    calls, size = scope.calls, scope.closure(value(node.size, scope))
    return lambda frame: calls.push(int(size(frame)))


@add.case
def _clear(node: Clear, scope: Scope) -> None:
    scope.do(clear(address(node.place, scope), size_of(node.place.type, scope.layouts), scope), node.pos)


@add.case
def _if(node: c.If | c.IfElse, scope: Scope) -> None:
    otherwise, end = Point(), Point()
    _unless(node.test, otherwise if isinstance(node, c.IfElse) else end, scope)
    add(node.then, scope)
    if isinstance(node, c.IfElse):
        scope.jump(end, node.pos)
        scope.then(otherwise)
        add(node.otherwise, scope)
    scope.then(end)


@add.case
def _loop(node: c.While | c.DoWhile | c.For, scope: Scope) -> None:
    top, continued, end = scope.then(Point(position=node.pos)), Point(), Point()
    if node.test is not None and not isinstance(node, c.DoWhile):
        _unless(node.test, end, scope)
    with _within(scope.around._replace(broken=end, continued=continued), scope):
        add(node.body, scope)
    scope.then(continued)
    if isinstance(node, c.DoWhile):
        _unless(node.test, end, scope)
    elif isinstance(node, c.For) and node.step is not None:
        scope.do(value(node.step, scope), node.step.pos)
    scope.jump(top, node.pos)
    scope.then(end)


@add.case
def _switch(node: c.Switch, scope: Scope) -> None:
    choice, end = scope.do(taken_as(node.value, node.type, scope), node.pos), Point()
    scope.jump(end, node.pos)
    with _within(scope.around._replace(broken=end, switch=choice), scope):
        add(node.body, scope)
    scope.then(end)


@add.case
def _case(node: c.Case | c.Default, scope: Scope) -> None:
    choice, here = scope.around.switch, scope.then(Point())
    assert choice, "a case stands outside any switch"
    if isinstance(node, c.Case):
        choice.exits[node.value] = here
    else:
        choice.next = here


@add.case
def _dispatch(node: Dispatch, scope: Scope) -> None:
    choice = scope.do(value(node.value, scope), node.pos)
    choice.exits = {arm.value: scope.labels[arm.label] for arm in node.arms}
    scope.jump(scope.labels[node.default], node.pos)


@add.case
def _label(node: c.Label, scope: Scope) -> None:
    scope.then(scope.labels[node.name])


@add.case
def _jump(node: c.Goto | c.Break | c.Continue, scope: Scope) -> None:
    if isinstance(node, c.Goto):
        scope.jump(scope.labels[node.label], node.pos)
    else:
        scope.jump(scope.around.broken if isinstance(node, c.Break) else scope.around.continued, node.pos)


@add.case
def _return(node: c.Return, scope: Scope) -> None:
    if node.value is not None:
        type = scope.result_type
        result = Place(scope.result, type, node.pos, in_cell=not isinstance(type, Struct))
        scope.do(write(result, taken_as(node.value, type, scope), scope), node.pos)
    scope.jump(scope.end, node.pos)
