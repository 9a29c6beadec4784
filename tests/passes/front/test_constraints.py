"""C's constraints, one small program each, in the three tables under constraints/. gcc checks the tables."""

from pathlib import Path

import pytest

from tests.support.running import needs_gcc
from tests.support.semantics import diagnostics, gcc_verdict, messages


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
        "void f(void) { int *x; } void g(void) { x = 1.5; x.a = 2; }",
        "int f; int f(void) { return f(); }",
        "struct s { int a; }; struct s { int b; }; int f(struct s *p) { return p->a; }",
        "struct s { int a; }; int f(union s *p) { return p->a; }",
        "void f(void) { ({ goto missing; }); }",
        "void f(int n) { int a[n]; case 1: ; }",
        "const int a = missing; int b = a;",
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


def test_one_run_reports_the_errors_of_all_the_passes_in_source_order():
    program = """
        int f(int n) {
            static int first = n + f(1), second = f(2);
            switch (n) { case 1: case 1: ; }
            n = *n;
            break;
            goto missing;
            return unknown;
        }
    """
    assert [each.position.line for each in diagnostics(program)] == [3, 3, 4, 5, 6, 7, 8]


def test_the_limit_on_errors_holds_for_the_passes_together():
    found = diagnostics("void f(int n) {\n" + "".join(f"*n;\nx{i};\n" for i in range(15)) + "}")
    assert [each.position.line for each in found[:-1]] == list(range(2, 22))
    assert found[-1].message == "stopping after 20 errors"
