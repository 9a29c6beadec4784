"""`math.h`, on the host's C library by way of Python's `math`.

Where Python raises an exception, C gives an infinity or a NaN and sets `errno`. A `float` function
rounds the result of the `double` one, and a `long double` function is the `double` one.
"""

import math
import struct
from collections.abc import Callable
from fractions import Fraction
from typing import Final

from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.errors import Errno
from languages.runtime.library.exports import Body, Double, Exports, Float, Int
from languages.runtime.process import Process
from languages.runtime.scalars import Scalar

export = Exports()

_INVALID: Final = math.inf - math.inf  # the NaN that the processor makes, whose sign `printf` shows


def _export(
    name: str, parameters: tuple[Scalar, ...], result: Scalar, body: Body, single: Body | None = None
) -> None:
    """Export `name`, `namel` and `namef`."""

    def narrow(type: Scalar) -> Scalar:
        return "f32" if type == "f64" else type

    export.add(name, parameters, result, body)
    export.add(name + "l", parameters, result, body)
    export.add(name + "f", tuple([narrow(type) for type in parameters]), narrow(result), single or body)


def _checked(function: Callable[..., float], at_fault: Callable[..., float]) -> Body:
    """`function`, with the result of `at_fault` for the arguments that Python refuses."""

    def body(process: Process, *arguments: Numeric) -> float:
        try:
            return function(*arguments)
        except (ValueError, OverflowError):
            result = at_fault(*arguments)
        process.set_errno(Errno.EDOM if math.isnan(result) else Errno.ERANGE)
        return result

    return body


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    return lambda x: math.copysign(rounding(x), x) if math.isfinite(x) else x


def _half_away(x: float) -> int:
    return int(abs(x)) + (abs(x) % 1 >= 0.5)


def _pow_at_fault(x: float, y: float) -> float:
    if x < 0 and y != math.floor(y):
        return _INVALID
    return math.copysign(math.inf, x) if y % 2 == 1 else math.inf


def _extreme(choose: Callable[[float, float], float]) -> Callable[[float, float], float]:
    return lambda x, y: y if math.isnan(x) else x if math.isnan(y) else choose(x, y)


def _fma(x: float, y: float, z: float) -> float:
    if not (math.isfinite(x) and math.isfinite(y) and math.isfinite(z)):
        return z if math.isfinite(x) and math.isfinite(y) else x * y + z
    return float(Fraction(x) * Fraction(y) + Fraction(z)) or x * y + z


def _logb(x: float) -> float:
    return -math.inf if not x else math.frexp(x)[1] - 1.0 if math.isfinite(x) else abs(x)


def _invalid(*_: float) -> float:
    return _INVALID


def _infinite(x: float, *_: float) -> float:
    return math.copysign(math.inf, x)


_ONE_ARGUMENT: Final[dict[str, tuple[Callable[[float], float], Callable[[float], float]]]] = {
    "acos": (math.acos, lambda x: math.nan),
    "acosh": (math.acosh, _invalid),
    "asin": (math.asin, lambda x: math.nan),
    "asinh": (math.asinh, _invalid),
    "atan": (math.atan, _invalid),
    "atanh": (math.atanh, lambda x: _infinite(x) if abs(x) == 1 else _INVALID),
    "cbrt": (math.cbrt, _invalid),
    "ceil": (_whole(math.ceil), _invalid),
    "cos": (math.cos, _invalid),
    "cosh": (math.cosh, lambda x: math.inf),
    "erf": (math.erf, _invalid),
    "erfc": (math.erfc, _invalid),
    "exp": (math.exp, _infinite),
    "exp2": (math.exp2, _infinite),
    "expm1": (math.expm1, _infinite),
    "fabs": (math.fabs, _invalid),
    "floor": (_whole(math.floor), _invalid),
    "lgamma": (math.lgamma, lambda x: math.inf),
    "log": (math.log, lambda x: _INVALID if x else -math.inf),
    "log10": (math.log10, lambda x: math.nan if x else -math.inf),
    "log1p": (math.log1p, lambda x: _INVALID if x < -1 else -math.inf),
    "log2": (math.log2, lambda x: _INVALID if x else -math.inf),
    "logb": (_logb, _invalid),
    "nearbyint": (_whole(round), _invalid),
    "rint": (_whole(round), _invalid),
    "round": (_whole(_half_away), _invalid),
    "sin": (math.sin, _invalid),
    "sinh": (math.sinh, _infinite),
    "sqrt": (math.sqrt, _invalid),
    "tan": (math.tan, _invalid),
    "tanh": (math.tanh, _invalid),
    "tgamma": (math.gamma, lambda x: math.nan if x <= -1 else _infinite(x)),
    "trunc": (_whole(math.trunc), _invalid),
}
_TWO_ARGUMENTS: Final[dict[str, tuple[Callable[[float, float], float], Callable[[float, float], float]]]] = {
    "atan2": (math.atan2, _invalid),
    "copysign": (math.copysign, _invalid),
    "fdim": (lambda x, y: 0.0 if x <= y else x - y, _invalid),
    "fmax": (_extreme(max), _invalid),
    "fmin": (_extreme(min), _invalid),
    "fmod": (math.fmod, _invalid),
    "hypot": (lambda x, y: abs(complex(x, y)), lambda x, y: math.inf),  # `math.hypot` is not the host's
    "pow": (math.pow, _pow_at_fault),
    "remainder": (math.remainder, _invalid),
}


