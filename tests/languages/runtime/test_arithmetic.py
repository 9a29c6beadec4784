"""Every operator and conversion, on boundary values, against gcc."""

import math
from itertools import product
from typing import get_args

import pytest

from languages.runtime import SIZES, BinaryOperator
from languages.runtime.arithmetic import (
    ARITHMETIC_NAMES,
    binary,
    binary_source,
    coerce,
    convert,
    is_float,
    limits,
    number_source,
    unary,
)
from nanopass import Trap
from tests.support.running import gcc_outcome, needs_gcc

C_TYPES = {type: f"{'u' * (type[0] == 'u')}int{type[1:]}_t" for type in SIZES} | {
    "f32": "float",
    "f64": "double",
}


def samples(type):
    if is_float(type):
        return [coerce(x, type) for x in (0.0, -0.0, 0.1, -2.5, 100.75, 3e9, 1e19, 3e38, 1e-45, math.inf)]
    low, high = limits(type)
    return sorted({coerce(n, type) for n in (low, low + 1, -7, -1, 0, 1, 3, 31, 2**60 + 2**36 + 1, high)})


def cases():
    """The C expression in `a` and `b`, their type, its type, the function, and the defined arguments."""
    for type in ("i32", "u32", "i64", "u64", "f32", "f64"):
        pairs = list(product(samples(type), repeat=2))
        for operator in "+-*/" if is_float(type) else get_args(BinaryOperator):
            defined = pairs
            if operator in "/%" and not is_float(type):
                defined = [(a, b) for a, b in pairs if b and (a, b) != (limits(type)[0], -1)]
            if operator in ("<<", ">>"):
                defined = [(a, b) for a, b in pairs if 0 <= b < 32]
            yield f"a {operator} b", type, type, binary(operator, type), defined
        for operator in "-" if is_float(type) else "-~":
            yield f"{operator}a", type, type, unary(operator, type), [(a,) for a in samples(type)]
    for source, target in product(SIZES, repeat=2):
        values = samples(source)
        if is_float(source) and not is_float(target):
            values = [a for a in values if limits(target)[0] - 1 < a < limits(target)[1] + 1]
        yield "a", source, target, convert(source, target), [(a,) for a in values]


def literal(value):
    return f"{value % 2**64}u" if isinstance(value, int) else value.hex().replace("inf", "(1/0.0)")


@needs_gcc
def test_agrees_with_gcc():
    lines, expected = [], []
    for expression, source, target, function, arguments in cases():
        rows = ",".join(f"{{{','.join(map(literal, row))}}}" for row in arguments)
        shown = '"%a\\n", r' if is_float(target) else '"%lu\\n", (long)r'
        lines.append(
            f"{{ static {C_TYPES[source]} rows[][2] = {{{rows}}};"
            f"for (int i = 0; i < {len(arguments)}; i++) {{"
            f"{C_TYPES[source]} a = rows[i][0], b = rows[i][1]; {C_TYPES[target]} r = {expression};"
            f"printf({shown}); }} }}"
        )
        expected += [(expression, source, target, row, function(*row)) for row in arguments]
    text = "#include <stdint.h>\n#include <stdio.h>\nint main(void) {" + "\n".join(lines) + "}"
    for answer, (*case, ours) in zip(gcc_outcome(text).stdout.decode().split(), expected, strict=True):
        theirs = float.fromhex(answer) if is_float(case[2]) else coerce(int(answer), case[2])
        assert repr(ours) == repr(theirs), case


def test_what_c_leaves_undefined_has_one_meaning():
    assert binary("/", "i32")(-(2**31), -1) == -(2**31)
    assert binary("%", "i32")(-(2**31), -1) == 0
    assert binary("<<", "i32")(1, 33) == 2
    assert binary(">>", "i64")(-8, -63) == -4
    assert [convert("f64", "i32")(x) for x in (1e10, math.nan, -math.inf)] == [-(2**31)] * 3
    assert (convert("f64", "u32")(-1.0), convert("f64", "u8")(300.0)) == (2**32 - 1, 44)


@pytest.mark.parametrize("operator", "/%")
def test_division_by_zero_traps(operator):
    with pytest.raises(Trap, match="division by zero"):
        binary(operator, "u64")(1, 0)


@pytest.mark.parametrize("type", ["i32", "u64", "f32"])
def test_sources_nest_and_take_literals(type):
    for operator, a, b in product(
        "+-*/" if is_float(type) else get_args(BinaryOperator), *[samples(type)] * 2
    ):
        if b:
            inner = binary_source(operator, type, number_source(a), number_source(b))
            value = eval(binary_source("*", type, inner, inner), dict(ARITHMETIC_NAMES))
            assert repr(value) == repr(binary("*", type)(*[binary(operator, type)(a, b)] * 2))
