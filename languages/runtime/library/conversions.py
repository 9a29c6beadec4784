"""`strtol`, `strtod` and their like."""

import re

from languages.runtime.errors import Errno
from languages.runtime.library.exports import Double, Exports, Float, Int, Long, Pointer, Size
from languages.runtime.library.numerals import Numeral, read_integer, read_real
from languages.runtime.process import Process

export = Exports()

_CANDIDATE = re.compile(rb"\s*[-+]?(?:[eEpP][-+]|[\w.()])*")


def _candidate(process: Process, text: int) -> bytes:
    """As much of `text` as could be a number: the rest may be a whole file."""
    process.memory.span(text, 1)
    found = _CANDIDATE.match(process.memory.bytes, text, process.memory.top)
    return found[0] if found else b""


def _report(process: Process, numeral: Numeral, text: int, end: int) -> int | float:
    if end:
        process.memory.store("i64", end, text + numeral.length)
    if numeral.out_of_range:
        process.set_errno(Errno.ERANGE)
    return numeral.value


def _integer(process: Process, text: int, end: int, base: int, signed: bool) -> int:
    if base != 0 and not 2 <= base <= 36:
        process.set_errno(Errno.EINVAL)
        return 0
    return int(
        _report(process, read_integer(_candidate(process, text), base, "i64" if signed else "u64"), text, end)
    )


@export.named("strtol", "strtoll", "strtoimax")
def strtol(process: Process, text: Pointer, end: Pointer, base: Int) -> Long:
    return _integer(process, text, end, base, signed=True)


@export.named("strtoul", "strtoull", "strtoumax")
def strtoul(process: Process, text: Pointer, end: Pointer, base: Int) -> Size:
    return _integer(process, text, end, base, signed=False)


@export.named("strtod", "strtold")
def strtod(process: Process, text: Pointer, end: Pointer) -> Double:
    return _report(process, read_real(_candidate(process, text), "f64"), text, end)


@export
def strtof(process: Process, text: Pointer, end: Pointer) -> Float:
    return _report(process, read_real(_candidate(process, text), "f32"), text, end)


@export
def atoi(process: Process, text: Pointer) -> Int:
    return strtol(process, text, 0, 10)


@export.named("atol", "atoll")
def atol(process: Process, text: Pointer) -> Long:
    return strtol(process, text, 0, 10)


@export
def atof(process: Process, text: Pointer) -> Double:
    return strtod(process, text, 0)
