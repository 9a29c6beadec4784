"""The `printf` family, to the byte as glibc's."""

import math
import re
from functools import lru_cache
from typing import Final, NamedTuple

from languages.runtime.library.allocation import malloc
from languages.runtime.library.arguments import Arguments, integer_type
from languages.runtime.library.exports import Exports, Int, Pointer, Size
from languages.runtime.library.streams import put
from languages.runtime.library.wide import encode_wide, wide_string
from languages.runtime.process import Process
from nanopass import LimitReached

export = Exports()

_CONVERSION: Final = re.compile(
    rb"%(?:([0-9]{1,9})\$)?([-+ #0']*)(\*(?:[0-9]{1,9}\$)?|[0-9]{0,99})"
    rb"(?:\.(\*(?:[0-9]{1,9}\$)?|[0-9]{0,99}))?"
    rb"(hh|ll|[hlLqjzt]|)([diuoxXbcspnfFeEgGaA%])"
)
_MAX_FIELD: Final = 1 << 26


class _Conversion(NamedTuple):
    number: int
    flags: str
    width: bytes
    precision: bytes | None
    length: bytes
    letter: str


@lru_cache(maxsize=256)
def _parse(format: bytes) -> list[bytes | _Conversion]:
    """What is no conversion is text."""
    parts: list[bytes | _Conversion] = []
    end = 0
    for found in _CONVERSION.finditer(format):
        number, flags, width, precision, length, letter = found.groups()
        conversion = _Conversion(int(number or 0), flags.decode(), width, precision, length, letter.decode())
        parts += format[end : found.start()], b"%" if letter == b"%" else conversion
        end = found.end()
    return [part for part in (*parts, format[end:]) if part]


def formatted(process: Process, format: bytes, start: int) -> bytes:
    """The text for `format` and the arguments from `start` on."""
    arguments, text = Arguments(process.memory, start), bytearray()
    for part in _parse(format):
        if isinstance(part, bytes):
            text += part
        elif part.letter == "n":
            process.memory.store(integer_type(part.length), arguments.integer("i64", part.number), len(text))
        else:
            text += _field(process, part, arguments)
    return bytes(text)


def _amount(spelled: bytes, arguments: Arguments) -> int:
    is_argument = spelled.startswith(b"*")
    return arguments.integer("i32", int(spelled[1:-1] or 0)) if is_argument else int(spelled or 0)


def _field(process: Process, conversion: _Conversion, arguments: Arguments) -> bytes:
    number, flags, _, _, length, letter = conversion
    width = _amount(conversion.width, arguments)
    precision = -1 if conversion.precision is None else _amount(conversion.precision, arguments)
    if abs(width) > _MAX_FIELD or (precision > _MAX_FIELD and letter != "s"):
        raise LimitReached(f"a field of printf is limited to {_MAX_FIELD} bytes")
    prefix, zeros = "", False
    if letter == "s":
        body = _string(process, arguments.integer("i64", number), precision, wide=length == b"l")
    elif letter == "c":
        code = arguments.integer("u32", number)
        body = encode_wide(code) if length == b"l" else bytes([code & 255])
    elif letter in "fFeEgGaA":
        real = arguments.real(number)
        prefix, digits = _real(real, letter, flags, precision)
        body, zeros = digits.encode(), "0" in flags and math.isfinite(real)
    else:
        value = arguments.integer("u64" if letter == "p" else integer_type(length, letter in "di"), number)
        prefix, digits = (
            ("", "(nil)") if letter == "p" and not value else _integer(value, letter, flags, precision)
        )
        body, zeros = digits.encode(), "0" in flags and precision < 0 and digits != "(nil)"
    if width < 0 or "-" in flags:
        return (prefix.encode() + body).ljust(abs(width))
    return (
        prefix.encode() + body.rjust(width - len(prefix), b"0")
        if zeros
        else (prefix.encode() + body).rjust(width)
    )


def _string(process: Process, address: int, precision: int, wide: bool) -> bytes:
    if not address:
        return b"" if 0 <= precision < 6 else b"(null)"
    limit = None if precision < 0 else precision
    if not wide:
        return process.memory.string(address, limit)
    text = b""
    for code in wide_string(process, address, limit):
        if 0 <= precision < len(text + encode_wide(code)):
            break
        text += encode_wide(code)
    return text


def _sign(negative: bool, flags: str) -> str:
    return "-" if negative else "+" if "+" in flags else " " if " " in flags else ""


def _integer(value: int, letter: str, flags: str, precision: int) -> tuple[str, str]:
    """What stands before any padding with zeros, and what after."""
    style = {"i": "d", "u": "d", "p": "x"}.get(letter, letter)
    digits = format(abs(value), style).zfill(precision) if value or precision else ""
    if letter in "dip":
        return _sign(value < 0, flags) + "0x" * (letter == "p"), digits
    if "#" in flags and letter == "o" and not digits.startswith("0"):
        return "", "0" + digits
    return ("0" + letter if "#" in flags and value and letter in "xXb" else ""), digits


def _real(value: float, letter: str, flags: str, precision: int) -> tuple[str, str]:
    prefix, magnitude, point = _sign(math.copysign(1, value) < 0, flags), abs(value), "#" * ("#" in flags)
    if not math.isfinite(value):
        digits = str(magnitude)
    elif letter in "aA":
        prefix, digits = prefix + "0x", _hexadecimal(magnitude, precision, bool(point))
    else:
        digits = f"%{point}.{6 if precision < 0 else precision}{letter}" % magnitude
    return (prefix.upper(), digits.upper()) if letter.isupper() else (prefix, digits)


def _hexadecimal(magnitude: float, precision: int, point: bool) -> str:
    mantissa, exponent = magnitude.hex()[2:].split("p")
    whole, fraction = mantissa[0], mantissa[2:].rstrip("0")
    if 0 <= precision < len(fraction):  # dividing by a power of two is exact, and `round` goes to even
        rounded = round(int(whole + fraction, 16) / 16 ** (len(fraction) - precision))
        whole, fraction = (digits := f"{rounded:0{precision + 1}x}")[0], digits[1:]
    fraction = fraction.ljust(precision, "0")
    return f"{whole}{'.' * (point or bool(fraction))}{fraction}p{exponent}"


@export
def vfprintf(process: Process, stream: Pointer, format: Pointer, arguments: Pointer) -> Int:
    text = formatted(process, process.memory.string(format), arguments)
    return len(text) if put(process, stream, text) else -1


@export
def vprintf(process: Process, format: Pointer, arguments: Pointer) -> Int:
    return vfprintf(process, process.stream("stdout"), format, arguments)


@export
def vsnprintf(process: Process, buffer: Pointer, size: Size, format: Pointer, arguments: Pointer) -> Int:
    text = formatted(process, process.memory.string(format), arguments)
    if size:
        process.memory.write(buffer, text[: size - 1] + b"\0")
    return len(text)


@export
def vsprintf(process: Process, buffer: Pointer, format: Pointer, arguments: Pointer) -> Int:
    return vsnprintf(process, buffer, 1 << 62, format, arguments)


@export
def vasprintf(process: Process, place: Pointer, format: Pointer, arguments: Pointer) -> Int:
    text = formatted(process, process.memory.string(format), arguments)
    if block := malloc(process, len(text) + 1):
        process.memory.write(block, text + b"\0")
    process.memory.store("i64", place, block)
    return len(text) if block else -1


# The address of the unnamed arguments is all that a `va_list` is.
export.variadic(printf=vprintf, fprintf=vfprintf, sprintf=vsprintf, snprintf=vsnprintf, asprintf=vasprintf)
