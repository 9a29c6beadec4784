"""The assembler: read a listing, typed or emitted, or a module that a pass printed."""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import get_args

from languages.machine.data import DataReader, read_extent
from languages.quads.nodes import Pointer, Slot
from languages.rcma import nodes as r
from languages.rcma.meaning import applies_to
from languages.rcma.text.operands import Operands
from languages.rcma.text.printing import BINARY_MNEMONICS, UNARY_MNEMONICS
from languages.runtime import BinaryOperator, Scalar, UnaryOperator
from nanopass import CompileError, Diagnostic, did_you_mean, find, located
from nanopass.codegen import Physical
from nanopass.vm import Line, read_lines

MAX_ERRORS = 20
MAX_ARGUMENTS = 1_000_000

Reader = Callable[[Operands], r.Instruction]

_MNEMONIC = re.compile(r"[\w.]+")
_MORE_ARGUMENTS = re.compile(r"(?=%|[-+]?[0-9in])")


def _arithmetic(operator: r.BaseOperator, take: Operands) -> r.Instruction:
    return r.Arithmetic(take.register(), operator, take.register(), take.operand())


def _compare(test: r.Test, take: Operands) -> r.Instruction:
    return r.Compare(take.register(), test, take.register(), take.operand())


def _jump_if(test: r.Test, take: Operands) -> r.Instruction:
    return r.JumpIf(test, take.register(), take.operand(), take.target())


def _typed_arithmetic(operator: BinaryOperator, type: Scalar, take: Operands) -> r.Instruction:
    return r.TypedArithmetic(take.register(), operator, type, take.register(), take.operand())


def _typed_unary(operator: UnaryOperator, type: Scalar, take: Operands) -> r.Instruction:
    return r.TypedUnary(take.register(), operator, type, take.register())


def _convert(type: Scalar, take: Operands) -> r.Instruction:
    return r.Convert(take.register(), type, take.register())


def _load(type: Scalar, volatile: bool, take: Operands) -> r.Instruction:
    return r.Load(take.register(), type, take.place(), volatile)


def _store(type: Scalar, volatile: bool, take: Operands) -> r.Instruction:
    return r.Store(type, take.place(), take.operand(), volatile)


def _receive(take: Operands) -> r.Instruction:
    parameters = []
    while not take.line.at_end:
        parameters.append(take.virtual())
    return r.Receive(tuple(parameters))


def _invoke(take: Operands) -> r.Instruction:
    position, callee, arguments = take.line.position, take.callee(), []
    if isinstance(callee, Physical):
        raise CompileError("expected a virtual register or a label", position)
    while take.line.match(_MORE_ARGUMENTS):
        arguments.append(take.value())
    return r.Invoke(callee, tuple(arguments), take.virtual() if take.line.accept("->") else None)


def _safe_call(take: Operands) -> r.Instruction:
    call = r.SafeCall(take.callee(), take.count("a number of arguments"))
    if call.count > MAX_ARGUMENTS:
        raise CompileError(f"a call has at most {MAX_ARGUMENTS} arguments")
    return call


def _table(take: Operands) -> r.Instruction:
    source, labels = take.register(), [take.label()]
    while not take.line.at_end:
        labels.append(take.label())
    return r.Table(source, tuple(labels))


def _typed_readers(type: Scalar) -> Iterator[tuple[str, Reader]]:
    for operator, mnemonic in BINARY_MNEMONICS.items():
        if applies_to(operator, type):
            yield f"{mnemonic}.{type}", partial(_typed_arithmetic, operator, type)
    for sign, mnemonic in UNARY_MNEMONICS.items():
        if applies_to(sign, type):
            yield f"{mnemonic}.{type}", partial(_typed_unary, sign, type)
    yield f"conv.{type}", partial(_convert, type)
    for suffix in ("", ".volatile"):
        yield f"load.{type}{suffix}", partial(_load, type, bool(suffix))
        yield f"store.{type}{suffix}", partial(_store, type, bool(suffix))


