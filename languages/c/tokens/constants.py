"""What number, character and string tokens stand for. Both `#if` and the parser ask."""

import math
import re
import struct
from collections.abc import Sequence
from typing import Literal

from languages.c.syntax import (
    CharacterConstant,
    FloatingConstant,
    IntegerConstant,
    IntegerSuffix,
    StringLiteral,
    WidePrefix,
    WideStringLiteral,
)
from languages.c.tokens.nodes import Token
from nanopass import error, warning

_INTEGER = re.compile(r"(0[xX][0-9A-Fa-f]+|0[bB][01]+|[0-9]+)(.*)")
_FLOATING = re.compile(
    r"(0[xX](?:[0-9A-Fa-f]+\.?[0-9A-Fa-f]*|\.[0-9A-Fa-f]+)[pP][+-]?[0-9]+"
    r"|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)(.*)"
)
_INTEGER_SUFFIXES: dict[str, IntegerSuffix] = {
    "": "", "u": "u", "l": "l", "ll": "ll", "ul": "ul", "lu": "ul", "ull": "ull", "llu": "ull",
}  # fmt: skip
_FLOATING_SUFFIXES: dict[str, Literal["", "f", "l"]] = {"": "", "f": "f", "F": "f", "l": "l", "L": "l"}
_WIDE_PREFIXES: dict[str, WidePrefix] = {"L": "L", "u": "u", "U": "U"}
_UNIT_BITS = {"": 8, "u8": 8, "u": 16, "U": 32, "L": 32}
_ESCAPE = re.compile(r"(\\(?:[0-7]{1,3}|x[0-9A-Fa-f]*|u[0-9A-Fa-f]{0,4}|U[0-9A-Fa-f]{0,8}|.))")
_SIMPLE_ESCAPES = dict(zip("abefnrtvE\\'\"?", b"\a\b\x1b\f\n\r\t\v\x1b\\'\"?", strict=True))


def decode_number(token: Token) -> IntegerConstant | FloatingConstant:
    """The constant that a preprocessing number spells; a malformed one is reported and read as 0."""
    text = token.text
    if text.isdecimal() and len(text) < 19 and (text[0] != "0" or text == "0"):
        return IntegerConstant(int(text), pos=token.pos)
    if floating := _FLOATING.fullmatch(text):
        digits, suffix = floating.groups()
        if suffix in _FLOATING_SUFFIXES:
            return _floating(digits, _FLOATING_SUFFIXES[suffix], token)
    elif integer := _INTEGER.fullmatch(text):
        digits, suffix = integer.groups()
        if suffix.lower() in _INTEGER_SUFFIXES and "lL" not in suffix and "Ll" not in suffix:
            return _integer(digits, _INTEGER_SUFFIXES[suffix.lower()], token)
    else:
        suffix = text
    if re.fullmatch("[fFlL]?[ijIJ][fFlL]?", suffix):
        error(f"complex numbers are not supported ('{text}')", token.pos)
    elif re.fullmatch("[eEpP][+-]?", suffix):
        error(f"the exponent of '{text}' has no digits", token.pos)
    elif text[:2] in ("0x", "0X") and "." in text and not floating:
        error(f"the hexadecimal floating constant '{text}' needs an exponent, such as 'p0'", token.pos)
    else:
        error(f"invalid suffix '{suffix}' on the number '{text}'", token.pos)
    return IntegerConstant(0, pos=token.pos)


def _integer(digits: str, suffix: IntegerSuffix, token: Token) -> IntegerConstant:
    base = {"0x": 16, "0b": 2}.get(digits[:2].lower(), 8 if digits[0] == "0" else 10)
    if base == 8 and max(digits) > "7":
        error(f"invalid digit '{max(digits)}' in the octal constant '{token.text}'", token.pos)
        digits = "0"
    # 10**64 is a multiple of 2**64, so earlier digits cannot matter (and Python refuses thousands).
    value = int(digits[-64:] if base == 10 else digits, base)
    if value >> 64 or (base == 10 and len(digits) > 64):
        warning("this integer constant is too large for any type", token.pos)
    return IntegerConstant(value % 2**64, suffix, base == 10, pos=token.pos)


def _floating(digits: str, suffix: Literal["", "f", "l"], token: Token) -> FloatingConstant:
    try:
        value = float.fromhex(digits) if digits[:2] in ("0x", "0X") else float(digits)
    except OverflowError:
        value = math.inf
    if suffix == "f":
        value = _round_to_single(value, digits)
    if value == math.inf:
        warning(f"this constant is too large for '{'float' if suffix == 'f' else 'double'}'", token.pos)
    return FloatingConstant(value, suffix, pos=token.pos)


