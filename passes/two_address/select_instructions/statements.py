"""Actions for the roots of trees: stores, jumps, calls and the stack."""

from languages import quads
from languages.machine import (
    Assign,
    Conversion,
    Fetch,
    JumpIf,
    Operation,
    Put,
    UnaryOperation,
    VolatileFetch,
    VolatilePut,
)
from languages.runtime.arithmetic import is_float, limits
from languages.two_address import nodes as n
from languages.two_address.convention import ALLOCATION_ALIGNMENT
from languages.two_address.operands import SIGNED, negated
from nanopass import children
from nanopass.codegen import Virtual
from passes.two_address.select_instructions.output import Output
from passes.two_address.select_instructions.values import instruction_type, modification


def updates_left(node: Put) -> bool:
    """Whether the first operand is fetched from the place that gets the result."""
    operand = children(node.value)[0]
    return isinstance(operand, Fetch) and operand.address == node.address


def updates_right(node: Put) -> bool:
    operand = children(node.value)[1]
    return isinstance(operand, Fetch) and operand.address == node.address


def fits_narrow(node: JumpIf) -> bool:
    """Whether widening the left side makes no difference to comparing it with the constant on the right."""
    assert isinstance(node.left, Conversion) and isinstance(node.right, quads.Const)
    if is_float(node.left.type) or is_float(node.left.value.type):
        return False
    (low, high), (least, greatest) = limits(node.left.value.type), limits(node.left.type)
    return least <= low <= node.right.value <= high <= greatest


def assign(out: Output, node: Assign | VolatileFetch, source: n.Operand) -> None:
    target = out.virtual(node.target)
    if source is not target:
        out.emit(n.Move(SIGNED[node.target.type], source, target, isinstance(node, VolatileFetch)))


def store(out: Output, node: Put | VolatilePut, place: n.Memory, source: n.Operand) -> None:
    out.emit(n.Move(SIGNED[node.value.type], source, place, isinstance(node, VolatilePut)))


def store_converted(out: Output, node: Put, place: n.Memory, source: n.Operand) -> None:
    assert isinstance(node.value, Conversion)
    out.emit(n.Convert(node.value.value.type, node.value.type, source, place))


def update(out: Output, node: Put, place: n.Memory, source: n.Operand) -> None:
    assert isinstance(node.value, Operation)
    out.emit(n.Arithmetic(node.value.operator, instruction_type(node.value), source, place))


def modify_in_place(out: Output, node: Put, place: n.Memory) -> None:
    assert isinstance(node.value, (Operation, UnaryOperation))
    out.emit(n.Modify(modification(node.value), SIGNED[node.value.type], place))


def branch(out: Output, node: JumpIf, left: n.Operand, right: n.Operand) -> None:
    _jump_after(n.Compare("CMP", node.left.type, left, right), out, node)


def branch_narrow(out: Output, node: JumpIf, left: n.Operand) -> None:
    assert isinstance(node.left, Conversion) and isinstance(node.right, quads.Const)
    _jump_after(n.Compare("CMP", node.left.value.type, left, n.Immediate(node.right.value)), out, node)


def branch_on_bits(out: Output, node: JumpIf, left: n.Operand, right: n.Operand) -> None:
    _jump_after(n.Compare("BIT", SIGNED[node.left.type], left, right), out, node)


def _jump_after(comparison: n.Compare, out: Output, node: JumpIf) -> None:
    out.emit(comparison)
    out.emit(n.JumpIf(node.relation if node.sense else negated(node.relation, comparison.type), node.label))


def label(out: Output, node: quads.Label) -> None:
    out.emit(n.Label(node.name))


def goto(out: Output, node: quads.Goto) -> None:
    out.emit(n.Jump(node.label))


def jump_table(out: Output, node: quads.JumpTable) -> None:
    out.emit(n.Case(node.index.type, _argument(out, node.index).value, node.labels))


def call(out: Output, node: quads.Call) -> None:
    arguments = tuple([_argument(out, value) for value in node.arguments])
    target = out.rules.reduce(node.callee, "address", out)
    assert isinstance(target, n.Memory)
    out.emit(n.Invoke(target, arguments, out.virtual(node.target) if node.target else None))


def leave(out: Output, node: quads.Return) -> None:
    status = quads.Const(0) if out.function.name == "main" else None
    value = node.value or status
    out.emit(n.Leave(_argument(out, value) if value else None))


def allocate(out: Output, node: quads.Allocate) -> None:
    out.emit(n.Arithmetic("-", "i64", _argument(out, node.size).value, n.SP))
    out.emit(n.Arithmetic("&", "i64", n.Immediate(-ALLOCATION_ALIGNMENT), n.SP))
    out.emit(n.LoadAddress("i64", n.Indexed(n.TOP, 0), out.virtual(node.target)))


def save_stack(out: Output, node: quads.SaveStack) -> None:
    out.emit(n.Move("i64", n.SP, out.virtual(node.target)))


def restore_stack(out: Output, node: quads.RestoreStack) -> None:
    out.emit(n.Move("i64", _argument(out, node.value).value, n.SP))


def _argument(out: Output, value: quads.Value) -> n.Argument:
    operand = out.rules.reduce(value, "value", out)
    assert isinstance(operand, (Virtual, n.Immediate))
    return n.Argument(SIGNED[value.type], operand)
