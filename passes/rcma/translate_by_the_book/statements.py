"""The code of each statement. `i` is the first register that no variable has."""

from languages.c import typed as c
from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT
from nanopass import cases
from nanopass.codegen import Physical as R
from passes.rcma.translate_by_the_book.expressions import evaluate, operate
from passes.rcma.translate_by_the_book.writer import Writer

MAX_TABLE = 1024  # cases that lie further apart are tested one by one


@cases
def translate(node: c.Stmt, i: int, out: Writer) -> None:
    """Write the code of `node`."""
    raise NotImplementedError(type(node).__name__)


@translate.case
def _expression(node: c.Evaluate, i: int, out: Writer) -> None:
    evaluate(node.value, i, out)


@translate.case
def _block(node: c.Block, i: int, out: Writer) -> None:
    for statement in node.body:
        translate(statement, i, out)


@translate.case
def _declaration(node: c.Declare, i: int, out: Writer) -> None:
    for entry in node.entries or ():
        evaluate(c.Assign(c.Local(node.name, node.type), entry.value), i, out)


@translate.case
def _if(node: c.If, i: int, out: Writer) -> None:
    a = out.label()
    _unless(node.test, a, i, out)
    translate(node.then, i, out)
    out(r.Label(a))


@translate.case
def _if_else(node: c.IfElse, i: int, out: Writer) -> None:
    a, b = out.label(), out.label()
    _unless(node.test, a, i, out)
    translate(node.then, i, out)
    out(r.Jump(b), r.Label(a))
    translate(node.otherwise, i, out)
    out(r.Label(b))


@translate.case
def _loop(node: c.While | c.For, i: int, out: Writer) -> None:
    a, b = out.label(), out.label()
    step = node.step if isinstance(node, c.For) else None
    out(r.Label(a))
    if node.test:
        _unless(node.test, b, i, out)
    _loop_body(node.body, b, i, out)
    if step:
        evaluate(step, i, out)
    out(r.Jump(a), r.Label(b))


@translate.case
def _do_while(node: c.DoWhile, i: int, out: Writer) -> None:
    a, b = out.label(), out.label()
    out(r.Label(a))
    _loop_body(node.body, b, i, out)
    _unless(node.test, b, i, out)
    out(r.Jump(a), r.Label(b))


def _unless(test: c.Expr, label: str, i: int, out: Writer) -> None:
    evaluate(test, i, out)
    out(r.JumpIfZero(R(i), label))


def _loop_body(body: c.Stmt, exit: str, i: int, out: Writer) -> None:
    out.breaks.append(exit)
    out.continues.append(None)
    translate(body, i, out)
    out.breaks.pop()
    if label := out.continues.pop():
        out(r.Label(label))


@translate.case
def _switch(node: c.Switch, i: int, out: Writer) -> None:
    """The body is translated first, to learn its cases."""
    evaluate(node.value, i, out)
    done, start = out.label(), len(out.code)
    out.breaks.append(done)
    out.cases.append({})
    translate(node.body, i, out)
    out.breaks.pop()
    labels, body = out.cases.pop(), out.code[start:]
    del out.code[start:]
    default = labels.get(None, done)
    values = [value for value in labels if value is not None]
    low, high = min(values, default=0), max(values, default=-1) + 1
    if high - low > MAX_TABLE:
        for value in values:
            out(
                r.LoadConstant(R(i + 1), value),
                operate("sub", i + 1, i, i + 1),
                r.JumpIfZero(R(i + 1), labels[value]),
            )
        out(r.Jump(default), *body, r.Label(done))
        return
    table = _jump_into_table(low, high, i, out)
    out(*body, *([] if body and isinstance(body[-1], r.Jump) else [r.Jump(done)]), r.Label(table))
    out(*[r.Jump(labels.get(value, default)) for value in range(low, high)], r.Jump(default), r.Label(done))


def _jump_into_table(low: int, high: int, i: int, out: Writer) -> str:
    """Once `low` is subtracted the bound is `high - low`, which is also the default's entry."""
    outside, inside, table = out.label(), out.label(), out.label()
    at_least = r.Compare(R(i + 2), "geq", R(i), R(i + 1))
    out(r.LoadConstant(R(i + 1), low), at_least, r.JumpIfZero(R(i + 2), outside), operate("sub", i, i, i + 1))
    out(r.LoadConstant(R(i + 1), high - low), at_least, r.JumpIfZero(R(i + 2), inside))
    out(r.Label(outside), r.LoadConstant(R(i), high - low), r.Label(inside), r.JumpIndexed(R(i), table))
    return table


@translate.case
def _case(node: c.Case | c.Default, i: int, out: Writer) -> None:
    label = out.cases[-1][node.value if isinstance(node, c.Case) else None] = out.label()
    out(r.Label(label))


@translate.case
def _break(node: c.Break, i: int, out: Writer) -> None:
    out(r.Jump(out.breaks[-1]))


@translate.case
def _continue(node: c.Continue, i: int, out: Writer) -> None:
    label = out.continues[-1] = out.continues[-1] or out.label()
    out(r.Jump(label))


@translate.case
def _label(node: c.Label, i: int, out: Writer) -> None:
    out(r.Label(out.label_called(node.name)))


@translate.case
def _goto(node: c.Goto, i: int, out: Writer) -> None:
    out(r.Jump(out.label_called(node.label)))


@translate.case
def _return(node: c.Return, i: int, out: Writer) -> None:
    if node.value:
        evaluate(node.value, i, out)
        out(r.Move(RESULT, R(i)))
    elif out.in_main:  # what is in R0 becomes the exit status
        out(r.LoadConstant(RESULT, 0))
    out(r.Return())
