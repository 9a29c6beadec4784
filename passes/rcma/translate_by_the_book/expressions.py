"""`e → i`. An operator of C that has no instruction is built from the others, with C's meaning."""

from languages.c import typed as c
from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, TESTS, argument, label_for
from languages.runtime import BinaryOperator
from nanopass import cases
from nanopass.codegen import Physical as R
from passes.rcma.translate_by_the_book.writer import Writer

_INSTRUCTIONS: dict[BinaryOperator, r.BaseOperator] = {
    "+": "add", "-": "sub", "*": "mul", "/": "div", "&": "and", "|": "or",
}  # fmt: skip


def operate(operator: r.BaseOperator, i: int, j: int, k: int) -> r.Instruction:
    """`operator Ri Rj Rk`."""
    return r.Arithmetic(R(i), operator, R(j), R(k))


@cases
def evaluate(node: c.Expr, i: int, out: Writer) -> None:
    """Leave the value of `node` in `Ri`."""
    raise NotImplementedError(type(node).__name__)


@evaluate.case
def _constant(node: c.Constant, i: int, out: Writer) -> None:
    out(r.LoadConstant(R(i), node.value))


@evaluate.case
def _variable(node: c.Local, i: int, out: Writer) -> None:
    out(r.Move(R(i), out.registers[node.name]))


@evaluate.case
def _dropped(node: c.Convert, i: int, out: Writer) -> None:
    evaluate(node.value, i, out)


@evaluate.case
def _assignment(node: c.Assign, i: int, out: Writer) -> None:
    assert isinstance(node.target, c.Local)
    evaluate(node.value, i, out)
    out(r.Move(out.registers[node.target.name], R(i)))


@evaluate.case
def _compound_assignment(node: c.CompoundAssign, i: int, out: Writer) -> None:
    evaluate(c.Assign(node.target, c.updated_value(node, node.target, node.value)), i, out)


@evaluate.case
def _increment(node: c.Increment, i: int, out: Writer) -> None:
    if node.postfix:
        evaluate(node.target, i, out)
    evaluate(c.Assign(node.target, c.updated_value(node, node.target)), i + node.postfix, out)


@evaluate.case
def _unary(node: c.Unary, i: int, out: Writer) -> None:
    evaluate(node.value, i, out)
    out(r.Negate(R(i), R(i)))
    if node.operator == "~":
        out(r.LoadConstant(R(i + 1), 1), operate("sub", i, i, i + 1))


@evaluate.case
def _binary(node: c.Binary, i: int, out: Writer) -> None:
    evaluate(node.left, i, out)
    if node.operator in ("<<", ">>"):
        _power_of_two(node.right, i + 1, out)
    else:
        evaluate(node.right, i + 1, out)
    match node.operator:
        case "%":  # `mod` takes the divisor's sign, and C the dividend's
            out(
                operate("div", i + 2, i, i + 1),
                operate("mul", i + 2, i + 2, i + 1),
                operate("sub", i, i, i + 2),
            )
        case "^":
            out(operate("and", i + 2, i, i + 1), operate("or", i, i, i + 1), operate("sub", i, i, i + 2))
        case "<<":
            out(operate("mul", i, i, i + 1))
        case ">>":  # clear the low bits first, since `div` rounds towards zero
            out(r.Negate(R(i + 2), R(i + 1)), operate("and", i, i, i + 2), operate("div", i, i, i + 1))
        case operator:
            out(operate(_INSTRUCTIONS[operator], i, i, i + 1))


def _power_of_two(count: c.Expr, i: int, out: Writer) -> None:
    if isinstance(count, c.Constant):
        out(r.LoadConstant(R(i), 1 << int(count.value) % 32))
        return
    again, done = out.label(), out.label()
    evaluate(count, i + 1, out)
    out(
        r.LoadConstant(R(i), 31),
        operate("and", i + 1, i + 1, i),
        r.LoadConstant(R(i), 1),
        r.Move(R(i + 2), R(i)),
    )
    out(r.Label(again), r.JumpIfZero(R(i + 1), done), operate("add", i, i, i))
    out(operate("sub", i + 1, i + 1, i + 2), r.Jump(again), r.Label(done))


@evaluate.case
def _comparison(node: c.Compare, i: int, out: Writer) -> None:
    evaluate(node.left, i, out)
    evaluate(node.right, i + 1, out)
    if node.relation == "!=":
        out(r.Compare(R(i), "eq", R(i), R(i + 1)), r.Not(R(i), R(i)))
    else:
        out(r.Compare(R(i), TESTS[node.relation], R(i), R(i + 1)))


@evaluate.case
def _not(node: c.Not, i: int, out: Writer) -> None:
    evaluate(node.test, i, out)
    out(r.Not(R(i), R(i)))


@evaluate.case
def _and(node: c.And, i: int, out: Writer) -> None:
    done = out.label()
    evaluate(node.left, i, out)
    out(r.JumpIfZero(R(i), done))
    evaluate(node.right, i, out)
    out(r.Not(R(i), R(i)), r.Not(R(i), R(i)), r.Label(done))


@evaluate.case
def _or(node: c.Or, i: int, out: Writer) -> None:
    done = out.label()
    evaluate(node.left, i, out)
    out(r.Not(R(i), R(i)), r.JumpIfZero(R(i), done))
    evaluate(node.right, i, out)
    out(r.Not(R(i), R(i)), r.Label(done), r.Not(R(i), R(i)))


@evaluate.case
def _conditional(node: c.Conditional, i: int, out: Writer) -> None:
    otherwise, done = out.label(), out.label()
    evaluate(node.test, i, out)
    out(r.JumpIfZero(R(i), otherwise))
    evaluate(node.then, i, out)
    out(r.Jump(done), r.Label(otherwise))
    evaluate(node.otherwise, i, out)
    out(r.Label(done))


@evaluate.case
def _comma(node: c.Comma, i: int, out: Writer) -> None:
    evaluate(node.left, i, out)
    evaluate(node.right, i, out)


@evaluate.case
def _call(node: c.Call, i: int, out: Writer) -> None:
    assert isinstance(node.callee, c.AddressOf) and isinstance(node.callee.place, c.Global)
    out(r.LoadConstant(R(i), label_for(node.callee.place.name)))
    for k, value in enumerate(node.arguments, 1):
        evaluate(value, i + k, out)
    for k in range(1, len(node.arguments) + 1):
        out(r.Move(argument(k), R(i + k)))
    out(r.SaveLocals(1, i - 1), r.Mark(), r.Call(R(i)), r.RestoreLocals(1, i - 1), r.Move(R(i), RESULT))
