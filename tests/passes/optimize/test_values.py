"""Rewrites of single quads, here on SSA form, and every identity against the interpreter."""

import itertools

import pytest

from languages.quads import Binary
from languages.quads.values import Dags
from languages.runtime.arithmetic import limits, wrap
from nanopass import RunSettings, contains
from passes.optimize.values.combine_constants import combine_constants
from passes.optimize.values.fuse_comparisons import fuse_comparisons
from passes.optimize.values.merge_conversions import merge_conversions
from passes.optimize.values.simplify_algebra import INTEGER_IDENTITIES, simplify_algebra
from tests.support.optimiser import keeps, rewrites


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("x = 1 * a; y = x - 0; return y", "return a"),
        ("x = a - a; return x", "return 0"),
        ("x = 0 - a; y = -x; return y", "x = -a; return a"),
        ("x = -b; y = a + x; return y", "x = -b; y = a - b; return y"),
        ("x = a + b; y = x - b; return y", "x = a + b; return a"),
        ("x = 3 < a; return x", "x = a > 3; return x"),
    ],
)
def test_simplify_algebra(before, after):
    rewrites(simplify_algebra, f"A: {before}", f"A: {after}")


@pytest.mark.parametrize("operation", ["x * 0.0", "x + 0.0", "x - -0.0", "x - x", "0.0 - x", "x / x"])
def test_integer_identities_are_not_applied_to_floats(operation):
    keeps(simplify_algebra, f"A: y:f64 = {operation}; *p = y; return 0", parameters="x:f64, p:i64")


@pytest.mark.parametrize("operation", ["x * 1.0", "x / 1.0", "x - 0.0"])
def test_floating_identities(operation):
    before = f"A: y:f64 = {operation}; *p = y; return 0"
    rewrites(simplify_algebra, before, "A: *p = x; return 0", parameters="x:f64, p:i64")


@pytest.mark.parametrize("type", ["i32", "u32", "i64", "u64"])
def test_every_integer_identity_holds_at_the_limits(type):
    for pattern in INTEGER_IDENTITIES:
        operation = pattern.replace("-1", str(wrap(-1, type)))
        before = Dags.read(
            f"function main() {{ A: x:{type} = input x; y:{type} = {operation}; output y; return 0 }}"
        )
        after = simplify_algebra(before)
        assert not contains(after, Binary), pattern
        for x in itertools.chain(limits(type), [0, 1, 12345]):
            settings = RunSettings(inputs={"x": x})
            assert Dags.run(after, settings).values == Dags.run(before, settings).values, pattern


def test_combine_constants():
    rewrites(
        combine_constants,
        "A: x = a + 3; y = x - 5; u = y * 4; v = u * 10; return v",
        "A: x = a + 3; y = a - 2; u = y * 4; v = y * 40; return v",
    )


def test_the_step_of_a_loop_is_not_looked_through():
    keeps(combine_constants, "A: goto L; L: i = phi(A: 0, L: j); j = i + 1; k = j + 1; *p = k; goto L")


@pytest.mark.parametrize(
    ("first", "middle", "last", "merged"),
    [
        ("i8", "i32", "i64", True),
        ("i64", "i32", "u8", True),
        ("u8", "i32", "f64", True),
        ("f32", "f64", "i32", True),
        ("i32", "u32", "i64", False),
        ("i64", "i8", "i32", False),
        ("f64", "f32", "i32", False),
        ("i64", "f64", "i32", False),
        ("f64", "i32", "i8", False),
    ],
)
def test_merge_conversions(first, middle, last, merged):
    text = f"A: y:{middle} = ({middle}) x; z:{last} = ({last}) {{}}; *p = z; return 0"
    after = text.format("x" if merged else "y")
    rewrites(merge_conversions, text.format("y"), after, parameters=f"x:{first}, p:i64")


def test_a_truth_value_survives_a_bool():
    start = "A: x = a < b; y:u8 = (u8) x"
    rewrites(merge_conversions, f"{start}; z = (i32) y; return z", f"{start}; return x")


def test_fuse_comparisons():
    text = "A: x = a < b; {}; B: return 1; C: return 2"
    rewrites(fuse_comparisons, text.format("if x == 0 goto B else C"), text.format("if a < b goto C else B"))
    rewrites(fuse_comparisons, "A: x = a < b; y = x == 0; return y", "A: x = a < b; y = a >= b; return y")
    keeps(fuse_comparisons, "A: x = f < 1.0; y = x == 0; return y", parameters="f:f64")
