"""Print quads as a course does, with a type only where it is not `int` and cannot be worked out.

A variable shows its type where it is assigned, and a constant where its place does not imply it.
A bare name is a slot or a global if one is so called, and otherwise a variable.
"""

import math
import re
from collections.abc import Iterable, Sequence

from languages.quads import nodes as q
from languages.quads.operands import defined
from languages.runtime.library import LIBRARY_DATA
from languages.runtime.scalars import Scalar
from nanopass import Line, find

INDENT = "    "
RESERVED = frozenset(["call", "goto", "inf", "minus", "nan", "mod", "div", "volatile"])

_PLAIN_NAME = re.compile(r"[A-Za-z_$][\w.$]*", re.ASCII)
_ESCAPES = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 256))}
_ESCAPES |= str.maketrans({"\n": r"\n", "\t": r"\t", "\\": r"\\", '"': r"\"", "`": r"\`"})


def show_name(name: str) -> str:
    """`name`, in backquotes if it would read as something else."""
    if (name.isidentifier() and name.isalnum()) or _PLAIN_NAME.fullmatch(name):
        return f"`{name}`" if name.lower() in RESERVED else name
    return f"`{_escaped(name.encode(errors='surrogateescape'))}`"


def _escaped(data: bytes) -> str:
    return data.decode("latin-1").translate(_ESCAPES)


def show_constant(constant: q.Const, implied: Scalar = "i32") -> str:
    """`3`, `3:u8` or `0.5`. Where nothing implies otherwise, a fraction is an `f64`."""
    number = constant.value
    if isinstance(number, float) and implied != "f32":
        implied = "f64"
    text = "-nan" if number != number and math.copysign(1, number) < 0 else repr(number)
    return text if constant.type == implied else f"{text}:{constant.type}"


def show_type(type: Scalar | q.Aggregate | None) -> str:
    """`i64`, `void` or `struct[12] align 4 {0: i32, 4: f32, 8: f32}`."""
    if not isinstance(type, q.Aggregate):
        return type or "void"
    fields = ", ".join([f"{field.offset}: {field.type}" for field in type.fields])
    return f"struct[{type.size}] align {type.alignment} {{{fields}}}"


def show_signature(signature: q.Signature, values: Sequence[q.Value], result: Scalar | None) -> str:
    """As much of `signature` as the `values` passed and the usual `result` do not tell."""
    text = ""
    if signature.named is not None or signature.parameters != tuple([value.type for value in values]):
        types = [show_type(type) for type in signature.parameters]
        if signature.named is not None:
            types.insert(signature.named, "...")
        text = f" as ({', '.join(types)})"
    return text if signature.result == result else f"{text} -> {show_type(signature.result)}"


def show_global(item: q.Global) -> str:
    """`export global table[8] align 4 = {0: 3, 4: 5}`."""
    words = "export " * item.exported + ("constant" if item.constant else "global")
    data = f" = {{{', '.join([_show_datum(datum) for datum in item.data])}}}" if item.data else ""
    return f"{words} {show_name(item.name)}[{item.size}] align {item.alignment}{data}"


def _show_datum(datum: q.Datum) -> str:
    match datum:
        case q.Number(offset, value):
            return f"{offset}: {show_constant(value)}"
        case q.Bytes(offset, data):
            return f'{offset}: "{_escaped(data)}"'
        case q.Pointer(offset, name, addend):
            return f"{offset}: &{show_name(name)}" + (f" {addend:+}" if addend else "")
    raise TypeError(f"{datum!r} has no text form")


