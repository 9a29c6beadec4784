"""Identities and cheaper instructions. A rule that changes the condition codes looks at what follows."""

from languages.runtime.arithmetic import is_float, wrap
from languages.two_address import nodes as n
from languages.two_address.operands import SIGNED, reads_condition_codes, takes_stack
from nanopass.codegen import Physical
from passes.two_address.peephole.table import RULES, Replacement

_NEUTRAL = {"+": 0, "-": 0, "|": 0, "^": 0, "<<": 0, ">>": 0, "*": 1, "/": 1}


def _constant(instruction: n.Arithmetic) -> int | None:
    """The source, if it is a plain integer. No rule touches floats: `x + 0` is not `x` when that is -0."""
    source = instruction.source
    if not isinstance(source, n.Immediate) or source.name is not None or is_float(instruction.type):
        return None
    return wrap(int(source.value), SIGNED[instruction.type])


def _increment(instruction: n.Arithmetic | n.Modify) -> int | None:
    """How much the instruction adds, if that is all it does."""
    if isinstance(instruction, n.Modify):
        return {"INC": 1, "DEC": -1}.get(instruction.operator)
    amount = _constant(instruction) if instruction.operator in ("+", "-") else None
    return amount and wrap(amount if instruction.operator == "+" else -amount, SIGNED[instruction.type])


@RULES.rule
def identity(operation: n.Arithmetic, following: n.Instruction) -> Replacement:
    """`ADD #0, x` and `MUL #1, x` only set the condition codes."""
    is_neutral = operation.operator in _NEUTRAL and _constant(operation) == _NEUTRAL[operation.operator]
    return [following] if is_neutral and not reads_condition_codes(following) else None


@RULES.rule
def add_one(operation: n.Arithmetic) -> Replacement:
    """`ADD #1, x` → `INC x`."""
    amount = _increment(operation)
    if amount not in (1, -1) or takes_stack(operation):
        return None
    return [n.Modify("INC" if amount == 1 else "DEC", operation.type, operation.destination)]


@RULES.rule
def double(operation: n.Arithmetic) -> Replacement:
    """`MUL #2, R0` → `ADD R0, R0`."""
    register = operation.destination
    if isinstance(register, Physical) and (operation.operator, _constant(operation)) in (("*", 2), ("<<", 1)):
        return [n.Arithmetic("+", operation.type, register, register)]
    return None


@RULES.rule
def add_while_moving(
    move: n.Move, addition: n.Arithmetic | n.Modify, following: n.Instruction
) -> Replacement:
    """`MOV R1, R0; ADD #4, R0` → `LEA 4(R1), R0`."""
    source, result = move.source, move.destination
    if not isinstance(source, Physical) or not isinstance(result, Physical) or addition.destination != result:
        return None
    if move.type != addition.type or move.volatile or reads_condition_codes(following):
        return None
    match addition:
        case n.Arithmetic("+", "i64", n.Immediate(int(offset), str(name))):
            return [n.LoadAddress("i64", n.Indexed(source, offset, name), result), following]
    amount = _increment(addition)
    return [n.LoadAddress(move.type, n.Indexed(source, amount), result), following] if amount else None


@RULES.rule
def compare_result_with_zero(
    operation: n.Arithmetic | n.Modify, test: n.Compare, user: n.JumpIf | n.Set
) -> Replacement:
    """`DEC R0; CMP R0, #0; JNE L` loses the `CMP`: arithmetic has set the codes already."""
    if test.operator != "CMP" or test.left != operation.destination or test.right != n.Immediate(0):
        return None
    agrees = test.type == operation.type or (
        SIGNED[test.type] == operation.type and user.condition in ("==", "!=")
    )
    return [operation, user] if agrees and not isinstance(test.left, n.IndirectIndexed) else None


@RULES.rule
def unused_comparison(test: n.Compare, following: n.Instruction) -> Replacement:
    return None if reads_condition_codes(following) or isinstance(following, n.Move) else [following]
