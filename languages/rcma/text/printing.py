"""Print instructions, listings and modules."""

import re

from languages.machine.data import show_data, show_number
from languages.rcma import nodes as r
from languages.runtime import BinaryOperator, UnaryOperator
from nanopass import Line, Node, fields
from nanopass.codegen import Physical, Virtual
from nanopass.vm import show_name

BINARY_MNEMONICS: dict[BinaryOperator, str] = {
    "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem",
    "&": "and", "|": "or", "^": "xor", "<<": "shl", ">>": "shr",
}  # fmt: skip
UNARY_MNEMONICS: dict[UnaryOperator, str] = {"-": "neg", "~": "com"}
INDENT = " " * 8

_RESERVED = re.compile(r"(R_?\d+|BP)$", re.IGNORECASE)


def show_operand(operand: Node | int | float | str) -> str:
    """A register, number, label or place."""
    match operand:
        case Physical():
            return f"R{operand.number}"
        case Virtual():
            return f"%{show_name(operand.name)}"
        case r.Immediate(value) | r.Symbol(value):
            return show_operand(value)
        case r.Place(origin, offset, index, scale):
            indexed = f"+{show_operand(index)}{f'*{scale}' if scale != 1 else ''}" if index else ""
            return f"[{show_operand(origin)}{indexed}{f'{offset:+}' if offset else ''}]"
        case r.FrameBase():
            return "BP"
        case r.SlotAddress(name):
            return f"&{show_name(name)}"
        case r.NamedWord(name):
            return f"@{show_name(name)}"
        case str():
            return show_name(operand, _RESERVED)
        case int() if operand.bit_length() > 4000:  # Python will not write much longer ones in decimal
            return hex(operand)
    assert not isinstance(operand, Node)
    return show_number(operand)


def _line(mnemonic: str, *operands: Node | int | float | str | None) -> str:
    return " ".join([mnemonic, *[show_operand(operand) for operand in operands if operand is not None]])


def show_instruction(instruction: r.Instruction) -> str:
    """One instruction, without indentation."""
    match instruction:
        case r.Label(name):
            return f"{show_operand(name)}:"
        case r.Load(target, type, place, volatile):
            return _line(f"load.{type}{'.volatile' * volatile}", target, place)
        case r.Store(type, place, source, volatile):
            return _line(f"store.{type}{'.volatile' * volatile}", place, source)
        case r.TypedArithmetic(target, operator, type, left, right):
            return _line(f"{BINARY_MNEMONICS[operator]}.{type}", target, left, right)
        case r.TypedUnary(target, sign, type, source):
            return _line(f"{UNARY_MNEMONICS[sign]}.{type}", target, source)
        case r.Convert(target, type, source):
            return _line(f"conv.{type}", target, source)
        case r.Arithmetic(target, mnemonic, left, right) | r.Compare(target, mnemonic, left, right):
            return _line(mnemonic, target, left, right)
        case r.JumpIf(test, left, right, label):
            return _line(f"jump{test}", left, right, label)
        case r.SaveLocals(first, last):
            return f"saveloc R{first} R{last}"
        case r.RestoreLocals(first, last):
            return f"restoreloc R{first} R{last}"
        case r.Receive(parameters):
            return _line("receive", *parameters)
        case r.Table(source, labels):
            return _line("table", source, *labels)
        case r.Invoke(callee, arguments, result):
            return _line("invoke", callee, *arguments) + (f" -> {show_operand(result)}" if result else "")
    kind = instruction.__class__
    return _line(_PLAIN_MNEMONICS[kind], *[getattr(instruction, field.name) for field in fields(kind)])


# These are written as their mnemonic and then their fields.
_PLAIN_MNEMONICS: dict[type[r.Instruction], str] = {
    r.LoadConstant: "loadc", r.Move: "move", r.Negate: "neg", r.Not: "not", r.Jump: "jump",
    r.JumpIfZero: "jumpz", r.JumpIndexed: "jumpi", r.Mark: "mark", r.Call: "call", r.Return: "return",
    r.Halt: "halt", r.LoadAddress: "loada", r.Enter: "enter", r.Leave: "leave", r.Allocate: "alloc",
    r.GetTop: "gettop", r.SetTop: "settop", r.Start: "start", r.Result: "result", r.SafeCall: "safecall",
}  # fmt: skip


def _show_code(code: tuple[r.Instruction, ...]) -> list[Line]:
    return [(("" if isinstance(it, r.Label) else INDENT) + show_instruction(it), it.pos) for it in code]


def show_listing(listing: r.Listing) -> list[Line]:
    """The code, and then the data."""
    return [*_show_code(listing.code), *show_data(listing.data)]


def show_module(module: r.Module) -> list[Line]:
    """Each function under a `.function` line, and then the data."""
    lines: list[Line] = []
    for function in module.functions:
        lines.append((f".function {show_name(function.name)}", function.pos))
        for slot in function.slots:
            lines.append((f"{INDENT}.slot {show_name(slot.name)} {slot.size} {slot.alignment}", slot.pos))
        lines += _show_code(function.body)
    return [*lines, *show_data(module.data)]
