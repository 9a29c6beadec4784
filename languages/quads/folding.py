"""Run one quad at compile time, with the arithmetic that the interpreters use."""

from collections.abc import Sequence

from languages.quads.nodes import Binary, Branch, Compare, Const, Convert, Copy, JumpTable, Quad, Unary
from languages.quads.operands import operands
from languages.runtime.arithmetic import binary, compare, convert, unary
from nanopass import Trap


def constant_operands(quad: Quad) -> list[Const] | None:
    """The operands of `quad`, if it has some and all are constants."""
    constants = []
    for value in operands(quad):
        if type(value) is not Const:
            return None
        constants.append(value)
    return constants or None


def result_of(quad: Quad, given: Sequence[Const]) -> Const | None:
    """What `quad` computes from these operands; None if only running the program can tell.

    A division by zero is left to trap where it stands, and a NaN to keep the bits that it would get.
    """
    if not isinstance(quad, (Binary, Convert, Compare, Unary, Copy)):
        return None
    type, numbers = quad.target.type, [constant.value for constant in given]
    match quad:
        case Binary():
            try:
                number = binary(quad.operator, type)(*numbers)
            except Trap:
                return None
        case Convert():
            number = convert(given[0].type, type)(*numbers)
        case Compare():
            number = compare(quad.relation)(*numbers)
        case Unary():
            number = unary(quad.operator, type)(*numbers)
        case Copy():
            number = numbers[0]
    return Const(number, type) if number == number else None


def destination_of(jump: Quad, given: Sequence[Const]) -> str | None:
    """The label that a branch or a jump table picks for these operands."""
    if type(jump) is Branch:
        return jump.then if compare(jump.relation)(given[0].value, given[1].value) else jump.otherwise
    if type(jump) is JumpTable and 0 <= given[0].value < len(jump.labels):
        return jump.labels[int(given[0].value)]
    return None
