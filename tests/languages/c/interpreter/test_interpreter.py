"""The reference interpreter, and with it the interpreter of quads, on C."""

from pathlib import Path

import pytest

from tests.support.running import TO_QUADS, behaviour, files, gcc_outcome, needs_gcc, run_c

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.c"))
both_interpreters = pytest.mark.parametrize("after", ["typecheck", "lower-to-quads"])


@needs_gcc
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_every_stage_does_what_gcc_does(path):
    text = path.read_text()
    expected = behaviour(gcc_outcome(text))
    runnable = [stage for stage in TO_QUADS.stages(files(text)) if stage.language.interpreter]
    assert len(runnable) > 20
    for stage in runnable:
        assert behaviour(stage.language.run(stage.tree)) == expected, stage.label


def test_runs_files_that_are_not_yet_linked():
    first = "static int n = 1; extern int m; inline int f(void) { return 0; } int g(void);"
    second = "static int n = 20; int m = 100; int f(void) { return 4; } int g(void) { return n; }"
    assert run_c(first + "int main(void) { return n + m + f() + g(); }", second).status == 125


@both_interpreters
def test_a_trap_names_its_line_and_the_calls(after):
    text = """int putchar(int);
        static int divide(int a, int b) {
            return 1 +
                a / b;
        }
        int twice(int n) { putchar('x'); return 2 * divide(1, n); }
        int main(void) {
            return twice(0);
        }"""
    outcome = run_c(text, after=after)
    assert (outcome.trap.message, outcome.trap.position.line, outcome.stdout) == ("division by zero", 4, b"x")
    calls = [(name.split(".")[0], place.line) for name, place in outcome.trap.calls]
    assert calls == [("divide", 4), ("twice", 6), ("main", 8)]
    assert not outcome.inconclusive


@both_interpreters
@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return *(int *)0;", "bad address: null pointer"),
        ("struct { int a, b; } *p = 0; p->b = 1;", "bad address: null pointer plus 4"),
        ("return ((int (*)(void))8)();", "call of 0x8, which is no function"),
        ("for (;;);", "step limit of 1000 reached"),
        ("again: goto again;", "step limit of 1000 reached"),
        ("long n = -1; char a[n]; return a[0];", "stack overflow"),
    ],
)
def test_traps(after, body, message):
    trap = run_c(f"\nint main(void) {{ {body} }}", after=after, max_steps=1000).trap
    assert (trap.message, trap.position.line) == (message, 2)


@both_interpreters
def test_a_call_may_disagree_with_its_callee(after):
    caller = "int few(), many(), nothing(); int main(void) { nothing(1.5); few(); return many(7, 8, 9); }"
    callees = "void nothing(long n) {} int few(double a) { return a; } int many(int a) { return a; }"
    assert behaviour(run_c(caller, callees, after=after)) == (None, 7, [b""])


@both_interpreters
def test_deep_recursion_works_and_endless_recursion_stops(after):
    text = "int depth(int n) { return n ? 1 + depth(n - 1) : 0; } int main(void) { return depth(N) == N; }"
    assert run_c(text.replace("N", "100000"), after=after).status == 1
    endless = run_c(text.replace("N", "-1"), after=after)
    assert (endless.trap.message, endless.inconclusive) == ("stack overflow", True)


def test_deep_expressions():
    assert run_c("int main(void) { int x = 1; return " + " + ".join(["x"] * 3000) + " == 3000; }").status == 1


def test_the_trace_names_each_statement():
    lines = []
    run_c("int main(void) {\nint i = 1;\nwhile (i)\ni--;\nreturn 0; }", trace=lines.append)
    assert [line.split(":")[1] for line in lines] == ["2", "3", "4", "3", "5"]
