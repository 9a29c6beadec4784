"""Passes over the call graph."""

import pytest

from nanopass import source_text
from passes.optimize.calls.eliminate_tail_calls import eliminate_tail_calls
from passes.optimize.calls.inline_functions import inline_functions
from passes.optimize.calls.remove_unused_functions import remove_unused_functions
from passes.pipelines import c_pipeline
from tests.support.optimiser import keeps, rewrites

TWICE = "function twice(n) { A: t = n + n; return t }\n"


def test_eliminate_tail_calls():
    rewrites(
        eliminate_tail_calls,
        "A: if b == 0 goto X else R; R: t = a % b; param b; param t; r = call f, 2; return r; X: return a",
        "B1: goto A; A: if b == 0 goto X else R; R: t = a % b; a = b; b = t; goto A; X: return a",
        parameters="a, b",
    )


@pytest.mark.parametrize(
    "text",
    [
        "A: if p == 0 goto X else B; B: param p; r = call f, 1; s = r + 1; return s",
        "A: if p == 0 goto X else B; B: param p; r = call f, 1; return 1",
        "slot s; A: if p == 0 goto X else B; B: param &s; r = call f, 1; return r",
    ],
)
def test_a_call_that_needs_the_frame_stays(text):
    keeps(eliminate_tail_calls, f"{text}; X: return 0", parameters="p:i64")


def test_recursion_without_a_base_case_is_left_to_overflow():
    keeps(eliminate_tail_calls, "A: param a; r = call f, 1; return r", parameters="a")


def test_inline_functions():
    rewrites(
        inline_functions,
        TWICE + "function f(x) { A: param x; y = call twice, 1; return y }",
        TWICE + "function f(x) { A: n1 = x; goto B1; B1: t1 = n1 + n1; y = t1; goto B2; B2: return y }",
    )


def test_a_recursive_function_is_not_inlined():
    keeps(inline_functions, "function f(x) { A: param x; y = call f, 1; z = y + 1; return z }")


def test_a_call_with_the_wrong_signature_is_not_inlined():
    keeps(inline_functions, TWICE + "function f(x) { A: y = call twice, 0; return y }")


def test_a_trap_outside_loops_keeps_its_line_and_call_stack():
    pipeline = c_pipeline().until("optimize")
    text = "static int divide(int a, int b) {\n  return a / b;\n}\nint main(void) { return divide(1, 0); }"
    trap = pipeline.target.run(pipeline(source_text(text))).trap
    assert trap.position.line == 2
    assert [function for function, _ in trap.calls] == ["divide", "main"]


def test_an_inlined_trap_keeps_its_line():
    pipeline = c_pipeline().until("optimize")
    text = "static int at(int *p, int i) {\n  return p[i];\n}\nint main(void) {\n"
    text += "int *volatile v = 0, *p = v, s = 0; for (int i = 0; i < 9; i++) s += at(p, i); return s; }"
    assert pipeline.target.run(pipeline(source_text(text))).trap.position.line == 2


def test_remove_unused_functions():
    used = "global table[8] = {0: &g}\nfunction g() { A: return 1 }\nexport function f() { A: return 2 }\n"
    rewrites(remove_unused_functions, used + "function h() { A: x = call h, 0; return x }", used)
