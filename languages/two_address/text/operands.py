"""Read operands: the six addressing modes, and the stand-ins of the compiler's own languages."""

import re
from collections.abc import Callable
from typing import TypeVar

from languages.machine.data import fit_number, read_count, read_name
from languages.runtime.scalars import SIZES, Scalar
from languages.two_address import nodes as n
from languages.two_address.text.printer import REGISTER
from nanopass import CompileError, located
from nanopass.codegen import Physical, Spill, Virtual
from nanopass.vm import Line

T = TypeVar("T")

TYPES = {str(type): type for type in SIZES}
_TYPE = re.compile(rf"(?:{'|'.join(TYPES)})\b")
_SIGN = re.compile(r"[+]|-(?!>)")
_AREAS = {str(area.name): area for area in (n.IN, n.OUT, n.TOP)}
_AREA = re.compile(rf"(?:{'|'.join(_AREAS)})\b")
_VIRTUAL = re.compile("(?=%)")


def read_type(line: Line) -> Scalar:
    """Take a type such as `i32`."""
    found = line.match(_TYPE)
    return TYPES[found[0]] if found else line.expected(f"a type ({', '.join(TYPES)})")


def read_operand(line: Line, type: Scalar) -> n.Operand:
    """Take any operand. A literal must fit `type`."""
    position = line.position
    with located(position):
        if line.accept("#"):
            value, name = _constant(line, "a number or a name")
            fitted = fit_number(value, type if name is None else "i64", position)
            return n.Immediate(fitted if isinstance(fitted, float) else value, name)
        starred = line.accept("*")
        if register := _register(line):
            return n.Indirect(register) if starred else register
        offset, name = _constant(line, "an operand")
        if isinstance(offset, float):
            raise CompileError("an address is a whole number; a literal starts with '#'", position)
        offset = int(fit_number(offset, "i64", position))
        if not line.accept("("):
            return line.expected("'(' and a register") if starred else n.Absolute(offset, name)
        base = _base(line)
        line.expect(")")
        return (n.IndirectIndexed if starred else n.Indexed)(base, offset, name)


def read_place(line: Line, type: Scalar) -> n.Place:
    """Take an operand that can be written."""
    return as_place(read_operand(line, type))


def as_place(operand: n.Operand) -> n.Place:
    """Insist that an operand can be written."""
    if isinstance(operand, n.Immediate):
        raise CompileError(
            "a literal cannot be a destination; the order is 'source, destination'", operand.pos
        )
    return operand


def read_memory(line: Line) -> n.Memory:
    """Take an operand that has an address."""
    position, operand = line.position, read_operand(line, "i64")
    if not isinstance(operand, n.Memory):
        raise CompileError("this operand has no address; write a name, '*R' or 'c(R)'", position)
    return operand


def read_argument(line: Line) -> n.Argument:
    """Take a type and a value."""
    type = read_type(line)
    position, value = line.position, read_operand(line, type)
    if not isinstance(value, (Virtual, n.Immediate)):
        raise CompileError("expected a virtual register or a literal", position)
    return n.Argument(type, value)


def read_virtual(line: Line) -> Virtual:
    """Take `%name`, or `%name:type`."""
    position = line.position
    line.expect("%")
    return Virtual(read_name(line), read_type(line) if line.accept(":") else "i32", pos=position)


def read_physical(line: Line) -> Physical:
    """Take a numbered register."""
    position, register = line.position, _register(line)
    if not isinstance(register, Physical):
        raise CompileError("expected a numbered register", position)
    return register


def read_more(line: Line, read: Callable[[Line], T]) -> tuple[T, ...]:
    """Take as many items as come next, each after a comma."""
    items = []
    while line.accept(","):
        items.append(read(line))
    return tuple(items)


def _register(line: Line) -> n.Register | None:
    if found := line.match(REGISTER):
        if found[3]:
            return n.SP if found[3] == "SP" else n.FP
        return Physical(int(found[2]), found[1].upper())
    if line.match(_VIRTUAL):
        return read_virtual(line)
    if line.accept("["):
        spill = Spill(read_count(line, "a cell's number"))
        line.expect("]")
        return spill
    return None


def _base(line: Line) -> n.Base:
    if line.accept("@"):
        return n.Local(read_name(line))
    if found := line.match(_AREA):
        return _AREAS[found[0]]
    register = _register(line)
    return line.expected("a register") if register is None or isinstance(register, Spill) else register


def _constant(line: Line, wanted: str) -> tuple[int | float, str | None]:
    """A number, or a name with perhaps a number added."""
    number = line.number()
    if number is not None:
        return number, None
    position = line.position
    if line.match(REGISTER):
        raise CompileError(f"expected {wanted}, found a register", position)
    name = read_name(line, wanted)
    sign = line.match(_SIGN)
    return (read_count(line, "an offset") * (-1 if sign[0] == "-" else 1) if sign else 0), name
