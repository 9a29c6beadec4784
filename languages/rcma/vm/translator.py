"""Each instruction as Python, for the usual case. Anything else raises, and is left to the stepper.

Labels have become addresses by now, so the text is made of numbers and this file's words alone.
`x | 0` and `x.bit_length()` are there to raise on a float, which the stepper would truncate first.
"""

import sys
from typing import get_args

from languages.rcma import nodes as r
from languages.rcma.vm.state import State, register_name
from languages.rcma.vm.stepper import MAX_BITS
from languages.runtime import SIZES, Scalar
from languages.runtime.arithmetic import binary_source, coerce, is_float, is_signed, limits, number_source
from languages.runtime.memory import FORMATS
from nanopass import cases
from nanopass.codegen import Physical
from nanopass.vm import Translation

MAX_SAVED = 64  # registers in one translated saveloc
_RELATIONS: dict[r.Test, str] = {
    "le": "{} < {}", "gr": "{} > {}", "eq": "{} == {}", "leq": "{} <= {}", "geq": "{} >= {}",
    "nle": "not {} < {}", "ngr": "not {} > {}", "neq": "{} != {}",
    "nleq": "not {} <= {}", "ngeq": "not {} >= {}",
}  # fmt: skip
_BASE_OPERATORS: dict[r.BaseOperator, str] = {
    "add": "{0} + {1} | 0",
    "sub": "{0} - {1} | 0",
    "and": "{0} & {1}",
    "or": "{0} | {1}",
    "mul": f"t if (t := {{0}} * {{1}}).bit_length() <= {MAX_BITS} else 1 // 0",
    "div": "({0} // {1} if ({0} < 0) == ({1} < 0) else -(-{0} // {1})) | 0",
    "mod": "(abs({0}) % {1} if {1} > 0 else -(abs({0}) % -{1})) | 0",
}


def namespace(vm: State) -> dict[str, object]:
    """What translated code may name, besides registers."""
    whole_memory = memoryview(vm.memory.bytes)
    views = {f"all_{type}": _view(whole_memory, type) for type in get_args(Scalar)}
    return {**vm.memory.names(), **views, "stack": vm.stack, "frames": vm.frames, "coerce": coerce}


