"""Two-address form copies the left operand to the destination. That copy is free if the operand is in a
register and is never needed again, so a commutative operation should have such an operand on its left.

    ADD %kept, %dying -> %x     →     ADD %dying, %kept -> %x
"""

from collections.abc import Collection

from languages.two_address import SelectedCode, TwoAddressMachine
from languages.two_address.nodes import Compute, Instruction, Operand, Procedure
from languages.two_address.operands import COMMUTATIVE
from nanopass import define_pass
from nanopass.codegen import Location, Virtual, last_reads


@define_pass(SelectedCode, traverse=False, idempotent=True)
def commute_operands(procedure: Procedure) -> Procedure:
    """Put first the operand that the result may overwrite."""
    if not any(map(_has_a_choice, procedure.body)):
        return procedure
    dying = last_reads(procedure.body, TwoAddressMachine())
    body = tuple([_commuted(*pair) for pair in zip(procedure.body, dying, strict=True)])
    return procedure if body == procedure.body else procedure.replace(body=body)


def _has_a_choice(instruction: Instruction) -> bool:
    return (
        type(instruction) is Compute
        and instruction.operator in COMMUTATIVE
        and type(instruction.right) is Virtual
    )


def _commuted(instruction: Instruction, dying: Collection[Location]) -> Instruction:
    if not (isinstance(instruction, Compute) and _has_a_choice(instruction)):
        return instruction

    def merit(operand: Operand) -> tuple[bool, bool, bool]:
        return operand == instruction.destination, operand in dying, type(operand) is Virtual

    if merit(instruction.right) > merit(instruction.left):
        return instruction.replace(left=instruction.right, right=instruction.left)
    return instruction
