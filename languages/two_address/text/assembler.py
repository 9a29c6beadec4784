"""Read two-address code, emitted or typed from a course. Each faulty line gets a located error."""

import re
from collections.abc import Callable
from functools import partial
from typing import Final, Literal

from languages.machine.data import DataReader, read_count, read_extent, read_name
from languages.quads.nodes import Slot
from languages.runtime.scalars import BinaryOperator, Scalar
from languages.two_address import nodes as n
from languages.two_address.convention import DEFAULT_REGISTERS, MAX_REGISTERS
from languages.two_address.invariants import problems
from languages.two_address.text.operands import (
    TYPES,
    as_place,
    read_argument,
    read_memory,
    read_more,
    read_operand,
    read_physical,
    read_place,
    read_type,
    read_virtual,
)
from languages.two_address.text.printer import CONDITIONS, OPERATORS
from nanopass import CompileError, Position, collect_diagnostics, did_you_mean, error, find, located
from nanopass.codegen import Physical
from nanopass.vm import Line, read_lines

_MNEMONIC = re.compile(r"(?i)(CJ ?(?:[<>!=]=|<>|[<>=≤≥≠])|[a-z]+(?!\w))((?:\.\w+)*)")
_DIRECTIVE = re.compile(r"\.\w+")
_VOLATILE = re.compile(r"(?i)VOLATILE\b")


def read_listing(text: str, file: str) -> n.Unit:
    """Assemble a complete program."""
    return _Assembler(file, in_functions=False).read(text)


def read_module(text: str, file: str) -> n.Unit:
    """Read code that is still divided into functions."""
    return _Assembler(file, in_functions=True).read(text)


class _Assembler:
    def __init__(self, file: str, in_functions: bool) -> None:
        self.start, self.in_functions = Position(file, 1, 1), in_functions
        self.registers: int | None = None
        self.externs: dict[str, None] = {}
        self.words: dict[str, Scalar] = {}
        self.data = DataReader()
        self.functions: list[tuple[str, Position, list[Slot], list[n.Instruction]]] = []
        self.code: list[n.Instruction] = []

    def read(self, text: str) -> n.Unit:
        with collect_diagnostics():
            for line in read_lines(text, self.start.file):
                try:
                    self.line(line)
                except CompileError as failure:
                    error(failure.diagnostics[0].message, failure.diagnostics[0].position)
        unit = self.unit()
        with collect_diagnostics():
            for message, node in problems(unit):
                error(message, node.pos or self.start)
        return unit

    def unit(self) -> n.Unit:
        head = (
            self.registers or DEFAULT_REGISTERS,
            tuple(self.externs),
            tuple(self.words.items()),
            self.data.globals(),
        )
        if self.in_functions:
            procedures = [
                n.Procedure(name, tuple(slots), tuple(code), pos=pos)
                for name, pos, slots, code in self.functions
            ]
            return n.Module(*head, tuple(procedures), pos=self.start)
        listing = n.Listing(*head, tuple(self.code), pos=self.start)
        needed = max([DEFAULT_REGISTERS, *[register.number + 1 for register in find(listing, Physical)]])
        return listing.replace(registers=self.registers or needed)

    def line(self, line: Line) -> None:
        position = line.position
        while (label := line.label()) is not None:
            self.add(n.Label(label, pos=position))
            position = line.position
        if line.at_end or self.data.read(line):
            return
        with located(position):
            if directive := line.match(_DIRECTIVE):
                self.directive(directive[0], line, position)
            else:
                self.add(_instruction(line))
        line.finish()

    def add(self, instruction: n.Instruction) -> None:
        if self.in_functions and not self.functions:
            raise CompileError("code must follow a '.function' line", instruction.pos)
        self.code.append(instruction)

    def directive(self, name: str, line: Line, position: Position) -> None:
        if name == ".registers":
            count = read_count(line, "a number of registers")
            if not 2 <= count <= MAX_REGISTERS:
                raise CompileError(f"the machine has from 2 to {MAX_REGISTERS} registers")
            self.registers = count
        elif name == ".extern":
            self.externs |= dict.fromkeys([read_name(line), *read_more(line, read_name)])
        elif name == ".word":
            word = read_name(line)
            self.words[word] = "i32" if line.at_end else read_type(line)
        elif name == ".function" and self.in_functions:
            self.code = []
            self.functions.append((read_name(line), position, [], self.code))
        elif name == ".slot" and self.functions:
            self.functions[-1][2].append(Slot(*read_extent(line)))
        else:
            known = [".registers", ".extern", ".word", ".data", ".const", ".ascii", ".pointer"]
            raise CompileError(f"'{name}' is not a directive here{did_you_mean(name, known)}")


