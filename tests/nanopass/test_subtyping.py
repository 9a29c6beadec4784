import itertools
from random import Random

import pytest

from nanopass import CompileError
from nanopass.subtyping import Named, TypeSystem, read_type


def system(**definitions):
    return TypeSystem(
        {name: read_type(text) for name, text in definitions.items()},
        widen=[("char", "int"), ("int", "real")],
    )


def test_recursive_types_are_equal_if_they_unfold_alike():
    types = system(A="struct {int info; A *next}", B="struct {int info; struct {int info; B *next} *next}")
    derivation = types.equal(Named("A"), Named("B"))
    assert derivation and str(derivation).splitlines()[-1].strip() == "✓ A = B   [assumed]"


COURSE = system(
    R1="{int a; R1(R1) f}",
    S1="{int a; int b; S1(S1) f}",
    R2="{int a; R2(S2) f}",
    S2="{int a; int b; S2(R2) f}",
)


def test_the_course_records():
    assert COURSE.subtype(Named("S2"), Named("S1")) and COURSE.subtype(Named("S2"), Named("R1"))
    failed = COURSE.subtype(Named("S1"), Named("R1"))
    assert not failed and failed.cause.rule == "only one has a member 'b'"
    assert "✗ R1 ≤ S1" in str(failed)


@pytest.mark.parametrize(
    ("left", "right", "subtype", "equal"),
    [
        ("char", "real", True, False),
        ("real", "int", False, False),
        ("{int a; int b}", "{int b; int a;}", True, True),
        ("{int a; int b}", "{real a}", True, False),
        ("int(real)", "real(int)", True, False),
        ("int(int)", "int(real)", False, False),
        ("int(int)", "int(int, int)", False, False),
        ("int*", "real*", False, False),
        ("int[1..3]", "int[0..2]", False, False),
        ("{}", "int", False, False),
    ],
)
def test_each_rule(left, right, subtype, equal):
    pair = read_type(left), read_type(right)
    assert (bool(COURSE.subtype(*pair)), bool(COURSE.equal(*pair))) == (subtype, equal)


def test_subtyping_is_a_partial_order_up_to_equality():
    random = Random(0)
    names = [Named(name) for name in "ABCDE"]
    related = 0
    for _ in range(40):
        forms = ["{{}}", "{{{} x}}", "{{{} x; {} y}}", "{{{} x; int y}}", "{}({})"]
        types = system(
            **{name.name: random.choice(forms).format(*random.choices("ABCDE", k=2)) for name in names}
        )
        below = {(a, b) for a in names for b in names if types.subtype(a, b)}
        related += len(below) - len(names)
        for a, b, c in itertools.product(names, repeat=3):
            assert (a, c) in below or not {(a, b), (b, c)} <= below
            assert bool(types.equal(a, b)) == ({(a, b), (b, a)} <= below)
    assert related > 50


def test_shared_parts_are_compared_once_however_deep():
    chains = {f"{side}{n}": f"{{{side}{n + 1} l; {side}{n + 1} r}}" for side in "AB" for n in range(700)}
    assert system(**chains, A700="int", B700="int").equal(Named("A0"), Named("B0"))


@pytest.mark.parametrize(
    ("definitions", "message"),
    [
        ({"List": "{Lisp next}"}, "did you mean 'List'"),
        ({"A": "B", "B": "A"}, "only a name for itself"),
        ({"A": "{int}"}, "expected"),
    ],
)
def test_bad_definitions(definitions, message):
    with pytest.raises(CompileError, match=message):
        system(**definitions)