@cache
def _readers(pseudo: bool) -> dict[str, Reader]:
    readers: dict[str, Reader] = {
        "loadc": lambda take: r.LoadConstant(take.register(), take.constant()),
        "move": lambda take: r.Move(take.register(), take.register()),
        **{operator: partial(_arithmetic, operator) for operator in get_args(r.BaseOperator)},
        **{test: partial(_compare, test) for test in get_args(r.Test)},
        "neg": lambda take: r.Negate(take.register(), take.register()),
        "not": lambda take: r.Not(take.register(), take.register()),
        "jump": lambda take: r.Jump(take.target()),
        "jumpz": lambda take: r.JumpIfZero(take.register(), take.target()),
        "jumpi": lambda take: r.JumpIndexed(take.register(), take.target()),
        "saveloc": lambda take: r.SaveLocals(take.local(), take.local()),
        "restoreloc": lambda take: r.RestoreLocals(take.local(), take.local()),
        "mark": lambda _: r.Mark(),
        "call": lambda take: r.Call(take.callee()),
        "return": lambda _: r.Return(),
        "halt": lambda _: r.Halt(),
        **dict(pair for type in get_args(Scalar) for pair in _typed_readers(type)),
        **{f"jump{test}": partial(_jump_if, test) for test in get_args(r.Test)},
        "loada": lambda take: r.LoadAddress(take.register(), take.place()),
        "enter": lambda take: r.Enter(take.count("a size"), 16 if take.line.at_end else take.alignment()),
        "leave": lambda _: r.Leave(),
        "alloc": lambda take: r.Allocate(take.register(), take.register()),
        "gettop": lambda take: r.GetTop(take.register()),
        "settop": lambda take: r.SetTop(take.register()),
        "start": lambda _: r.Start(),
    }
    if pseudo:
        readers["receive"], readers["invoke"], readers["table"] = _receive, _invoke, _table
        readers["result"] = lambda take: r.Result(None if take.line.at_end else take.operand())
        readers["safecall"] = _safe_call
    return readers


class _Assembler:
    """Reads every line, so that one run reports several mistakes."""

    def __init__(self, module: bool) -> None:
        self.module = module
        self.code: list[r.Instruction] = []
        self.functions: list[tuple[r.Label, list[Slot], list[r.Instruction]]] = []
        self.data = DataReader()
        self.defined: dict[str, r.Label] = {}
        self.mentioned: list[r.Symbol] = []
        self.problems: list[Diagnostic] = []

    def read(self, text: str, file: str) -> None:
        for line in read_lines(text, file):
            try:
                self._read_line(line)
            except CompileError as failure:
                self.problems += failure.diagnostics
            if len(self.problems) >= MAX_ERRORS:
                raise CompileError(self.problems)
        self._check_labels()
        if self.problems:
            raise CompileError(sorted(self.problems, key=lambda problem: problem.position or ()))

    def _read_line(self, line: Line) -> None:
        position = line.position
        while (name := line.label()) is not None:
            self._add(self._define(r.Label(name, pos=position)))
            position = line.position
        take = Operands(line, self.mentioned, self.module)
        with located(position):
            if self.module and line.accept(".function"):
                self.code = []
                self.functions.append((self._define(r.Label(take.name())), [], self.code))
            elif self.functions and line.accept(".slot"):
                self.functions[-1][1].append(Slot(*read_extent(line)))
            elif not line.at_end and not self.data.read(line):
                self._add(self._instruction(take))
        line.finish()

    def _instruction(self, take: Operands) -> r.Instruction:
        readers = _readers(self.module)
        mnemonic = (take.line.match(_MNEMONIC) or take.line.expected("an instruction"))[0]
        if mnemonic.lower() in readers:
            return readers[mnemonic.lower()](take)
        if f"{mnemonic.lower()}.i32" in readers:
            raise CompileError(f"'{mnemonic}' needs a type, as in '{mnemonic}.i32'")
        hint = did_you_mean(mnemonic[:40].lower(), readers)
        raise CompileError(f"unknown instruction '{mnemonic[:40]}'{hint}")

    def _add(self, instruction: r.Instruction) -> None:
        if self.module and not self.functions:
            raise CompileError("expected '.function' before the first instruction", instruction.pos)
        self.code.append(instruction)

    def _define(self, label: r.Label) -> r.Label:
        first = self.defined.setdefault(label.name, label)
        if first is not label:
            where = f", on line {first.pos.line}" if first.pos else ""
            raise CompileError(f"the label '{label.name}' is already defined{where}", label.pos)
        return label

    def _check_labels(self) -> None:
        """A name that starts with `_` may be the library's or another file's: only a run needs it."""
        for item in self.data.globals():
            self._define(r.Label(item.name, pos=item.pos))
            self.mentioned += [r.Symbol(pointer.name, pos=pointer.pos) for pointer in find(item, Pointer)]
        for symbol in self.mentioned:
            if symbol.name not in self.defined and not symbol.name.startswith("_"):
                hint = did_you_mean(symbol.name, self.defined)
                self.problems.append(
                    Diagnostic("error", f"no label is called '{symbol.name}'{hint}", symbol.pos)
                )
            if len(self.problems) >= MAX_ERRORS:
                break


def read_listing(text: str, file: str) -> r.Listing:
    """The listing in `text`."""
    assembler = _Assembler(module=False)
    assembler.read(text, file)
    return r.Listing(tuple(assembler.code), assembler.data.globals())


def read_module(text: str, file: str) -> r.Module:
    """The module in `text`."""
    assembler = _Assembler(module=True)
    assembler.read(text, file)
    functions = [
        r.Function(label.name, tuple(slots), tuple(body), pos=label.pos)
        for label, slots, body in assembler.functions
    ]
    return r.Module(tuple(functions), assembler.data.globals())
