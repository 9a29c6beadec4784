"""Read numbers from text as `strtol` and `strtod` do. `scanf` reads them the same way."""

import math
import re
from fractions import Fraction
from typing import Final, NamedTuple

from languages.runtime.arithmetic import limits, wrap
from languages.runtime.scalars import Scalar

_DIGITS: Final = b"0123456789abcdefghijklmnopqrstuvwxyz"
_INTEGER_START: Final = re.compile(rb"\s*([-+]?)(0x(?=[0-9a-f]))?")
_REAL: Final = re.compile(
    rb"""\s*(?P<sign>[-+]?)
    (?: 0x (?P<hex>[0-9a-f]+\.?[0-9a-f]*|\.[0-9a-f]+) (?:p(?P<twos>[-+]?[0-9]+))?
      | (?P<decimal>[0-9]+\.?[0-9]*|\.[0-9]+) (?:e(?P<tens>[-+]?[0-9]+))?
      | (?P<word>inf(?:inity)?|nan(?:\(\w*\))?) )""",
    re.VERBOSE,
)
_PRECISIONS: Final = {"f32": (24, -126, 128), "f64": (53, -1022, 1024)}  # bits; least and greatest exponents
_DECISIVE_DIGITS: Final = 800  # beyond these, it matters only whether the rest is zero


class Numeral(NamedTuple):
    """A number at the start of some text. Its `length` is 0 if there is none."""

    value: int | float
    length: int
    out_of_range: bool = False


def read_integer(text: bytes, base: int, type: Scalar) -> Numeral:
    """Base 0 is that of a C constant. A number out of range gives the nearest of `type`."""
    text = text.lower()
    start = _INTEGER_START.match(text)
    assert start
    at = start.end() if base in (0, 16) else start.end(1)
    base = base or (16 if start[2] else 8 if text.startswith(b"0", at) else 10)
    end = len(text) - len(text[at:].lstrip(_DIGITS[:base]))
    if end == at:
        return Numeral(0, 0)
    magnitude = int(text[at:end].lstrip(b"0")[:70] or b"0", base)
    value = -magnitude if start[1] == b"-" else magnitude
    low, high = limits(type)
    if not (low or -high) <= value <= high:
        return Numeral(low if low and value < 0 else high, end, True)
    return Numeral(wrap(value, type), end)


def read_real(text: bytes, type: Scalar) -> Numeral:
    """Decimal, hexadecimal, `inf` or `nan`, rounded once to `type`."""
    found = _REAL.match(text.lower())
    if not found:
        return Numeral(0.0, 0)
    sign = -1.0 if found["sign"] == b"-" else 1.0
    if found["word"]:
        return Numeral(math.copysign(float(found["word"][:3]), sign), found.end())
    whole, _, fraction = (found["hex"] or found["decimal"]).partition(b".")
    exponent = int(read_integer(found["twos"] or found["tens"] or b"0", 10, "i64").value)
    digits = (whole + fraction).lstrip(b"0")
    places = len(fraction)
    if len(digits) > _DECISIVE_DIGITS:
        places -= len(digits) - _DECISIVE_DIGITS - 1
        digits = digits[:_DECISIVE_DIGITS] + (b"1" if digits[_DECISIVE_DIGITS:].strip(b"0") else b"0")
    base, radix, power = (16, 2, exponent - 4 * places) if found["hex"] else (10, 10, exponent - places)
    value, out_of_range = _nearest(
        int(digits or b"0", base) * Fraction(radix) ** max(min(power, 5000), -5000), type
    )
    return Numeral(math.copysign(value, sign), found.end(), out_of_range)


def _nearest(exact: Fraction, type: Scalar) -> tuple[float, bool]:
    """The nearest value of `type`, and whether getting there overflowed or underflowed."""
    bits, least, greatest = _PRECISIONS[type]
    exponent = exact.numerator.bit_length() - exact.denominator.bit_length()
    exponent -= exact < Fraction(2) ** exponent
    unit = Fraction(2) ** (max(exponent, least) - bits + 1)
    rounded = round(exact / unit) * unit
    if rounded >= 2**greatest:
        return math.inf, True
    return float(rounded), rounded != exact and exponent < least
