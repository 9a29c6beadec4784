"""The machine's arithmetic overwrites one operand, so that operand is copied to the destination first.

    SUB %a, %b -> %x        →       MOV %a, %x
                                    SUB %b, %x

The allocator then removes every such copy that it can.
"""

from languages.two_address import DestructiveCode, SelectedCode
from languages.two_address.nodes import Arithmetic, Compute, ComputeUnary, Instruction, Modify, Move
from languages.two_address.operands import COMMUTATIVE, SIGNED, base_of
from nanopass import Walk, define_pass, top_down
from nanopass.codegen import Virtual


class MakeTwoAddress(Walk):
    """Make each result overwrite its left operand."""

    @top_down
    def binary(self, node: Compute) -> list[Instruction]:
        operator, type, left, right, result = (
            node.operator,
            node.type,
            node.left,
            node.right,
            node.destination,
        )
        if left == result:
            return [Arithmetic(operator, type, right, result)]
        if base_of(right) != result:
            return [Move(SIGNED[type], left, result), Arithmetic(operator, type, right, result)]
        if right == result and operator in COMMUTATIVE:
            return [Arithmetic(operator, type, left, result)]
        # Copying straight to the result would destroy the right operand.
        spare = Virtual(self.fresh("spare", among=Virtual), result.kind)
        return [
            Move(SIGNED[type], left, spare),
            Arithmetic(operator, type, right, spare),
            Move(SIGNED[type], spare, result),
        ]

    @top_down
    def unary(self, node: ComputeUnary) -> list[Instruction]:
        copy = (
            []
            if node.source == node.destination
            else [Move(SIGNED[node.type], node.source, node.destination)]
        )
        return [*copy, Modify(node.operator, node.type, node.destination)]


make_two_address = define_pass(SelectedCode, DestructiveCode)(MakeTwoAddress)
