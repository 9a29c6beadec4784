"""A tiny language with right and wrong passes, for testing the harness. It also serves as a `--compiler`."""

import itertools

from nanopass import Language, LimitReached, Nonterminal, Outcome, Pipeline, Syntax, Trap, define_pass


class Expr(Nonterminal): ...


class Num(Expr):
    value: int


class Neg(Expr):
    operand: Expr


class Sub(Expr):
    left: Expr
    right: Expr


class Div(Expr):
    left: Expr
    right: Expr


class Spin(Expr):
    """Never ends."""


def value(node):
    match node:
        case Num(number):
            return number
        case Neg(operand):
            return -value(operand)
        case Sub(left, right):
            return value(left) - value(right)
        case Div(left, right):
            if value(right) == 0:
                raise Trap("division by zero")
            return value(left) // value(right)
    raise LimitReached("out of steps")


def interpret(tree, settings):
    try:
        return Outcome(stdout=b"%d\n" % value(tree))
    except Trap as trap:
        return Outcome(trap=trap)


def seven_is_eight(tree, settings):
    outcome = interpret(tree, settings)
    return Outcome(stdout=b"8\n") if outcome.stdout == b"7\n" else outcome


ORACLES = {"same": interpret, "odd": seven_is_eight}
Full = Language("Full", Expr, [Expr], interpreter=interpret)
Sums = Full.extend("Sums", remove=[Div, Spin], oracles=ORACLES)
Core = Sums.extend("Core", remove=[Neg])
Lossy = Sums.extend("Lossy", syntax=Syntax(lambda tree: "0", lambda text, file: Num(0)))


@define_pass(Sums, Core)
def remove_negation(node: Neg) -> Expr:
    return Sub(Num(0), node.operand)


@define_pass(Sums, idempotent=True, no_costlier=True)
def drop_zero(node: Sub) -> Expr:
    return node.left if node.right == Num(0) else node


@define_pass(Sums, table=["never"])
def cancel_negations(node: Neg) -> Expr:
    return node.operand.operand if isinstance(node.operand, Neg) else node


@define_pass(Sums)
def drop_left_zero(node: Sub) -> Expr:
    return node.right if node.left == Num(0) else node


@define_pass(Sums)
def crash(node: Neg) -> Expr:
    return Num(-node.operand.value)


@define_pass(Sums, idempotent=True)
def not_idempotent(node: Num) -> Expr:
    return Sub(node, Num(0))


@define_pass(Sums, no_costlier=True)
def costlier(node: Num) -> Expr:
    return Sub(node, Num(0))


_counter = itertools.count(1)


@define_pass(Sums)
def impure(node: Num) -> Expr:
    offset = next(_counter)
    return Sub(Num(node.value + offset), Num(offset))


right = Pipeline(cancel_negations, drop_zero, remove_negation)
wrong = Pipeline(cancel_negations, drop_left_zero, drop_zero, remove_negation)


def wrong_pipeline():
    return wrong
