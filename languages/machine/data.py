"""Static data in an assembly listing, for any machine: its directives, and loading it into memory.

.data table 24 8 exported     // a name, its size and its alignment; `.const` if it never changes
    .i32 7                    // or any other scalar type
    .at 8                     // the offset of what follows; bytes that are left out are zero
    .pointer table+4
    .ascii "text\\0"
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from languages.quads.nodes import Bytes, Const, Datum, Global, Number, Pointer
from languages.runtime.arithmetic import coerce, is_float
from languages.runtime.memory import Memory
from languages.runtime.scalars import SIZES, Scalar
from nanopass import CompileError, Position, located
from nanopass.vm import Line, show_name, show_string

_DIRECTIVE = re.compile(rf"\.(data|const|at|pointer|ascii|{'|'.join(SIZES)})(?![\w.:])")
_SCALARS = {str(type): type for type in SIZES}


def show_number(value: int | float) -> str:
    """A number as `Line.number` reads it."""
    if isinstance(value, int) or math.isfinite(value):
        return repr(value)
    return f"{'-' if math.copysign(1, value) < 0 else '+'}{abs(value)}"


def fit_number(value: int | float, type: Scalar, position: Position) -> int | float:
    """A number from a listing as a value of `type`. An integer may be written signed or unsigned."""
    if is_float(type):
        fits = isinstance(value, float) or value.bit_length() < 1000
    else:
        fits = isinstance(value, int) and -(1 << 8 * SIZES[type] - 1) <= value < 1 << 8 * SIZES[type]
    if not fits:
        raise CompileError(f"{show_number(value):.40} does not fit the type {type}", position)
    return coerce(value, type)


def show_data(items: Iterable[Global]) -> Iterator[tuple[str, Position | None]]:
    """The lines that define these globals."""
    for item in items:
        words = ".const" if item.constant else ".data", show_name(item.name), item.size, item.alignment
        yield " ".join(map(str, words)) + (" exported" if item.exported else ""), item.pos
        offset = 0
        for datum in item.data:
            if datum.offset != offset:
                yield f"    .at {datum.offset}", item.pos
            yield f"    {_show_datum(datum)}", item.pos
            offset = _end_of(datum)


def _show_datum(datum: Datum) -> str:
    if isinstance(datum, Number):
        return f".{datum.value.type} {show_number(datum.value.value)}"
    if isinstance(datum, Pointer):
        return f".pointer {show_name(datum.name)}" + (f"{datum.addend:+}" if datum.addend else "")
    assert isinstance(datum, Bytes)
    return f".ascii {show_string(datum.value)}"


def _end_of(datum: Datum) -> int:
    if isinstance(datum, Number):
        return datum.offset + SIZES[datum.value.type]
    return datum.offset + (len(datum.value) if isinstance(datum, Bytes) else 8)


@dataclass
class DataReader:
    """Offer it each line of a listing; then take its `globals()`."""

    _items: list[tuple[Global, list[Datum]]] = field(default_factory=list)
    _offset: int = 0

    def read(self, line: Line) -> bool:
        """Take the whole line if it is a data directive, and say whether it was."""
        position = line.position
        found = line.match(_DIRECTIVE)
        if not found:
            return False
        with located(position):
            if found[1] in ("data", "const"):
                self._open(line, constant=found[1] == "const")
            elif not self._items:
                raise CompileError(f"'{found[0]}' must follow a '.data' line")
            elif found[1] == "at":
                self._offset = read_count(line, "an offset")
            else:
                self._add(found[1], line)
                while line.accept(","):
                    self._add(found[1], line)
        line.finish()
        return True

    def globals(self) -> tuple[Global, ...]:
        """All that has been defined."""
        return tuple([item.replace(data=tuple(data)).at(item.pos) for item, data in self._items])

    def _open(self, line: Line, constant: bool) -> None:
        name, size, alignment = read_extent(line)
        self._items.append((Global(name, size, alignment, (), line.accept("exported"), constant), []))
        self._offset = 0

    def _add(self, directive: str, line: Line) -> None:
        item, data = self._items[-1]
        position = line.position
        datum: Datum
        if directive == "pointer":
            datum = Pointer(self._offset, read_name(line), line.integer() or 0, pos=position)
        elif directive == "ascii":
            text = line.string()
            datum = Bytes(self._offset, line.expected("a string") if text is None else text)
        else:
            number, type = line.number(), _SCALARS[directive]
            value = fit_number(line.expected("a number") if number is None else number, type, position)
            datum = Number(self._offset, Const(value, type))
        self._offset = _end_of(datum)
        if self._offset > item.size:
            raise CompileError(f"this lies beyond the {item.size} bytes of '{item.name}'", position)
        data.append(datum)


def read_name(line: Line, what: str = "a name") -> str:
    """Take the name that must come next."""
    name = line.name()
    return line.expected(what) if name is None else name


def read_count(line: Line, what: str) -> int:
    """Take the integer, 0 or more, that must come next."""
    position, count = line.position, line.integer()
    if count is None:
        line.expected(what)
    if not 0 <= count < 1 << 63:
        raise CompileError(f"{what} must be from 0 to 2**63 - 1", position)
    return count


def read_extent(line: Line) -> tuple[str, int, int]:
    """Take a name, a size and an alignment."""
    name, size, position = read_name(line), read_count(line, "a size"), line.position
    alignment = read_count(line, "an alignment")
    if alignment.bit_count() != 1:
        raise CompileError("an alignment must be a power of two", position)
    return name, size, alignment


def reserve_data(items: Iterable[Global], memory: Memory) -> dict[str, int]:
    """Find each global a place, and give their addresses."""
    return {item.name: memory.reserve(item.size, item.alignment) for item in items}


def initialise_data(items: Iterable[Global], memory: Memory, address_of: Callable[[str], int]) -> None:
    """Write the globals' initial values, once every name has an address."""
    for item in items:
        start = address_of(item.name)
        for datum in item.data:
            if isinstance(datum, Number):
                memory.store(datum.value.type, start + datum.offset, datum.value.value)
            elif isinstance(datum, Pointer):
                memory.store("i64", start + datum.offset, address_of(datum.name) + datum.addend)
            elif isinstance(datum, Bytes):
                memory.write(start + datum.offset, datum.value)
