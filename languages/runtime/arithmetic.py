"""The one meaning of every operator and conversion, for interpreters and constant folding alike.

Each is defined once, as the source of a Python expression, which a translator can inline.
`binary`, `unary`, `compare` and `convert` compile that same source to a function.

Overflow wraps (`INT_MIN / -1` too), `/` truncates, `%` takes the dividend's sign, shift counts are
taken modulo the width, and integer division by zero raises `Trap`. Floats follow IEEE 754. A float
that does not fit an integer type converts as it does on x86-64.

An operand's source must be a name, a literal or in parentheses. It is evaluated once, left before
right, so expressions nest. They use the names in `ARITHMETIC_NAMES` and the scratch variable `_t`.
"""

import math
import struct
from collections.abc import Callable
from functools import cache
from typing import Final

from languages.runtime.scalars import SIZES, BinaryOperator, Relation, Scalar, UnaryOperator
from nanopass import Trap

Numeric = int | float

_SINGLE = struct.Struct("<f")


def is_float(type: Scalar) -> bool:
    """Whether `type` is `f32` or `f64`."""
    return type[0] == "f"


def is_signed(type: Scalar) -> bool:
    """Whether `type` is a signed integer type."""
    return type[0] == "i"


@cache
def limits(type: Scalar) -> tuple[int, int]:
    """The least and greatest values of an integer type."""
    count = 1 << 8 * SIZES[type]
    return (-count // 2, count // 2 - 1) if is_signed(type) else (0, count - 1)


def wrap(value: int, type: Scalar) -> int:
    """The value of an integer type that has the same low bits as `value`."""
    low, high = limits(type)
    return (value - low & high - low) + low


def to_single(value: float) -> float:
    """The nearest `f32`."""
    try:
        rounded: float = _SINGLE.unpack(_SINGLE.pack(value))[0]
    except OverflowError:
        return math.copysign(math.inf, value)
    return rounded


def coerce(value: Numeric, type: Scalar) -> Numeric:
    """Convert any Python number to `type`."""
    if isinstance(value, float):
        if not is_float(type):
            return _truncate(value, type)
        return to_single(value) if type == "f32" else value
    if not is_float(type):
        return wrap(value, type)
    return _integer_to_single(value) if type == "f32" else float(value)


def _integer_to_single(value: int) -> float:
    # Going through a double would round twice, so fold the bits that it would drop into the last.
    magnitude = abs(value)
    dropped = max(magnitude.bit_length() - 53, 0)
    kept = magnitude >> dropped | (magnitude % (1 << dropped) != 0)
    return math.copysign(to_single(math.ldexp(kept, dropped)), value)


def _truncate(value: float, type: Scalar) -> int:
    if type == "u64" and value >= 2.0**63:
        return int(value) if value < 2.0**64 else 0
    bound = 1 << 63 if type in ("u32", "i64", "u64") else 1 << 31
    return wrap(int(value) if -bound <= value < bound else -bound, type)


def _quotient(left: int, right: int) -> int:
    if not right:
        raise Trap("division by zero")
    return left // right if (left < 0) == (right < 0) else -(-left // right)


def _remainder(left: int, right: int) -> int:
    if not right:
        raise Trap("division by zero")
    return left % right if (left < 0) == (right < 0) else -(-left % right)


def _float_quotient(left: float, right: float) -> float:
    return left / right if right else left * math.copysign(math.inf, right)


ARITHMETIC_NAMES: Final[dict[str, object]] = {
    "_quotient": _quotient,
    "_remainder": _remainder,
    "_float_quotient": _float_quotient,
    "_to_single": to_single,
    "_integer_to_single": _integer_to_single,
    "_truncate": _truncate,
    "_inf": math.inf,
    "_nan": math.nan,
}


def number_source(value: Numeric) -> str:
    """A number as an operand, be it negative, infinite or not a number."""
    magnitude = repr(abs(value)) if isinstance(value, int) or math.isfinite(value) else f"_{abs(value)}"
    negative = value < 0 if isinstance(value, int) else math.copysign(1, value) < 0
    return f"(-{magnitude})" if negative else magnitude


def wrap_source(type: Scalar, exact: str) -> str:
    """Bring the result of any expression into the range of `type`."""
    if is_float(type):
        return f"_to_single({exact})" if type == "f32" else f"({exact})"
    low, high = limits(type)
    if not low:
        return f"(({exact}) & {high})"
    # Most results fit, and comparing allocates nothing.
    return f"(_t if {low} <= (_t := {exact}) <= {high} else (_t + {-low} & {high - low}) - {-low})"


def binary_source(operator: BinaryOperator, type: Scalar, left: str, right: str) -> str:
    """`left operator right`, in `type`."""
    match operator:
        case "+" | "-" | "*":
            return wrap_source(type, f"{left} {operator} {right}")
        case "/" if is_float(type):
            return wrap_source(type, f"_float_quotient({left}, {right})")
        case _ if is_float(type):
            raise ValueError(f"'{operator}' does not apply to {type}")
        case "/" | "%":
            return _division_source(operator, type, left, right)
        case "<<":
            return wrap_source(type, f"{left} << ({right} & {8 * SIZES[type] - 1})")
        case ">>":
            return f"({left} >> ({right} & {8 * SIZES[type] - 1}))"
        case _:
            return f"({left} {operator} {right})"


def _division_source(operator: BinaryOperator, type: Scalar, left: str, right: str) -> str:
    if right.isdecimal() and int(right):  # a positive constant neither traps nor overflows
        by = f"{'//' if operator == '/' else '%'} {right}"
        return f"(_t {by} if (_t := {left}) >= 0 else -(-_t {by}))" if is_signed(type) else f"({left} {by})"
    if operator == "%":
        return f"_remainder({left}, {right})"
    return wrap_source(type, f"_quotient({left}, {right})")


def unary_source(operator: UnaryOperator, type: Scalar, value: str) -> str:
    """`operator value`, in `type`."""
    if is_float(type) and operator == "~":
        raise ValueError(f"'~' does not apply to {type}")
    exact = f"{operator}{value}"
    return (
        f"({exact})" if is_float(type) or (operator == "~" and is_signed(type)) else wrap_source(type, exact)
    )


def compare_source(relation: Relation, left: str, right: str) -> str:
    """1 or 0. Values are exact, so the type makes no difference."""
    return f"(1 if {left} {relation} {right} else 0)"


def convert_source(source: Scalar, target: Scalar, value: str) -> str:
    """`(target) value`."""
    if source == target or (source, target) == ("f32", "f64"):
        return value
    if is_float(source):
        return wrap_source(target, value) if is_float(target) else f"_truncate({value}, {target!r})"
    if is_float(target):
        return f"float({value})" if target == "f64" else f"_integer_to_single({value})"
    (low, high), (least, greatest) = limits(source), limits(target)
    return value if least <= low and high <= greatest else wrap_source(target, value)


def _compile(parameters: str, source: str) -> Callable[..., Numeric]:
    function: Callable[..., Numeric] = eval(f"lambda {parameters}: {source}", dict(ARITHMETIC_NAMES))
    return function


@cache
def binary(operator: BinaryOperator, type: Scalar) -> Callable[[Numeric, Numeric], Numeric]:
    """`binary("/", "i32")(-7, 2)` is -3."""
    return _compile("a, b", binary_source(operator, type, "a", "b"))


@cache
def unary(operator: UnaryOperator, type: Scalar) -> Callable[[Numeric], Numeric]:
    """`unary("-", "u8")(1)` is 255."""
    return _compile("a", unary_source(operator, type, "a"))


@cache
def compare(relation: Relation) -> Callable[[Numeric, Numeric], Numeric]:
    """`compare("<")(1, 2)` is 1."""
    return _compile("a, b", compare_source(relation, "a", "b"))


@cache
def convert(source: Scalar, target: Scalar) -> Callable[[Numeric], Numeric]:
    """`convert("i32", "i8")(200)` is -56."""
    return _compile("a", convert_source(source, target, "a"))
