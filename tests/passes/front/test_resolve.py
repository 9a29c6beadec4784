import pytest

from languages.c import syntax as s
from languages.c.resolved import ImplicitFunction, Linked, Reference
from nanopass import find
from tests.support.semantics import after


def names(*texts: str) -> str:
    """Every declared and used name after `resolve`, in order."""
    found = find(after("resolve", *texts), s.Named, Linked, Reference, ImplicitFunction)
    return " ".join(node.name for node in found)


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("void f(void) { int x; char y; { _Bool y; x; y; } x; y; }", "f x y y.1 x y.1 x y"),
        ("int x; int f(int x) { { extern int x; x; } return x; }", "x f x.1 x x x.1"),
        ("void f(int x) { { int x = x; } }", "f x x.1 x.1"),
        ("void f(int x) { { int x[x]; } }", "f x x.1 x"),
        ("void f(int i) { for (int i = 0; i; ) { int i; } i; }", "f i i.1 i.1 i.2 i"),
        ("void f(int x) {} void g(int x) {}", "f x g x"),
        ("void f(void) { static int n; { static int n; n; } n; }", "f n.f n.f.1 n.f.1 n.f"),
        ("void f(void) { { int puts; } puts(); }", "f puts.1 puts"),
        ("enum { A }; int f(int A) { return A; }", "f A.1 A.1"),
    ],
)
def test_each_declared_thing_gets_its_own_name(before, expected):
    assert names(before) == expected


def test_a_static_name_is_kept_apart_only_from_a_namesake_in_another_file():
    assert names("static int x, y;", "int x;") == "x.1u y x"


def test_tags_are_unique_in_the_program():
    tree = after(
        "resolve",
        "struct s { struct s *next; }; void f(void) { struct s *outer; struct s; struct s *inner; }",
        "struct s *other; typedef struct { int a; } point; struct { int a; } nameless;",
    )
    tags = [struct.tag for struct in find(tree, s.StructOrUnion)]
    assert tags == ["s", "s", "s", "s.1", "s.1", "s.2", ".point", ".1"]
