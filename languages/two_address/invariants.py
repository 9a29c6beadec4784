"""What the grammar cannot say: operands suit their instructions, and names mean one thing."""

from collections.abc import Iterable, Iterator, Sequence

from languages.runtime.library import LIBRARY_FUNCTIONS
from languages.two_address import nodes as n
from languages.two_address.convention import bank_name
from languages.two_address.operands import (
    SIGNED,
    accesses,
    base_of,
    labels_of,
    reads_condition_codes,
    sets_condition_codes,
    symbolic_operands,
)
from languages.two_address.text.printer import mnemonic, show_instruction, show_operand
from nanopass import Node, did_you_mean, find
from nanopass.codegen import Physical, Virtual

Problem = tuple[str, Node]


def complaints(unit: n.Unit) -> Iterator[str]:
    """The `problems`, each with the instruction to blame."""
    for message, node in problems(unit):
        yield f"{message}: {show_instruction(node)}" if isinstance(node, n.Instruction) else message


def stale_condition_codes(module: n.Module) -> Iterator[str]:
    """The readers of the condition codes that stand apart from what set them."""
    for procedure in module.procedures:
        setter: n.Instruction | None = None
        for instruction in procedure.body:
            if reads_condition_codes(instruction) and setter is None:
                yield f"nothing sets the condition codes for '{show_instruction(instruction)}'"
            if not (isinstance(instruction, n.Move) and isinstance(setter, n.Compare)):
                setter = instruction if sets_condition_codes(instruction) else None


def problems(unit: n.Unit) -> Iterator[Problem]:
    """Each thing that is wrong, with the node to blame."""
    definitions: list[tuple[str, Node]] = [(name, unit) for name in (*unit.externs, *dict(unit.words))]
    definitions += [(item.name, item) for item in unit.data]
    if isinstance(unit, n.Listing):
        definitions += [(label.name, label) for label in find(unit, n.Label)]
        yield from _label_problems(unit.code)
    for procedure in find(unit, n.Procedure):
        definitions.append((procedure.name, procedure))
        yield from _procedure_problems(procedure)
    yield from _repeats(definitions)
    defined = dict(definitions)
    if unit.registers < 2:
        yield "the machine needs at least 2 registers", unit
    for instruction in find(unit, n.Instruction):
        for message in _operand_problems(instruction, unit.registers):
            yield message, instruction
        if isinstance(instruction, (n.Call, n.CallUsing, n.Invoke)) and isinstance(
            instruction.target, n.Absolute
        ):
            name = instruction.target.name
            if name is not None and name not in defined and name not in LIBRARY_FUNCTIONS:
                yield (
                    f"there is no function '{name}'{did_you_mean(name, [*defined, *LIBRARY_FUNCTIONS])}",
                    instruction,
                )


def _repeats(definitions: Iterable[tuple[str, Node]]) -> Iterator[Problem]:
    seen = set()
    for name, node in definitions:
        if name in seen:
            yield f"'{name}' is defined twice", node
        seen.add(name)


def _label_problems(code: Sequence[n.Instruction]) -> Iterator[Problem]:
    labels = {instruction.name for instruction in code if isinstance(instruction, n.Label)}
    for instruction in code:
        for label in labels_of(instruction):
            if label not in labels:
                yield f"there is no label '{label}'{did_you_mean(label, labels)}", instruction


def _procedure_problems(procedure: n.Procedure) -> Iterator[Problem]:
    yield from _label_problems(procedure.body)
    yield from _repeats([(label.name, label) for label in find(procedure, n.Label)])
    yield from _repeats([(slot.name, slot) for slot in procedure.slots])
    ends = n.Jump, n.Case, n.Return, n.ReturnUsing, n.Leave
    if not procedure.body or not isinstance(procedure.body[-1], ends):
        yield f"control runs off the end of '{procedure.name}'", procedure
    slots = {slot.name for slot in procedure.slots}
    kinds: dict[str, str] = {}
    for node in find(procedure, n.Local, Virtual):
        if isinstance(node, n.Local) and node.name not in slots:
            yield f"'{procedure.name}' has no slot '{node.name}'", node
        if isinstance(node, Virtual) and kinds.setdefault(node.name, node.kind) != SIGNED.get(node.kind):
            yield f"%{node.name} must have one signed or floating type throughout '{procedure.name}'", node


def _operand_problems(instruction: n.Instruction, registers: int) -> Iterator[str]:
    for register in find(instruction, Physical):
        if register.bank not in ("R", "F") or not 0 <= register.number < registers:
            yield f"there is no {show_operand(register)} on a machine with {registers} registers"
    for memory in find(instruction, n.Indirect, n.Indexed, n.IndirectIndexed):
        if _bank(base_of(memory)) == "F":
            yield "a floating register cannot hold an address"
    for operand, type in accesses(instruction):
        if _bank(operand) not in (None, bank_name(type)):
            yield f"{show_operand(operand)} cannot hold a value of type {type}"
        if isinstance(operand, n.Immediate) and isinstance(operand.value, float) != (type[0] == "f"):
            yield f"{show_operand(operand)} is not a value of type {type}"
        if type[0] == "f" and mnemonic(instruction) in _INTEGER_ONLY:
            yield f"{mnemonic(instruction)} does not apply to {type}"
            return
    for operand in symbolic_operands(instruction):
        if isinstance(operand, n.Immediate) and isinstance(operand.value, float):
            yield "an address is not a floating value"
        if isinstance(base_of(operand), (n.Local, n.Area)):
            yield "an offset into the frame is a number"


_INTEGER_ONLY = ("MOD", "AND", "OR", "XOR", "SHL", "SHR", "NOT", "INC", "DEC", "BIT", "LEA", "CASE")


def _bank(operand: Node | None) -> str | None:
    if isinstance(operand, Virtual):
        return bank_name(operand.kind or "i32")
    return operand.bank if isinstance(operand, Physical) else "R" if isinstance(operand, n.Special) else None
