import pytest

from languages.c.typed import LinkedC
from nanopass import RunSettings
from tests.support.running import run_c
from tests.support.semantics import after, messages

MAIN = "int f(void); int main(void) { return f(); }"


def test_before_and_after():
    program = after(
        "link",
        "static int n = 1; inline int f(void) { return 10; } int main(void) { return f() + n; }",
        "static int n = 20; int f(void) { return n; }",
    )
    assert [(each.name, each.linkage) for each in program.definitions] == [
        ("n.1u", "internal"),
        ("f", "external"),
        ("main", "external"),
        ("n.2u", "internal"),
    ]
    assert LinkedC.run(program, RunSettings()).status == 21


def test_an_inline_definition_serves_if_there_is_no_other():
    inline = "inline int f(void) { static const int n = 7; return n; }"
    assert LinkedC.run(after("link", inline + MAIN, inline), RunSettings()).status == 7


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["int x = 1;", "int x = 2;"], "b.c:1:5: error: 'x' is defined in two files (see a.c:1:5)"),
        (["int x;", "int x;"], "b.c:1:5: error: 'x' is defined in two files (see a.c:1:5)"),
    ],
)
def test_duplicates(texts, expected):
    assert messages(*texts) == [expected]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ([MAIN], "a.c:1:38: error: 'f' is defined in none of the files, nor in the C library"),
        ([MAIN, "static int f(void) { return 0; }"], "a.c:1:38: error: 'f' is defined in none"),
        ([MAIN, "int f;"], "a.c:1:38: error: 'f' is a function in one file and a variable in another"),
        (["int prinft(); int main(void) { prinft(); prinft(); }"], "did you mean 'printf'?"),
        (["int puts = 1;"], "a.c:1:1: error: the program has no function 'main'"),
        (["extern int puts; int main(void) { return puts; }"], "'puts' is a function in the C library"),
    ],
)
def test_what_is_missing_matters_only_in_a_complete_program(texts, expected):
    assert messages(*texts) == []
    [message] = messages(*texts, complete=True)
    assert expected in message


def test_an_unused_inline_function_is_dropped_with_all_that_it_needs():
    text = "void missing(void); static inline void f(void) { missing(); } int main(void) {}"
    assert messages(text, complete=True) == []
    assert [each.name for each in after("link", text).definitions] == ["main"]


def test_an_unevaluated_name_needs_no_definition():
    assert messages("extern int x; int main(void) { return sizeof x; }", complete=True) == []


@pytest.mark.parametrize("stage", ["typecheck", "link"])
def test_a_weak_definition_gives_way(stage):
    weak = "__attribute__((weak)) int f(void) { return 1; } const int n __attribute__((weak)) = 10;"
    main = "int f(void); extern const int n; int main(void) { return f() + n; }"
    strong = "int f(void) { return 2; } const int n = 20;"
    programs = [(main, weak, weak), (weak, main, strong), (strong, weak, main)]
    assert [run_c(*texts, after=stage).status for texts in programs] == [11, 22, 22]