def _frexp(process: Process, x: float, exponent: int) -> float:
    process.memory.store("i32", exponent, math.frexp(x)[1])
    return math.frexp(x)[0]


def _modf(type: Scalar) -> Body:
    def body(process: Process, x: float, whole: int) -> float:
        process.memory.store(type, whole, math.modf(x)[1])
        return math.modf(x)[0]

    return body


def _remquo(process: Process, x: float, y: float, place: int) -> float:
    if not (math.isfinite(x) and y and y == y):
        return _INVALID
    quotient = round(Fraction(x) / Fraction(y)) if math.isfinite(y) else 0
    process.memory.store("i32", place, abs(quotient) % 8 * (-1 if quotient < 0 else 1))
    return math.remainder(x, y)


def _next_single(process: Process, x: float, toward: float) -> float:
    if x == toward or math.isnan(x) or math.isnan(toward):
        return math.nextafter(x, toward)
    if not x:
        return math.copysign(2.0**-149, toward)
    bits = int.from_bytes(struct.pack("<f", x), "little") + (1 if (toward > x) == (x > 0) else -1)
    return float(struct.unpack("<f", bits.to_bytes(4, "little"))[0])


def _ilogb(process: Process, x: float) -> Numeric:
    return (1 << 31) - 1 if math.isinf(x) else coerce(_logb(x), "i32")


for _name, _unary in _ONE_ARGUMENT.items():
    _export(_name, ("f64",), "f64", _checked(*_unary))
for _name, _binary in _TWO_ARGUMENTS.items():
    _export(_name, ("f64", "f64"), "f64", _checked(*_binary))
for _name in ("lrint", "llrint", "lround", "llround"):
    _export(_name, ("f64",), "i64", _checked(*_ONE_ARGUMENT[_name.lstrip("l")]))
_export("ldexp", ("f64", "i32"), "f64", _checked(math.ldexp, _infinite))
_export("scalbn", ("f64", "i32"), "f64", _checked(math.ldexp, _infinite))
_export("scalbln", ("f64", "i64"), "f64", _checked(math.ldexp, _infinite))
_export("fma", ("f64", "f64", "f64"), "f64", _checked(_fma, lambda x, y, z: x * y + z))
_export("frexp", ("f64", "i64"), "f64", _frexp)
_export("modf", ("f64", "i64"), "f64", _modf("f64"), _modf("f32"))
_export("remquo", ("f64", "f64", "i64"), "f64", _remquo)
_export("nextafter", ("f64", "f64"), "f64", _checked(math.nextafter, _invalid), _next_single)
_export("ilogb", ("f64",), "i32", _ilogb)
_export("nan", ("i64",), "f64", lambda process, tag: math.nan)


def _classify(x: float, least_normal: float) -> int:
    """`FP_NAN`, `FP_INFINITE`, `FP_ZERO`, `FP_SUBNORMAL` or `FP_NORMAL`."""
    return [math.isnan(x), math.isinf(x), x == 0, abs(x) < least_normal, True].index(True)


@export.named("__fpclassify")
def classify_double(process: Process, x: Double) -> Int:
    return _classify(x, 2.0**-1022)


@export.named("__fpclassifyf")
def classify_float(process: Process, x: Float) -> Int:
    return _classify(x, 2.0**-126)


export.add("__isfinite", ("f64",), "i32", lambda _, x: int(math.isfinite(x)))
export.add("__isinf", ("f64",), "i32", lambda _, x: math.copysign(math.isinf(x), x))
export.add("__isnan", ("f64",), "i32", lambda _, x: int(math.isnan(x)))
export.add("__signbit", ("f64",), "i32", lambda _, x: int(math.copysign(1, x) < 0))