def _instruction(line: Line) -> n.Instruction:
    volatile = line.match(_VOLATILE)
    found = line.match(_MNEMONIC) or line.expected("an instruction")
    name, suffixes = found[1].upper().replace(" ", ""), found[2].lower().split(".")[1:]
    for suffix in suffixes:
        if suffix not in TYPES:
            raise CompileError(f"'.{suffix}' is not a type; the types are {', '.join(TYPES)}")
    types = [TYPES[suffix] for suffix in suffixes]
    if volatile and name != "MOV":
        raise CompileError("only MOV can be VOLATILE")
    if name == "CVT":
        if len(types) != 2:
            raise CompileError("CVT takes two types, as in CVT.i32.f64")
        return n.Convert(types[0], types[1], _first(line, types[0]), read_place(line, types[1]))
    if name not in _TYPED and name not in _UNTYPED:
        raise CompileError(
            f"there is no instruction '{found[1]}'{did_you_mean(name, [*_TYPED, *_UNTYPED, 'CVT'])}"
        )
    if len(types) > (name in _TYPED):
        raise CompileError(f"{name} takes {'one' if name in _TYPED else 'no'} type")
    if name in _UNTYPED:
        return _UNTYPED[name](line)
    instruction = _TYPED[name](line, types[0] if types else "i32")
    return instruction.replace(volatile=True) if volatile else instruction


def _first(line: Line, type: Scalar) -> n.Operand:
    operand = read_operand(line, type)
    line.expect(",")
    return operand


def _arithmetic(operator: BinaryOperator, line: Line, type: Scalar) -> n.Instruction:
    first, second = _first(line, type), read_operand(line, type)
    if line.accept("->"):
        return n.Compute(operator, type, first, second, read_virtual(line))
    return n.Arithmetic(operator, type, first, as_place(second))


def _modify(operator: n.Modification, line: Line, type: Scalar) -> n.Instruction:
    operand = read_operand(line, type)
    if line.accept("->"):
        return n.ComputeUnary(operator, type, operand, read_virtual(line))
    return n.Modify(operator, type, as_place(operand))


def _compare(operator: Literal["CMP", "BIT"], line: Line, type: Scalar) -> n.Instruction:
    return n.Compare(operator, type, _first(line, type), read_operand(line, type))


def _load_address(line: Line, type: Scalar) -> n.Instruction:
    source = read_memory(line)
    line.expect(",")
    return n.LoadAddress(type, source, read_place(line, type))


def _jump(line: Line) -> n.Instruction:
    target = read_memory(line)
    if isinstance(target, n.Absolute) and target.name is not None and not target.offset:
        return n.Jump(target.name)
    return n.JumpIndirect(target)


def _jump_if(condition: n.Condition, line: Line) -> n.Instruction:
    return n.JumpIf(condition, read_name(line, "a label"))


def _set(condition: n.Condition, line: Line) -> n.Instruction:
    return n.Set(condition, read_place(line, "i32"))


def _registers_in_use(line: Line) -> tuple[Physical, ...]:
    if line.accept("]"):
        return ()
    registers = read_physical(line), *read_more(line, read_physical)
    line.expect("]")
    return registers


def _call(line: Line) -> n.Instruction:
    target = read_memory(line)
    if not line.accept("["):
        return n.Call(target)
    return n.CallUsing(target, _registers_in_use(line), read_physical(line) if line.accept("->") else None)


def _return(line: Line) -> n.Instruction:
    if not line.accept("["):
        return n.Return()
    if line.accept("]"):
        return n.ReturnUsing(None)
    result = read_physical(line)
    line.expect("]")
    return n.ReturnUsing(result)


def _invoke(line: Line) -> n.Instruction:
    return n.Invoke(
        read_memory(line), read_more(line, read_argument), read_virtual(line) if line.accept("->") else None
    )


_MODIFICATIONS: Final[tuple[n.Modification, ...]] = ("INC", "DEC", "NEG", "NOT")
_COURSE_CONDITIONS: Final[dict[str, n.Condition]] = {
    "<": "<", "<=": "<=", "≤": "<=", ">": ">", ">=": ">=", "≥": ">=",
    "=": "==", "==": "==", "!=": "!=", "<>": "!=", "≠": "!=",
}  # fmt: skip

_TYPED: Final[dict[str, Callable[[Line, Scalar], n.Instruction]]] = {
    "MOV": lambda line, type: n.Move(type, _first(line, type), read_place(line, type)),
    **{name: partial(_arithmetic, operator) for operator, name in OPERATORS.items()},
    **{name: partial(_modify, name) for name in _MODIFICATIONS},
    "CMP": partial(_compare, "CMP"),
    "BIT": partial(_compare, "BIT"),
    "LEA": _load_address,
    "CASE": lambda line, type: n.Case(
        type, _first(line, type), (read_name(line), *read_more(line, read_name))
    ),
    "PUSH": lambda line, type: n.Push(type, read_operand(line, type)),
    "POP": lambda line, type: n.Pop(type, read_place(line, type)),
}
_UNTYPED: Final[dict[str, Callable[[Line], n.Instruction]]] = {
    **dict.fromkeys(["JMP", "GOTO"], _jump),
    **{f"J{name}": partial(_jump_if, condition) for condition, name in CONDITIONS.items()},
    **{f"CJ{name}": partial(_jump_if, condition) for name, condition in _COURSE_CONDITIONS.items()},
    **{f"SET{name}": partial(_set, condition) for condition, name in CONDITIONS.items()},
    "CALL": _call,
    "RET": _return,
    "HALT": lambda line: n.Halt(None if line.at_end else read_operand(line, "i32")),
    "ENTER": lambda line: n.Enter(
        () if line.at_end else (read_virtual(line), *read_more(line, read_virtual))
    ),
    "INVOKE": _invoke,
    "LEAVE": lambda line: n.Leave(None if line.at_end else read_argument(line)),
}
