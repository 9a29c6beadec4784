"""The passes that the back ends share, before and after."""

import pytest

from languages.machine import ScalarQuads, Trees
from languages.quads import Quads
from nanopass import RunSettings, height
from passes.backend.expand_block_moves import expand_block_moves
from passes.backend.form_trees import form_trees
from passes.backend.linearise import linearise
from passes.backend.pack_variadic_arguments import pack_variadic_arguments


def after(the_pass, text):
    return the_pass.apply(the_pass.source.read(text), verify=True).tree


def test_linearise():
    before = """function f(a, b) {
        B1: if a < b goto B2 else B3
        B2: a = b; goto B3
        B3: if a == 0 goto B2 else B4
        B4: if a == 1 goto B2 else B3
    }"""
    assert after(linearise, before) == Quads.read(
        """function f(a, b) {
            ifFalse a < b goto B3
        B2: a = b
        B3: if a == 0 goto B2
            if a == 1 goto B2
            goto B3
        }"""
    )


def test_pack_variadic_arguments():
    before = """
    function first(n) as (i32, ...) { p:i64 = unnamed(); x = *p; return x }
    function main(a) { param 2; param a; param 0.5; r = call first, 3 as (i32, ..., i32, f64); return r }"""
    assert after(pack_variadic_arguments, before) == Quads.read(
        """
        function first(n, rest1:i64) { p:i64 = rest1; x = *p; return x }
        function main(a) {
            slot unnamed1[16] align 8
            wide1:i64 = (i64) a; unnamed1 = wide1; unnamed1[8] = 0.5
            param 2; param &unnamed1; r = call first, 2; return r
        }"""
    )


def test_printf_without_a_prototype_is_still_variadic():
    text = """constant format[3] align 1 = {0: "%d"}
    function main() { param &format; param 7; r = call printf, 2 as (i64, i32); return 0 }"""
    assert pack_variadic_arguments.target.run(after(pack_variadic_arguments, text)).stdout == b"7"


def test_a_small_block_is_moved_in_pieces():
    before = "function f(p:i64, q:i64) { copy p, q, 12; zero q, 3; return 0 }"
    assert after(expand_block_moves, before) == Quads.read(
        """function f(p:i64, q:i64) {
            t1:i64 = *q; *p = t1; t2 = q[8]; p[8] = t2
            *q = 0:i16; q[2] = 0:i8; return 0
        }"""
    )


@pytest.mark.parametrize("size", [0, 7, 127, 128, 143, 1000])
def test_exactly_the_block_changes(size):
    text = f"""global a[1100] = {{0: "{"a" * 1099}"}}; global b[1100] = {{0: "{"b" * 1099}"}}
    function main() {{
        copy &a, &b, {size}; param &a; call puts, 1
        zero &b, {size}; n:i64 = &b + {size}; param n; call puts, 1; param &b; call puts, 1; return 0
    }}"""
    program = after(expand_block_moves, text)
    rest = 1099 - size
    assert ScalarQuads.run(program).stdout.decode().splitlines() == [
        "b" * size + "a" * rest,
        "b" * rest,
        "" if size else "b" * rest,
    ]
    assert ScalarQuads.size(program) < 80


def trees(body):
    (function,) = after(form_trees, f"function f(p:i64, a, b) {{ {body} }}").functions
    return " ".join(Trees.show(function).split()).partition("[] [")[2].replace("(Var p i64)", "p")[:-2]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "t = *p; u = t + 1; *p = u; return a",
            "(Put p (Operation + i32 (Fetch i32 p) (Const 1))) (Return (Var a))",
        ),
        (  # a value that is read twice is computed once
            "t = a + b; u = t * t; return u",
            "(Assign (Var t) (Operation + i32 (Var a) (Var b))) "
            "(Assign (Var u) (Operation * i32 (Var t) (Var t))) (Return (Var u))",
        ),
        (  # the right operand was computed first, and still is
            "t = - a; u = - b; a = u - t; return a",
            "(Assign (Var t) (UnaryOperation - i32 (Var a))) "
            "(Assign (Var a) (Operation - i32 (UnaryOperation - i32 (Var b)) (Var t))) "
            "(Return (Var a))",
        ),
        (  # but a load may sink
            "t = *p; u = - b; a = u - t; return a",
            "(Assign (Var a) (Operation - i32 (UnaryOperation - i32 (Var b)) (Fetch i32 p))) "
            "(Return (Var a))",
        ),
    ],
)
def test_form_trees(body, expected):
    assert trees(body) == expected


@pytest.mark.parametrize("between", ["*p = 0", "p = p + 4", "call f, 0", "L: if a < b goto L"])
def test_a_load_stays_before_what_could_change_it(between):
    assert trees(f"t = *p; {between}; a = t + 1; *p = a; return a").startswith(
        "(Assign (Var t) (Fetch i32 p))"
    )


def test_a_volatile_load_stays_a_statement():
    assert trees("t = *p volatile; a = t + 1; return a").startswith("(VolatileFetch (Var t) p)")


def test_a_long_sum_makes_shallow_trees_that_still_run():
    program = after(form_trees, "x = a + 1\n" + "x = x + 1\n" * 999)
    assert height(program) < 50
    assert Trees.run(program, RunSettings(inputs={"a": 5})).values == {"x": 1005}
