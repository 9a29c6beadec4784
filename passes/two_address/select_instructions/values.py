"""Actions that compute a value into a register."""

from languages.machine import Comparison, Conversion, Expression, Operation, UnaryOperation
from languages.quads import Const, Var
from languages.runtime.scalars import Scalar
from languages.two_address import nodes as n
from languages.two_address.operands import SIGNED
from nanopass.codegen import Virtual
from passes.two_address.select_instructions.output import Output


def is_one(node: Const) -> bool:
    return node.value == 1 and isinstance(node.value, int)


def is_zero(node: Const) -> bool:
    return node.value == 0


def keeps_bits(node: Conversion) -> bool:
    return SIGNED[node.type] == SIGNED[node.value.type]


def instruction_type(node: Operation) -> Scalar:
    """Only these operators have an unsigned form."""
    return node.type if node.operator in ("/", "%", ">>") else SIGNED[node.type]


def modification(node: Operation | UnaryOperation) -> n.Modification:
    if isinstance(node, Operation):
        return "INC" if node.operator == "+" else "DEC"
    return "NEG" if node.operator == "-" else "NOT"


def variable(out: Output, node: Var) -> Virtual:
    return out.virtual(node)


def literal(out: Output, node: Const) -> n.Immediate:
    return n.Immediate(node.value)


def load(out: Output, node: Expression, source: n.Operand) -> Virtual:
    if isinstance(source, Virtual):  # the address of a slot is in one already
        return source
    result = out.result(node)
    out.emit(n.Move(SIGNED[node.type], source, result))
    return result


def compute(out: Output, node: Operation, left: n.Operand, right: n.Operand) -> Virtual:
    result = out.result(node)
    out.emit(n.Compute(node.operator, instruction_type(node), left, right, result))
    return result


def modify(out: Output, node: Operation | UnaryOperation, source: n.Operand) -> Virtual:
    result = out.result(node)
    out.emit(n.ComputeUnary(modification(node), SIGNED[node.type], source, result))
    return result


def convert(out: Output, node: Conversion, source: n.Operand) -> Virtual:
    result = out.result(node)
    out.emit(n.Convert(node.value.type, node.type, source, result))
    return result


def compare(out: Output, node: Comparison, left: n.Operand, right: n.Operand) -> Virtual:
    result = out.result(node)
    out.emit(n.Compare("CMP", node.left.type, left, right))
    out.emit(n.Set(node.relation, result))
    return result
