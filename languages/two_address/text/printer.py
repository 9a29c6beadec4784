"""Print two-address code."""

import re
from collections.abc import Iterable, Iterator
from typing import Final

from languages.machine.data import show_data, show_number
from languages.runtime.scalars import BinaryOperator
from languages.two_address import nodes as n
from languages.two_address.convention import DEFAULT_REGISTERS
from nanopass import Line, Node, children
from nanopass.codegen import Physical, Spill, Virtual
from nanopass.vm import show_name

REGISTER: Final = re.compile(r"(?:([RrF])_?([0-9]{1,9})|(SP|FP))(?![\w.$])")

OPERATORS: Final[dict[BinaryOperator, str]] = {
    "+": "ADD", "-": "SUB", "*": "MUL", "/": "DIV", "%": "MOD",
    "&": "AND", "|": "OR", "^": "XOR", "<<": "SHL", ">>": "SHR",
}  # fmt: skip
CONDITIONS: Final[dict[n.Condition, str]] = {
    "<": "LT", "<=": "LE", ">": "GT", ">=": "GE", "==": "EQ", "!=": "NE",
    "!<": "NLT", "!<=": "NLE", "!>": "NGT", "!>=": "NGE",
}  # fmt: skip
_MNEMONICS: Final[dict[type[Node], str]] = {
    n.Move: "MOV", n.Convert: "CVT", n.LoadAddress: "LEA", n.Jump: "JMP", n.JumpIndirect: "JMP",
    n.Case: "CASE", n.Call: "CALL", n.CallUsing: "CALL", n.Return: "RET", n.ReturnUsing: "RET",
    n.Push: "PUSH", n.Pop: "POP",
    n.Halt: "HALT", n.Enter: "ENTER", n.Invoke: "INVOKE", n.Leave: "LEAVE", n.Label: "",
}  # fmt: skip


def show_unit(unit: n.Unit) -> Iterator[Line]:
    """The lines of a program, each with the source position that it came from."""
    if unit.registers != DEFAULT_REGISTERS:
        yield f".registers {unit.registers}", None
    yield from [(f".extern {_name(name)}", None) for name in unit.externs]
    yield from [(f".word {_name(name)} {type}", None) for name, type in unit.words]
    yield from show_data(unit.data)
    if isinstance(unit, n.Listing):
        yield from _show_code(unit.code)
    for procedure in unit.procedures if isinstance(unit, n.Module) else ():
        yield f".function {_name(procedure.name)}", procedure.pos
        for slot in procedure.slots:
            yield f"    .slot {show_name(slot.name)} {slot.size} {slot.alignment}", slot.pos
        yield from _show_code(procedure.body)


def _show_code(code: Iterable[n.Instruction]) -> list[Line]:
    return [(("" if type(item) is n.Label else "    ") + show_instruction(item), item.pos) for item in code]


def mnemonic(instruction: n.Instruction) -> str:
    """An instruction's name, without its type."""
    if type(instruction) in _MNEMONICS:
        return _MNEMONICS[type(instruction)]
    if isinstance(instruction, (n.Arithmetic, n.Compute)):
        return OPERATORS[instruction.operator]
    if isinstance(instruction, (n.JumpIf, n.Set)):
        return ("SET" if isinstance(instruction, n.Set) else "J") + CONDITIONS[instruction.condition]
    assert isinstance(instruction, (n.Modify, n.ComputeUnary, n.Compare))
    return instruction.operator


def show_instruction(instruction: n.Instruction) -> str:
    """One instruction's text."""
    head, type = mnemonic(instruction), getattr(instruction, "type", "i32")
    if type != "i32":
        head += f".{type}"
    match instruction:
        case n.Move():
            prefix = "VOLATILE " if instruction.volatile else ""
            return (
                f"{prefix}{head} {show_operand(instruction.source)}, {show_operand(instruction.destination)}"
            )
        case n.Label():
            return f"{_name(instruction.name)}:"
        case n.Jump() | n.JumpIf():
            return f"{head} {_name(instruction.label)}"
        case n.Convert():
            head = f"CVT.{instruction.source_type}.{type}"
        case n.Case():
            return ", ".join([f"{head} {show_operand(instruction.index)}", *map(_name, instruction.labels)])
        case n.Compute() | n.ComputeUnary():
            return f"{head} {_list(children(instruction)[:-1])}{_arrow(instruction.destination)}"
        case n.Invoke():
            return f"{head} {_list([instruction.target, *instruction.arguments])}{_arrow(instruction.result)}"
        case n.CallUsing(target, arguments, result):
            return f"{head} {show_operand(target)} [{_list(arguments)}]{_arrow(result)}"
        case n.ReturnUsing():
            return f"{head} [{_list(children(instruction))}]"
    return f"{head} {_list(children(instruction))}".rstrip()


def show_operand(operand: Node) -> str:
    """One operand's text."""
    match operand:
        case Physical():
            return f"{operand.bank}{operand.number}"
        case n.Indexed() | n.IndirectIndexed():
            star = "*" if isinstance(operand, n.IndirectIndexed) else ""
            return f"{star}{_constant(operand.offset, operand.name)}({show_operand(operand.base)})"
        case n.Special() | n.Area():
            return operand.name
        case n.Immediate():
            return f"#{_constant(operand.value, operand.name)}"
        case n.Absolute():
            return _constant(operand.offset, operand.name)
        case n.Indirect():
            return f"*{show_operand(operand.base)}"
        case Virtual(name, kind):
            return f"%{show_name(name)}" + ("" if kind == "i32" else f":{kind}")
        case Spill(number):
            return f"[{number}]"
        case n.Local(name):
            return f"@{show_name(name)}"
    assert isinstance(operand, n.Argument)
    return f"{operand.type} {show_operand(operand.value)}"


def _constant(value: int | float, name: str | None) -> str:
    return show_number(value) if name is None else _name(name) + (f"{value:+}" if value else "")


def _name(name: str) -> str:
    return show_name(name, REGISTER)


def _list(operands: Iterable[Node]) -> str:
    return ", ".join([show_operand(operand) for operand in operands])


def _arrow(result: Node | None) -> str:
    return f" -> {show_operand(result)}" if result else ""