def _view(memory: memoryview, type: Scalar) -> memoryview:
    view: memoryview = getattr(memory[: len(memory) // 8 * 8], "cast")(FORMATS[type].format[1])  # noqa: B009
    return view


def _name(operand: r.Operand | int, vm: State) -> str:
    if isinstance(operand, r.Immediate):
        return _number(operand.value)
    number = operand.number if isinstance(operand, Physical) else operand
    assert isinstance(number, int)
    vm.registers[number]  # the cell must exist before code names it
    return register_name(number)


def _number(value: int | float) -> str:
    return f"({value:#x})" if isinstance(value, int) and value.bit_length() > 64 else number_source(value)


def _assign(it: r.Setter, vm: State, value: str) -> Translation:
    return Translation([f"{_name(it.target, vm)} = {value}"])


def _wrapped(type: Scalar, exact: str) -> str:
    low, high = limits(type)
    if not is_signed(type):
        return f"({exact}) & {high}"
    return f"t if (t := {exact}).bit_length() < {8 * SIZES[type]} else (t + {-low} & {high - low}) - {-low}"


@cases
def translate(it: r.Instruction, vm: State, address: int) -> Translation | None:
    """The instruction at `address` as Python, unless it is too rare to be worth it."""
    return None


@translate.case
def _loadc(it: r.LoadConstant, vm: State, address: int) -> Translation:
    return _assign(it, vm, _number(vm.addresses[it.value] if isinstance(it.value, str) else it.value))


@translate.case
def _move(it: r.Move, vm: State, address: int) -> Translation:
    return _assign(it, vm, _name(it.source, vm))


@translate.case
def _arithmetic(it: r.Arithmetic, vm: State, address: int) -> Translation:
    return _assign(it, vm, _BASE_OPERATORS[it.operator].format(_name(it.left, vm), _name(it.right, vm)))


@translate.case
def _compare(it: r.Compare, vm: State, address: int) -> Translation:
    return _assign(
        it, vm, f"1 if {_RELATIONS[it.test].format(_name(it.left, vm), _name(it.right, vm))} else 0"
    )


@translate.case
def _neg(it: r.Negate, vm: State, address: int) -> Translation:
    return _assign(it, vm, f"-{_name(it.source, vm)}")


@translate.case
def _not(it: r.Not, vm: State, address: int) -> Translation:
    return _assign(it, vm, f"0 if {_name(it.source, vm)} else 1")


@translate.case
def _typed_arithmetic(it: r.TypedArithmetic, vm: State, address: int) -> Translation:
    left, right, type = _name(it.left, vm), _name(it.right, vm), it.type
    if is_float(type):
        return _assign(it, vm, binary_source(it.operator, type, f"({left} * 1.0)", right))
    mask = 8 * SIZES[type] - 1
    count = str(int(right) & mask) if right.isdecimal() else f"({right} & {mask})"
    same_signs = f"{left} >= 0" if right.isdecimal() else f"({left} < 0) == ({right} < 0)"
    match it.operator:
        case "+" | "-" | "*":
            value = _wrapped(type, f"{left} {it.operator} {right}")
        case "/":
            value = _wrapped(type, f"{left} // {right} if {same_signs} else -(-{left} // {right})")
        case "%":
            value = f"({left} % {right} if {same_signs} else -(-{left} % {right})) | 0"
        case "<<":
            value = _wrapped(type, f"{left} << {count}")
        case ">>":
            value = f"{left} >> {count}"
        case _:
            value = f"{left} {it.operator} {right}"
    return _assign(it, vm, value)


@translate.case
def _typed_unary(it: r.TypedUnary, vm: State, address: int) -> Translation:
    if is_float(it.type):
        return _assign(it, vm, f"-float({_name(it.source, vm)})")
    exact = f"{it.operator}{_name(it.source, vm)}"
    return _assign(it, vm, exact if it.operator == "~" and is_signed(it.type) else _wrapped(it.type, exact))


@translate.case
def _conv(it: r.Convert, vm: State, address: int) -> Translation:
    source = _name(it.source, vm)
    if it.type == "f64":
        return _assign(it, vm, f"float({source})")
    general = f"coerce({source}, {it.type!r})"
    if it.type == "f32":
        return _assign(it, vm, general)
    return _assign(it, vm, f"({_wrapped(it.type, source)}) if type({source}) is int else {general}")


@translate.case
def _jump(it: r.Jump, vm: State, address: int) -> Translation:
    return Translation(target=vm.address_of(it.label))


@translate.case
def _jumpz(it: r.JumpIfZero, vm: State, address: int) -> Translation:
    return Translation(target=vm.address_of(it.label), condition=f"not {_name(it.source, vm)}")


@translate.case
def _jump_if(it: r.JumpIf, vm: State, address: int) -> Translation:
    condition = _RELATIONS[it.test].format(_name(it.left, vm), _name(it.right, vm))
    return Translation(target=vm.address_of(it.label), condition=condition)


@translate.case
def _jumpi(it: r.JumpIndexed, vm: State, address: int) -> Translation:
    return Translation(target=f"{_number(vm.address_of(it.label))} + {_name(it.source, vm)}")


@translate.case
def _saveloc(it: r.SaveLocals, vm: State, address: int) -> Translation | None:
    count = it.last - it.first + 1
    if count > MAX_SAVED:
        return None
    # The highest cell goes first: if the stack must grow, that fails before anything has changed.
    pushes = [f"stack[sp + {k + 1}] = {_name(it.first + k, vm)}" for k in reversed(range(count))]
    return Translation([*pushes, f"sp += {count}"] if pushes else [])


@translate.case
def _restoreloc(it: r.RestoreLocals, vm: State, address: int) -> Translation | None:
    count = it.last - it.first + 1
    if count > MAX_SAVED:
        return None
    pops = [f"{_name(it.last - k, vm)} = stack[sp{f' - {k}' if k else ''}]" for k in range(count)]
    return Translation([f"if sp < {count - 1}: raise IndexError", *pops, f"sp -= {count}"] if pops else [])


@translate.case
def _mark(it: r.Mark, vm: State, address: int) -> Translation:
    return Translation(["stack[t := sp + 1] = fp; sp = t"])


@translate.case
def _call(it: r.Call, vm: State, address: int) -> Translation:
    callee = vm.addresses[it.callee.name] if isinstance(it.callee, r.Symbol) else _name(it.callee, vm)
    if callee == 0 or isinstance(callee, str):
        callee = f"{callee} or -1"  # the stepper says whether 0 is a null pointer
    return Translation([f"stack[t := sp + 1] = {address + 1}; fp = sp = t"], callee)


@translate.case
def _return(it: r.Return, vm: State, address: int) -> Translation:
    return Translation(["sp = fp - 2; fp = stack[fp - 1]"], "stack[fp] if fp > 0 else -1")


@translate.case
def _enter(it: r.Enter, vm: State, address: int) -> Translation:
    base = f"top - {_number(max(it.size, 1))} & -{_number(max(it.alignment, 16))}"
    check = f"if (t := {base}) < {vm.memory.stack_low}: raise MemoryError"
    return Translation([check, "frames.append((bp, top)); bp = top = t"])


@translate.case
def _leave(it: r.Leave, vm: State, address: int) -> Translation:
    return Translation(["bp, top = frames.pop()"])


def _sum(place: r.Place, vm: State) -> str:
    origin, offset, terms = place.origin, place.offset, []
    if isinstance(origin, r.Symbol | r.NamedWord):
        offset += vm.locate(r.Place(origin))
    else:
        terms.append(_name(origin, vm) if isinstance(origin, Physical) else "bp")
    if place.index:
        terms.append(_name(place.index, vm) + (f" * {_number(place.scale)}" if place.scale != 1 else ""))
    return " + ".join([*terms, _number(offset)] if offset or not terms else terms)


def _element(type: Scalar, place: r.Place, vm: State) -> str | None:
    """The place as an element of an array, if it is sure to exist and to be aligned."""
    size, memory = SIZES[type], vm.memory
    if place.index or sys.byteorder != "little":
        return None
    if isinstance(place.origin, r.FrameBase):
        if place.offset % size == 0 and 0 <= place.offset < memory.top - memory.stack_high:
            return f"all_{type}[{_sum(place, vm)} >> {size.bit_length() - 1}]"
    elif isinstance(place.origin, r.Symbol | r.NamedWord):
        at = vm.locate(place)
        if at % size == 0 and memory.stack_low <= at < memory.top:
            return f"all_{type}[{at // size}]"
    return None


def _checked(place: r.Place, vm: State) -> str:
    return f"t if {vm.memory.stack_low} <= (t := {_sum(place, vm)}) < _memory.top else None"


@translate.case
def _load(it: r.Load, vm: State, address: int) -> Translation:
    at = _checked(it.place, vm)
    anywhere = f"all_{it.type}[{at}]" if SIZES[it.type] == 1 else f"_unpack_{it.type}(_bytes, {at})[0]"
    return _assign(it, vm, _element(it.type, it.place, vm) or anywhere)


@translate.case
def _store(it: r.Store, vm: State, address: int) -> Translation:
    type, value, at = it.type, _name(it.source, vm), _checked(it.place, vm)
    if SIZES[type] < 4:  # the value is often wider than the place
        type = "u8" if SIZES[type] == 1 else "u16"
        value = f"{value} & {limits(type)[1]}"
    element = _element(type, it.place, vm) or (f"all_u8[{at}]" if type == "u8" else None)
    return Translation([f"{element} = {value}" if element else f"_pack_{type}(_bytes, {at}, {value})"])


@translate.case
def _loada(it: r.LoadAddress, vm: State, address: int) -> Translation:
    within_frame = isinstance(it.place.origin, r.FrameBase) and _element("u8", it.place, vm)
    return _assign(it, vm, _sum(it.place, vm) if within_frame else _wrapped("i64", _sum(it.place, vm)))
