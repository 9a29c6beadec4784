"""Caller and callee must agree where values go: the first few in registers, the rest on the stack.

    INVOKE f, i32 %a, i32 #1, i32 %c -> %r     →     MOV %c, 0(OUT)          (with two registers)
                                                     MOV %a, R0
                                                     MOV #1, R1
                                                     CALL f [R0, R1] -> R0
                                                     MOV R0, %r

A register is named only for as long as a copy takes, which leaves the allocator free to remove the copy.
"""

from languages.two_address import ConventionalCode, DestructiveCode
from languages.two_address import nodes as n
from languages.two_address.convention import argument_operands, result_register
from languages.two_address.operands import SIGNED
from nanopass import Pass, Walk, define_pass, rule, top_down
from nanopass.codegen import Physical


def apply_calling_convention(registers: int) -> Pass:
    """The pass, for a machine with so many registers."""

    class ApplyCallingConvention(Walk):
        """Move arguments and results through the places that the convention names."""

        @rule
        def module(self, node: n.Module) -> n.Module:
            return node.replace(registers=registers)

        @top_down
        def enter(self, node: n.Enter) -> list[n.Move]:
            types = [SIGNED[parameter.kind] for parameter in node.parameters]
            moves = map(n.Move, types, argument_operands(types, registers, n.IN), node.parameters)
            return sorted(moves, key=lambda move: not isinstance(move.source, Physical))

        @top_down
        def invoke(self, node: n.Invoke) -> list[n.Instruction]:
            types = [argument.type for argument in node.arguments]
            places = argument_operands(types, registers, n.OUT)
            moves = [*map(n.Move, types, [argument.value for argument in node.arguments], places)]
            moves.sort(key=lambda move: isinstance(move.destination, Physical))
            used = tuple([place for place in places if isinstance(place, Physical)])
            if node.result is None:
                return [*moves, n.CallUsing(node.target, used, None)]
            type = SIGNED[node.result.kind]
            result = result_register(type)
            return [*moves, n.CallUsing(node.target, used, result), n.Move(type, result, node.result)]

        @top_down
        def leave(self, node: n.Leave) -> list[n.Instruction]:
            if node.result is None:
                return [n.ReturnUsing(None)]
            result = result_register(node.result.type)
            return [n.Move(node.result.type, node.result.value, result), n.ReturnUsing(result)]

    return define_pass(DestructiveCode, ConventionalCode)(ApplyCallingConvention)
