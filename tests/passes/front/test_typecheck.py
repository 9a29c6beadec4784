from pathlib import Path

import pytest

from languages.c import typed as c
from languages.c.oracle import run_gcc
from languages.c.types import compatible, spell
from nanopass import RunSettings, find, source_text
from tests.support.running import needs_gcc
from tests.support.semantics import FRONT_END, after, messages, shown_after

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.c"))


def evaluated(text: str) -> list[c.Expr]:
    return [statement.value for statement in find(after("typecheck", text), c.Evaluate)]


def test_before_and_after():
    shown = shown_after(
        "typecheck", "struct point { int x, y; }; int f(struct point *p) { return p[1].y + 2L; }"
    )
    assert "(Layout point 8 4 [(Field x int 0) (Field y int 4)])" in shown
    assert (
        '(Return (Binary + (Member (Subscript (Local p "struct point *") (Constant 1) "struct point") '
        "y 4 int) (Constant 2 long) long))"
    ) in shown


def test_the_course_example_of_scopes():
    uses = evaluated("void f(void) { int x; char y; { _Bool y; x; y; } x; y; }")
    assert [spell(use.type) for use in uses] == ["int", "_Bool", "int", "char"]


def test_the_course_example_of_a_typed_expression():
    [expression] = evaluated("""
        struct list { int info; struct list *next; };
        int f(struct list *);
        struct { struct list *c; } *b;
        int *a[11];
        void g(void) { *a[f(b->c)] + 2; }
    """)
    assert spell(expression.type) == "int"
    assert spell(expression.left.pointer.type) == "int *"


def test_the_course_example_of_a_hidden_type_name():
    uses = evaluated("""
        typedef struct { int x, y; } point_t; point_t origin;
        void f(void) { { int point_t; point_t; } point_t p; p; origin; }
    """)
    assert [spell(use.type) for use in uses] == ["int", "point_t", "point_t"]


def test_the_course_example_of_structs_that_are_alike_and_yet_different():
    a, b = evaluated("""
        struct A { int info; struct A *next; } a;
        struct B { int info; struct { int info; struct B *next; } *next; } b;
        void f(void) { a; b; }
    """)
    assert not compatible(a.type, b.type)


def test_an_initialiser_becomes_stores_at_offsets():
    tree = after("typecheck", "struct { int a[2]; char c, d; } x = { 1, 2, .d = 'z', .a[0] = 3 };")
    entries = [(entry.offset, entry.value.value, spell(entry.type)) for entry in find(tree, c.Entry)]
    assert entries == [(0, 3, "int"), (4, 2, "int"), (9, ord("z"), "char")]


def test_tentative_definitions_merge():
    tree = after("typecheck", "int a[]; int a[3]; extern int b; int c; int c = 1; int c;")
    assert sorted((each.name, each.size, len(each.entries)) for each in tree.definitions) == [
        ("a", 12, 0),
        ("c", 4, 1),
    ]


@pytest.mark.parametrize("declaration", ["", "int printf();"])
def test_a_library_function_without_a_prototype_is_called_as_it_expects(declaration):
    [call] = evaluated(declaration + ' void f(float x) { printf("%f", x); }')
    assert ([spell(type) for type in call.parameters], call.named) == (["char *", "double"], 1)


def test_the_programs_own_function_hides_the_librarys():
    [call] = find(after("typecheck", "void f(void) { sqrt(2); }", "int sqrt(int n) { return n; }"), c.Call)
    assert (spell(call.type), [spell(type) for type in call.parameters]) == ("int", ["int"])


def test_a_wrong_initialiser_does_not_hide_later_mistakes():
    assert len(messages('void f(void) { double d = "text"; *d; }')) == 2


@needs_gcc
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
def test_programs_print_what_gccs_do(path):
    source = source_text(path.read_text(encoding="utf-8"), path.name)
    expected = run_gcc(source)
    assert expected.trap is None
    for name in ("typecheck", "link"):
        pipeline = FRONT_END.until(name)
        outcome = pipeline.target.run(pipeline(source), RunSettings())
        assert outcome.stdout.decode().splitlines() == expected.stdout.decode().splitlines()
        assert (outcome.status, outcome.trap) == (expected.status, None)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.name)
@pytest.mark.parametrize("name", ["resolve", "typecheck", "link"])
def test_the_text_form_reads_back_and_keeps_the_invariants(path, name):
    language, tree = FRONT_END.until(name).target, after(name, path.read_text(encoding="utf-8"))
    language.verify(tree)
    assert language.read(language.show(tree), "tree") == tree


@pytest.mark.parametrize(
    "text",
    [
        "int x = " + " + ".join(["1"] * 5000) + ";",
        "int f(int x) { return " + " && ".join(["1"] * 2000 + ["x"] * 2000) + "; }",
        "void f(int x) { " + "if (x) x++; else " * 2000 + "; }",
        "void f(void) " + "{ int x; " * 1000 + "}" * 1000,
        "int a[] = {" + ", ".join(f"[{i}] = 1" for i in range(3000, 0, -1)) + "};",
    ],
    ids=["sum", "conjunction", "else-if", "blocks", "backward designators"],
)
def test_deep_and_long_input(text):
    assert messages(text) == []
