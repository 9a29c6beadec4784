"""The course's scheme, line for line."""

from pathlib import Path

import pytest

from languages.c.typed import LinkedC
from languages.rcma import BaseRCMa
from nanopass import CompileError, source_text
from passes.pipelines import c_pipeline
from tests.support.rcma import lines

PIPELINE = c_pipeline(scheme="textbook")


def listing(source):
    return lines(BaseRCMa.show(PIPELINE(source_text(source))))


def code_of(statement):
    """With x, y and z in R1 to R3."""
    return listing(f"int g(int, int); void f(void) {{ int x, y, z; {statement} }}")[5:-1]


@pytest.mark.parametrize(
    ("statement", "code"),
    [
        ("x = y + z * 3;", "move R4 R2; move R5 R3; loadc R6 3; mul R5 R5 R6; add R4 R4 R5; move R1 R4"),
        ("-5;", "loadc R4 5; neg R4 R4"),
        ("1 + 2;", "loadc R4 1; loadc R5 2; add R4 R4 R5"),
        ("!(x < y);", "move R4 R1; move R5 R2; le R4 R4 R5; not R4 R4"),
        ("if (x) y; else z;", "move R4 R1; jumpz R4 A; move R4 R2; jump B; A: move R4 R3; B:"),
        ("if (x) y;", "move R4 R1; jumpz R4 A; move R4 R2; A:"),
        ("while (x) y;", "A: move R4 R1; jumpz R4 B; move R4 R2; jump A; B:"),
        ("for (1; x; z) y;", "loadc R4 1; A: move R4 R1; jumpz R4 B; move R4 R2; move R4 R3; jump A; B:"),
        (
            "g(x, 2);",
            """loadc R4 _g; move R5 R1; loadc R6 2; move R-1 R5; move R-2 R6
               saveloc R1 R3; mark; call R4; restoreloc R1 R3; move R4 R0""",
        ),
        (
            "switch (x) { case 5: y; break; case 7: z; }",
            """move R4 R1; loadc R5 5; geq R6 R4 R5; jumpz R6 D; sub R4 R4 R5
               loadc R5 3; geq R6 R4 R5; jumpz R6 E; D: loadc R4 3; E: jumpi R4 F
               B: move R4 R2; jump A; C: move R4 R3; jump A
               F: jump B; jump A; jump C; jump A; A:""",
        ),
    ],
)
def test_the_table_of_the_scheme(statement, code):
    assert code_of(statement) == lines(code)


def test_parameters_follow_the_locals():
    assert listing("int f(int a, int b) { int x; return b; }") == lines(
        """loadc R1 _main; mark; call R1; halt
           _f: move R2 R-1; move R3 R-2; move R4 R3; move R0 R4; return; return"""
    )


def test_the_factorial_is_the_course_listing():
    source = """
        int fac(int x) { if (x <= 0) return 1; else return x * fac(x - 1); }
        int main(void) { return fac(2) + fac(1); }
    """
    assert listing(source) == lines((Path(__file__).parents[3] / "examples" / "factorial.rcma").read_text())


@pytest.mark.parametrize(
    "body",
    [
        *[f"return a {operator} b;" for operator in ("/", "%", "!=", "&&", "||", "^", ",")],
        "return (a << 3) + (b >> 1) + (a >> (b & 3)) + (1 << (a & 3)) + ~a;",
        "int n = a++; n -= --b; n *= a; return (n && ++a) + (b || --a) + a;",
        "int n = 0; do { if (++n & 1) continue; a += n; } while (n < b); return a;",
        "int n = 0; again: if (n++ < a) goto again; return b ? n : -n;",
        "switch (a) { case 2: b++; case 3: break; default: b = 9; case -7: b *= 2; } return b;",
        "switch (a) { case 7: return 1; case -2000000000: return 2; case 0: b++; } switch (b); return b;",
        "for (;;) { switch (a++) { case 7: continue; case 9: return b; } b++; }",
    ],
)
def test_what_has_no_instruction_has_the_meaning_of_c(body):
    calls = " ".join(f"putchar(f({a}, {b}));" for a in (-7, 0, 2, 7) for b in (-3, 2, 5))
    source = source_text(f"int putchar(int); int f(int a, int b) {{ {body} }} int main(void) {{ {calls} }}")
    expected = LinkedC.run(PIPELINE.until("link")(source)).stdout
    code = PIPELINE(source)
    BaseRCMa.verify(code)
    assert len(expected) == 12
    assert BaseRCMa.run(code).stdout == expected


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("int g;", "a global variable"),
        ("void f(void) { char c; }", "the type 'char'"),
        ("void f(int *p) {}", r"the type 'int \*'"),
        ("long f(void) { return 1; }", "the type 'long'"),
        ("int f(int a) { return a < 0.5; }", "the type 'double'"),
        ("int f(int a) { return *&a; }", "a pointer"),
        ("int f(int a) { static int n; return a; }", "a static variable"),
        ("int f(int a, ...) { return a; }", "a variadic function"),
        ('int printf(const char *, ...); void f(void) { printf("x"); }', "the variadic function 'printf'"),
    ],
)
def test_what_is_outside_the_scheme_is_named(source, fault):
    with pytest.raises(CompileError, match=rf":1:\d+: error: {fault} is outside the textbook scheme"):
        PIPELINE(source_text(source))
