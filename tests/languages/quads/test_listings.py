"""Listings typed from a course read in as they are, and run."""

import pytest

from languages.quads import Input, Quads
from nanopass import CompileError, RunSettings, find


def values(text, **inputs):
    outcome = Quads.run(Quads.read(text), RunSettings(inputs=inputs, max_steps=10_000))
    assert outcome.trap is None
    return outcome.values


def test_a_listing_becomes_main():
    assert Quads.show(Quads.read("t1 = a * 4; x = v[t1]")) == (
        "export global v[4096] align 8\n"
        "\n"
        "export function main() {\n"
        "    a = input a\n"
        "    t1 = a * 4\n"
        "    x = v[t1]\n"
        "    output x\n"
        "    return 0\n"
        "}\n"
    )


def test_the_square_of_a_sum():
    text = "t1 = a * a; t2 = a * b; t3 = 2 * t2; t4 = t1 + t3; t5 = b * b; t6 = t4 + t5; X = t6"
    assert values(text, a=3, b=4) == {"X": 49}
    assert values(text + "\noutput t2, a", a=3, b=4) == {"t2": 12, "a": 3}
    assert values(text + "\noutput") == {}


@pytest.mark.parametrize(
    "text",
    [
        "s = 0\nL: s = s + n\nn = n - 1\nif n > 0 goto L",
        "(1) s := 0\n(2) s := s + n\n(3) n := n - 1\n(4) if n <> 0 goto (2)",
        "100: s = 0\n101: ifFalse n goto 105\n102: s = s + n\n103: n = n - 1\n104: goto 101",
        "1. s ← 0\n2. s ← s + n  # add\n3. n ← n − 1\n4. IF n ≥ 1 THEN GOTO 2",
        "\ufeffs = 0 /* the\r\nsum */\r\nL:\r\n\ts = s + n; n = n + -1 // down\r\n\tif (n) goto L",
        "1) s = 0; 2) if n = 0 goto 4; s = s + n; t1 = minus 1; n = n + t1; 3) goto 2",
    ],
)
def test_the_spellings_of_courses(text):
    assert values(text, n=4) == {"s": 10, "n": 0}


def test_only_names_that_are_read_before_they_are_set_are_inputs():
    program = Quads.read("x = a; if x goto L; y = 1; L: z = x")
    assert {quad.name for quad in find(program, Input)} == {"a", "y"}


def test_arrays_and_pointers():
    assert values("t1 = 4 * i; a[t1] = 7; t2 = addr(a) - 4; t3 = t1 + 4; x = t2[t3]", i=2) == {"x": 7}
    assert values("p = &y; *p = 5; x = y + 1; q = &p; r = *q; z = *r") == {"x": 6, "y": 5, "z": 5}
    assert values("p = &y; x = *p", y=9) == {"x": 9, "y": 9}


def test_fractions_make_a_variable_real():
    assert values("t1 = n * 0.5; x = t1 + 1; k = (int) x; h = n / 2", n=3) == {"x": 2.5, "k": 2, "h": 1}


def test_a_param_passes_the_value_of_its_moment():
    text = "function sub(a, b) { c = a - b; return c }\nparam n; n = n + 1; param n; x = call sub, 2"
    assert values(text, n=5) == {"n": 6, "x": -1}


def test_the_library_is_at_hand():
    text = 'constant text[4] = {0: "%d!"}\nparam &text; param 42; call printf, 2; return 3'
    outcome = Quads.run(Quads.read(text))
    assert (outcome.stdout, outcome.status) == (b"42!", 3)


def test_a_step_is_a_quad_and_the_trace_shows_each():
    lines = []
    outcome = Quads.run(Quads.read("L: x = x + 2; if x < 3 goto L"), RunSettings(trace=lines.append))
    assert [" ".join(line.split()) for line in lines[1:3]] == [
        "main: x = x + 2 // 2",
        "main: if x < 3 goto L",
    ]
    assert outcome.steps == len(lines) == 7


def test_an_index_outside_a_jump_table_traps():
    assert "out of range" in Quads.run(Quads.read("goto {A}[1]; A: x = 1")).trap.message


@pytest.mark.parametrize(
    ("text", "x"),
    [
        ("a[0] = 0.1; x = a[0]", 0.1),
        ("a[0] = 1.5; a[4] = 2; t1 = a[0]; t2 = a[4]; x = t1 + t2", 3.5),
        ("t1 = 4 * i; a[0] = 1.5; a[t1] = 2.5; x = a[0]", 1.5),
        ("a[0] = 3; x = a[0]; x = x * 0.5", 1.5),
        ("p = &y; *p = 1.5; x = y", 1.5),
        ("y = 1.5; p = &y; x = *p", 1.5),
        ("global a[16] = {0: 0.5}; a[8] = 2; x = a[8]", 2.0),
        ("t1 = inttofloat(60); t2 = inttoreal i; x = t2 / t1", 1 / 60),
    ],
)
def test_memory_holds_the_fractions_that_it_is_given(text, x):
    assert values(text, i=1)["x"] == x


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("print x", "'output x' shows"),
        ("read x", "--set"),
        ("x = a and b", "write '&'"),
        ("if a < b || c goto L", "one 'if' for each"),
        ("x = f(a)", "then 'call f, n'"),
        ("*p = 1.5", "no known type"),
        ("global a[8] = {0: 1}; a[4] = 1.5", "'a' holds integers"),
        ("function main() -> f64 { return 1.5 }", "must return an integer"),
    ],
)
def test_an_error_says_what_to_write(text, advice):
    with pytest.raises(CompileError, match=advice):
        Quads.read(text)