def _round_to_single(value: float, digits: str) -> float:
    """Round again, to 32 bits. If the first rounding made a tie, the digits themselves decide it."""

    def single(number: float) -> float:
        try:
            return float(struct.unpack("<f", struct.pack("<f", number))[0])
        except OverflowError:
            return math.inf

    below, above = single(math.nextafter(value, 0)), single(math.nextafter(value, math.inf))
    if below == above:
        return below
    from decimal import Decimal
    from fractions import Fraction

    exact: Decimal | Fraction
    if digits[:2] in ("0x", "0X"):
        mantissa, _, exponent = digits[2:].lower().partition("p")
        whole, _, fraction = mantissa.partition(".")
        exact = int(whole + fraction, 16) * Fraction(2) ** (int(Decimal(exponent)) - 4 * len(fraction))
    else:
        exact = Decimal(digits)
    return single(value) if exact == value else below if exact < value else above


def decode_character(token: Token) -> CharacterConstant:
    """The value of a character constant; several characters are packed into an `int`, as gcc does."""
    prefix = token.text.partition("'")[0]
    units = _code_units(token.text[len(prefix) + 1 : -1], _UNIT_BITS.get(prefix, 8), token)
    if not units:
        error("empty character constant", token.pos)
        units = [0]
    elif len(units) > 1:
        warning(f"{token.text} is more than one character; a string needs double quotes", token.pos)
    if prefix in _WIDE_PREFIXES:
        value = units[-1] - 2**32 if prefix == "L" and units[-1] >> 31 else units[-1]
        return CharacterConstant(value, _WIDE_PREFIXES[prefix], pos=token.pos)
    packed = bytes(units) if len(units) == 1 else bytes(units[-4:]).rjust(4, b"\0")
    return CharacterConstant(int.from_bytes(packed, "big", signed=True), pos=token.pos)


def decode_strings(tokens: Sequence[Token]) -> StringLiteral | WideStringLiteral:
    """The one literal that adjacent string tokens make."""
    parts = [token.text.partition('"') for token in tokens]
    prefixes = sorted({prefix for prefix, _, _ in parts if prefix})
    if len(prefixes) > 1:
        error(f"cannot join strings with the prefixes '{prefixes[0]}' and '{prefixes[1]}'", tokens[0].pos)
    prefix = prefixes[0] if prefixes else ""
    units: list[int] = []
    for token, (_, _, rest) in zip(tokens, parts, strict=True):
        units += _code_units(rest[:-1], _UNIT_BITS.get(prefix, 8), token)
    if prefix in _WIDE_PREFIXES:
        return WideStringLiteral(_WIDE_PREFIXES[prefix], tuple(units), pos=tokens[0].pos)
    return StringLiteral(bytes(units), pos=tokens[0].pos)


def _code_units(body: str, bits: int, token: Token) -> list[int]:
    units: list[int] = []
    for index, piece in enumerate(_ESCAPE.split(body)):
        units += _escape(piece, bits, token) if index % 2 else _encode(piece, bits)
    return units


def _encode(text: str, bits: int) -> Sequence[int]:
    """UTF-8, UTF-16 or UTF-32."""
    if bits == 8:
        return text.encode(errors="replace")
    data = text.encode(f"utf-{bits}-le", errors="replace")
    return struct.unpack(f"<{len(data) * 8 // bits}{'H' if bits == 16 else 'I'}", data)


def _escape(escape: str, bits: int, token: Token) -> Sequence[int]:
    letter, digits = escape[1], escape[2:]
    if letter in _SIMPLE_ESCAPES:
        return [_SIMPLE_ESCAPES[letter]]
    if letter in "uU":
        needed = 4 if letter == "u" else 8
        code = int(digits or "0", 16)
        if len(digits) < needed:
            error(f"'\\{letter}' needs {needed} hexadecimal digits", token.pos)
        elif (code < 0xA0 and chr(code) not in "$@`") or 0xD800 <= code <= 0xDFFF or code > 0x10FFFF:
            error(f"'{escape}' is not a valid universal character name", token.pos)
        else:
            return _encode(chr(code), bits)
        return [0]
    if letter not in "x01234567":
        warning(f"unknown escape sequence '{escape}'", token.pos)
        return _encode(letter, bits)
    if escape == "\\x":
        error("'\\x' needs a hexadecimal digit", token.pos)
        return [0]
    value = int(digits, 16) if letter == "x" else int(escape[1:], 8)
    if value >> bits:
        warning(f"the escape sequence '{escape}' does not fit in {bits} bits", token.pos)
    return [value % 2**bits]


def quote(text: str) -> str:
    """A string literal that stands for `text`."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + re.sub(r"[\0-\x1f\udc80-\udcff]", lambda byte: f"\\{ord(byte[0]) % 256:03o}", escaped) + '"'


def unquote(token: Token, errors: str = "surrogateescape") -> str:
    """The text that a string token stands for. A file name need not be UTF-8; `errors` is as for `decode`."""
    body = token.text.partition('"')[2][:-1]
    return bytes(_code_units(body, 8, token)).decode(errors=errors)
