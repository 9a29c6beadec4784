"""C's constraints, one small program each, in the three tables under constraints/. gcc checks the tables."""

from pathlib import Path

import pytest

from tests.support.semantics import diagnostics, gcc_verdict, messages, needs_gcc


def table(name: str) -> list[list[str]]:
    lines = (Path(__file__).parent / "constraints" / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return [line.split(" ⟹ ") for line in lines if line and not line.startswith("#")]


@pytest.mark.parametrize(("program", "fragment"), table("errors"))
def test_error(program, fragment):
    [found] = [each for each in diagnostics(program) if each.severity == "error"]
    assert fragment in found.message
    assert found.position.file == "a.c"


@pytest.mark.parametrize(("program", "fragment"), table("warnings"))
def test_warning(program, fragment):
    [found] = diagnostics(program)
    assert found.severity == "warning"
    assert fragment in found.message
    assert found.position.file == "a.c"


@pytest.mark.parametrize("program", [row[0] for row in table("silent")])
def test_silence(program):
    assert messages(program) == []


@needs_gcc
@pytest.mark.parametrize(
    ("name", "verdict"), [("errors", "error"), ("warnings", "warning"), ("silent", "silent")]
)
def test_gcc_agrees_with_the_table(name, verdict):
    assert [row[0] for row in table(name) if gcc_verdict(row[0]) != verdict] == []


def test_one_run_reports_every_statement_with_a_mistake():
    program = """
        int f(int *p, double d) {
            if (*d)
                p = d;
            return d % 2;
        }
        int g(void) { return f(0); }
    """
    assert [each.position.line for each in diagnostics(program)] == [3, 4, 5, 7]


@pytest.mark.parametrize(
    "program",
    [
        "void f(void) { x = 1; x = 2; x++; }",
        "void f(void) { struct s x; x.a = 1; x.b = 2; }",
        "long short x; int f(void) { return *x; }",
        "typedef long short t; t x; t f(t y) { return x + y; }",
        "struct s { void a; int b; } x = {1, 2}; void f(void) { x.a = 1; x.b = 2; }",
        "void f(int n) { int x = ({ *n; }); x++; }",
        "void f(int *p) { switch (p) { case 1: break; } }",
        "int f(void, int); int f(int a) { return f(a); }",
        "void f(int n) { switch (n) { case 9 ... 2000000000: case 1: case 2 ... 3: ; } }",
        "int x; enum { A = x, B }; int a[B], b[A];",
    ],
)
def test_one_mistake_gives_one_message(program):
    assert len(messages(program)) == 1


@pytest.mark.parametrize(
    ("program", "fragment"),
    [
        ("char a[1L << 31];", "over the limit of 1,073,741,824"),
        ("void f(void) { char a[1L << 31]; }", "over the limit of 1,073,741,824"),
        ("int a[] = {[1L << 40] = 1};", "over the limit of 1,073,741,824"),
        pytest.param("int a" + "[1]" * 600 + ";", "more than 512 parts", id="dimensions"),
        pytest.param(
            "typedef int t0;" + "".join(f"typedef void t{i + 1}(t{i} *, t{i} *);" for i in range(60)),
            "more than 512 parts",
            id="doubling typedefs",
        ),
        ("void f(int n) { _Alignas(32) int a[n]; }", "an alignment over 16 is not supported"),
        ("_Alignas(8192) int x;", "over the limit of 4096"),
        ("char a[] = {[0 ... 1 << 29] = 1};", "more than 262,144 elements"),
        ("void f(int n) { switch (n) { case 0 ... 1 << 30: ; } }", "more than 262,144"),
        ("void f(void) { __builtin_frobnicate(); }", "'__builtin_frobnicate' is not supported"),
    ],
)
def test_limits_are_refused_by_name(program, fragment):
    [message] = messages(program)
    assert "error" in message
    assert fragment in message