class Printer:
    """Prints a program, or by itself any quad. Override `body` and `quad` for productions of your own."""

    def __init__(self, objects: Iterable[str] = ()) -> None:
        self._globals = set(objects)
        self._slots: set[str] = set()
        self._types: dict[str, Scalar] = {}
        self._result: Scalar = "i32"

    def program(self, program: q.Program) -> list[Line]:
        """The library's variables that are used, the globals, then the functions."""
        external = _external_variables(program)
        self._globals = {*external, *[item.name for item in program.globals]}
        lines: list[Line] = [(f"extern {', '.join(external)}", None)] if external else []
        lines += [(show_global(item), item.pos) for item in program.globals]
        for routine in program.functions:
            lines += [("", None), *self.routine(routine)] if lines else self.routine(routine)
        return lines

    def routine(self, routine: q.Routine) -> list[Line]:
        """A function of any form."""
        self.enter(routine)
        parameters = ", ".join([self.target(parameter) for parameter in routine.parameters])
        signature = show_signature(routine.signature, routine.parameters, "i32")
        header = f"{'export ' * routine.exported}function {show_name(routine.name)}({parameters}){signature}"
        slots = [
            (f"{INDENT}slot {show_name(s.name)}[{s.size}] align {s.alignment}", s.pos) for s in routine.slots
        ]
        return [(header + " {", routine.pos), *slots, *self.body(routine), ("}", None)]

    def enter(self, routine: q.Routine) -> None:
        """Print what follows as part of `routine`."""
        self._slots = {slot.name for slot in routine.slots}
        self._result = routine.signature.result if isinstance(routine.signature.result, str) else "i32"
        targets = [*routine.parameters, *[defined(quad) for quad in find(routine, q.Quad)]]
        self._types = {target.name: target.type for target in reversed(targets) if target}

    def body(self, routine: q.Routine) -> list[Line]:
        """The lines between a function's slots and its closing brace."""
        if isinstance(routine, q.Function):
            return self.lines(routine.body)
        if isinstance(routine, q.FlowFunction):
            blocks = routine.blocks
            return self.lines(
                [quad for b in blocks for quad in (q.Label(b.label, pos=b.pos), *b.body, b.exit)]
            )
        raise TypeError(f"{type(routine).__name__} has no text form")

    def lines(self, quads: Iterable[q.Quad]) -> list[Line]:
        """Labels at the margin and other quads indented. A call takes several lines."""
        return [
            (line if isinstance(quad, q.Label) else INDENT + line, quad.pos)
            for quad in quads
            for line in self.quad(quad).split("\n")
        ]

    def quad(self, quad: q.Quad) -> str:
        """One quad, without indentation."""
        value = self.value
        match quad:
            case q.Assignment() | q.Allocate() | q.SaveStack():
                return f"{self.target(quad.target)} = {self.right_side(quad)}"
            case q.Store(base, offset, stored, volatile):
                return f"{self._place(base, offset)} = {value(stored)}" + " volatile" * volatile
            case q.Label(name):
                return f"{show_name(name)}:"
            case q.If() | q.Terminator():
                return self._jump(quad)
            case q.Call():
                return self._call(quad)
            case q.CopyBytes(destination, source, size, volatile):
                return (
                    f"copy {value(destination, 'i64')}, {value(source, 'i64')}, {size}"
                    + " volatile" * volatile
                )
            case q.ZeroBytes(destination, size):
                return f"zero {value(destination, 'i64')}, {size}"
            case q.RestoreStack(top):
                return f"restorestack {value(top, 'i64')}"
            case q.Output(name, shown):
                same = value(shown) == show_name(name)
                return f"output {show_name(name)}" + ("" if same else f" = {value(shown)}")
        raise TypeError(f"{quad!r} has no text form")

    def right_side(self, quad: q.Quad) -> str:
        """What follows the `=` of an assignment."""
        value = self.value
        match quad:
            case q.Copy(target, source):
                return value(source, target.type)
            case q.Binary(target, operator, left, right):
                return f"{value(left, target.type)} {operator} {value(right, target.type)}"
            case q.Load(_, base, offset, volatile):
                return self._place(base, offset) + " volatile" * volatile
            case q.Convert(target, source):
                return f"({target.type}) {value(source)}"
            case q.Compare(_, relation, left, right):
                return self._test(relation, left, right)
            case q.Unary(target, operator, source):
                spelled = "minus " if operator == "-" and isinstance(source, q.Const) else operator
                return spelled + value(source, target.type)
            case q.Input(_, name):
                return f"input {show_name(name)}"
            case q.Allocate(_, size):
                return f"allocate({value(size, 'i64')})"
            case q.SaveStack():
                return "savestack()"
            case q.UnnamedArguments():
                return "unnamed()"
        raise TypeError(f"{quad!r} has no text form")

    def value(self, value: q.Value, implied: Scalar = "i32") -> str:
        """An operand, in a place where a constant would have the type `implied`."""
        if isinstance(value, q.Const):
            return show_constant(value, implied)
        if isinstance(value, q.Address):
            return f"&{show_name(value.name)}"
        known = self._types.get(value.name, "i32") == value.type and not self._is_object(value.name)
        return show_name(value.name) if known else f"{show_name(value.name)}:{value.type}"

    def target(self, variable: q.Var) -> str:
        """A variable that is being assigned."""
        plain = variable.type == "i32" == self._types.get(variable.name, "i32")
        name = show_name(variable.name)
        return name if plain and not self._is_object(variable.name) else f"{name}:{variable.type}"

    def _is_object(self, name: str) -> bool:
        return name in self._slots or name in self._globals

    def _place(self, base: q.Value, offset: q.Value) -> str:
        at_start = isinstance(offset, q.Const) and offset.value == 0 and offset.type == "i32"
        if isinstance(base, q.Address) and self._is_object(base.name):
            return show_name(base.name) + ("" if at_start else f"[{self.value(offset)}]")
        pointer = self.value(base, "i64")
        if at_start:
            return f"*{pointer}"
        return f"{pointer if isinstance(base, q.Var) else f'({pointer})'}[{self.value(offset)}]"

    def _test(self, relation: str, left: q.Value, right: q.Value) -> str:
        return f"{self.value(left)} {relation} {self.value(right, left.type)}"

    def _jump(self, quad: q.Quad) -> str:
        match quad:
            case q.Goto(label):
                return f"goto {show_name(label)}"
            case q.If("!=", left, q.Const(int(0), type), label, False) if type == left.type:
                return f"ifFalse {self.value(left)} goto {show_name(label)}"
            case q.If(relation, left, right, label, sense):
                test = self._test(relation, left, right)
                return f"{'if' if sense else 'ifFalse'} {test} goto {show_name(label)}"
            case q.Branch(relation, left, right, then, otherwise):
                test = self._test(relation, left, right)
                return f"if {test} goto {show_name(then)} else {show_name(otherwise)}"
            case q.Switch(value, cases, default):
                arms = ", ".join([f"{case.value}: {show_name(case.label)}" for case in cases])
                return f"switch {self.value(value)} {{{arms}}} else {show_name(default)}"
            case q.JumpTable(index, labels):
                return f"goto {{{', '.join(map(show_name, labels))}}}[{self.value(index)}]"
            case q.Return(result):
                return "return" if result is None else f"return {self.value(result, self._result)}"
        raise TypeError(f"{quad!r} has no text form")

    def _call(self, call: q.Call) -> str:
        callee = call.callee
        text = show_name(callee.name) if isinstance(callee, q.Address) else f"*{self.value(callee, 'i64')}"
        text = f"call {text}, {len(call.arguments)}"
        text += show_signature(call.signature, call.arguments, call.target.type if call.target else None)
        last = f"{self.target(call.target)} = {text}" if call.target else text
        return "\n".join([*[f"param {self.value(argument)}" for argument in call.arguments], last])


def _external_variables(program: q.Program) -> list[str]:
    named = {address.name for address in find(program, q.Address)}
    named -= {item.name for item in program.globals} | {function.name for function in program.functions}
    return [name for name in LIBRARY_DATA if name in named]


def show_quad(quad: q.Quad) -> str:
    """One quad out of its function, on one line, as messages and traces show it."""
    printer = Printer(address.name for address in find(quad, q.Address))
    return printer.quad(quad).replace("\n", "; ")
