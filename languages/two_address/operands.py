"""What instructions read, write and cost, for code that treats them all alike."""

from collections.abc import Iterator
from typing import Final, NamedTuple

from languages.runtime.scalars import Scalar
from languages.two_address import nodes as n
from languages.two_address.convention import CELL
from nanopass import Node, children, contains, find
from nanopass.codegen import Physical, Spill, Virtual

SIGNED: Final[dict[str, Scalar]] = {
    "i8": "i8", "u8": "i8", "i16": "i16", "u16": "i16", "i32": "i32", "u32": "i32",
    "i64": "i64", "u64": "i64", "f32": "f32", "f64": "f64",
}  # fmt: skip
"""The type to move a value by. Only division, right shifts, comparisons and conversions mind the sign."""

NEGATIONS: Final[dict[n.Condition, n.Condition]] = {
    "<": "!<", "<=": "!<=", ">": "!>", ">=": "!>=", "==": "!=",
    "!<": "<", "!<=": "<=", "!>": ">", "!>=": ">=", "!=": "==",
}  # fmt: skip
_INTEGER_NEGATIONS: Final[dict[n.Condition, n.Condition]] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}

COMMUTATIVE: Final = ("+", "*", "&", "|", "^")

_FREE = (Physical, Virtual, n.Special, n.Indirect)
_SYMBOLIC = (n.Immediate, n.Absolute, n.Indexed, n.IndirectIndexed)


class Access(NamedTuple):
    """An operand, with the type that its instruction gives it."""

    operand: n.Operand
    type: Scalar


def negated(condition: n.Condition, type: Scalar) -> n.Condition:
    """The opposite condition after comparing two values of `type`. Integers need only the usual six."""
    if type[0] != "f" and condition in _INTEGER_NEGATIONS:
        return _INTEGER_NEGATIONS[condition]
    return NEGATIONS[condition]


def accesses(instruction: Node) -> Iterator[Access]:
    """The operands whose values an instruction reads or writes."""
    match instruction:
        case n.Convert(source_type, type, source, destination):
            yield from (Access(source, source_type), Access(destination, type))
        case n.LoadAddress(type, _, destination):
            yield Access(destination, type)
        case n.Invoke() | n.Leave():
            yield from [Access(argument.value, argument.type) for argument in find(instruction, n.Argument)]
        case n.Call() | n.CallUsing() | n.ReturnUsing() | n.JumpIndirect() | n.Enter():
            pass
        case _:
            type = getattr(instruction, "type", "i32")
            yield from [
                Access(child, type) for child in children(instruction) if isinstance(child, n.Operand)
            ]


def destination_of(instruction: n.Instruction) -> n.Place | None:
    """The operand that an instruction writes, if it names one."""
    destination: n.Place | None = getattr(instruction, "destination", None)
    return destination


def base_of(operand: n.Operand) -> n.Register | n.Base | None:
    """The register that an operand is, or that its address depends on."""
    if isinstance(operand, (n.Indirect, n.Indexed, n.IndirectIndexed)):
        return operand.base
    return None if isinstance(operand, (n.Immediate, n.Absolute)) else operand


def labels_of(instruction: n.Instruction) -> tuple[str, ...]:
    """The labels that an instruction may jump to."""
    if isinstance(instruction, (n.Jump, n.JumpIf)):
        return (instruction.label,)
    return instruction.labels if isinstance(instruction, n.Case) else ()


def symbolic_operands(tree: Node) -> list[n.Immediate | n.Absolute | n.Indexed | n.IndirectIndexed]:
    """The operands below `tree` that hold a name."""
    return [node for node in find(tree, *_SYMBOLIC) if isinstance(node, _SYMBOLIC) and node.name is not None]


def outgoing_size(procedure: n.Procedure) -> int:
    """The bytes that a function needs for arguments that it passes on the stack."""
    stores = (
        [item for item in procedure.body if contains(item, n.Area)] if contains(procedure, n.Area) else []
    )
    offsets = [
        operand.offset for item in stores for operand in find(item, n.Indexed) if operand.base == n.OUT
    ]
    return max(offsets, default=-CELL) + CELL


def sets_condition_codes(instruction: n.Instruction) -> bool:
    """Comparisons do, and so does arithmetic, by comparing its result with zero."""
    return isinstance(instruction, (n.Compare, n.Arithmetic, n.Modify, n.Compute, n.ComputeUnary))


def reads_condition_codes(instruction: n.Instruction) -> bool:
    """Whether what an instruction does depends on the last comparison."""
    return isinstance(instruction, (n.JumpIf, n.Set))


def added_cost(instruction: n.Instruction) -> int:
    """What an instruction costs beyond 1: 1 for each operand that takes a word to write down."""
    cost = 1 if labels_of(instruction) else 0
    for child in children(instruction):
        operand = child.value if isinstance(child, n.Argument) else child
        cost += not isinstance(operand, _FREE) or (
            isinstance(operand, n.Indirect) and type(operand.base) is Spill
        )
    return cost


def takes_stack(instruction: n.Arithmetic) -> bool:
    """Whether it is `SUB.i64 size, SP`. A size has no sign, so a negative one is more than any stack."""
    return instruction.operator == "-" and instruction.type == "i64" and instruction.destination == n.SP
