from languages.quads import Const, Quads, Var
from languages.quads.operands import defined, has_effect, may_trap, replace_uses, retarget, successors, uses
from languages.quads.text.printer import show_quad

BODY = """function f(a, p:i64) {
L:  x = a / a; x = a / 2; x = p[a]; x = *p volatile; p[a] = a; copy p, p, 4; zero p, 4
    q:i64 = allocate(p); param a; x = call *p, 1; if a < a goto L; goto {L, M, L}[a]
M:  switch a {1: M} else L; return a }"""
QUADS = Quads.read(BODY).functions[0].body


def test_renaming_uses_reaches_every_operand_and_no_target():
    renamed = [replace_uses(quad, lambda old: Var(old.name.upper(), old.type)) for quad in QUADS]
    assert "".join(use.name for quad in renamed for use in uses(quad)) == "AAAPAPPAAPPPPPAAAAAA"
    assert [defined(quad) for quad in renamed] == [defined(quad) for quad in QUADS]
    assert show_quad(replace_uses(QUADS[1], lambda _: Const(3))) == "x = 3 / 3"


def test_retargeting_reaches_every_label():
    jumps = [retarget(quad, str.lower) for quad in QUADS if successors(quad)]
    assert [successors(jump) for jump in jumps] == [("l",), ("l", "m"), ("m", "l")]


def test_an_unchanged_quad_is_the_same_object():
    assert all(retarget(replace_uses(quad, lambda use: use), str) is quad for quad in QUADS)


def test_effects_and_traps():
    assert [has_effect(quad) for quad in QUADS[1:6]] == [False, False, False, True, True]
    assert [may_trap(quad) for quad in QUADS[1:6]] == [True, False, True, True, True]
