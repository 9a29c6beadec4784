"""Whose address escapes, and which accesses may overlap."""

import pytest

from languages.quads import FlowGraph, Store
from languages.quads.analysis import Aliases
from nanopass import find


def overlap(body, globals="global g[40]; global h[40]", name="main"):
    """Whether the last two stores may touch the same bytes."""
    text = f"{globals}\nfunction {name}(i, p:i64) {{ slot s[40]; slot t[40]; A: {body}; return 0 }}"
    program = FlowGraph.read(text)
    memory = Aliases(program).within(program.functions[0])
    return memory.may_overlap(*[memory.written_by(store) for store in find(program, Store)][-2:])


@pytest.mark.parametrize(
    "body",
    [
        "s[i] = 1; t[i] = 2",
        "g[i] = 1; h[i] = 2",
        "p[0] = 1; p[4] = 2",
        "s[i] = 1; *p = 2",
        "g[i] = 1; *p = 2",
        "q:i64 = &s + 8; r:i64 = q; *r = 1; *p = 2",
        "x = &s == p; s = 1; *p = 2",
    ],
)
def test_apart(body):
    assert not overlap(body)


@pytest.mark.parametrize(
    "body",
    [
        "s[i] = 1; s[4] = 2",
        "p[0] = 1; p[3] = 2",
        "q:i64 = &s + 8; *q = 1; s[8] = 2",
        "param &s; call f, 1; s = 1; *p = 2",
        "q:i64 = &s + 8; g = q; s = 1; *p = 2",
        "q:i64 = &s; q:i64 = &t; *q = 1; t = 2",
        "p:i64 = &s; *p = 1; s = 2",
        "q:i64 = &s; q:i64 = g; *q = 1; *p = 2",
        "q:i64 = &s ^ 0; *q = 1; s = 2",
        "q:i64 = 8 + &s; *q = 1; s[8] = 2",
        "d:i64 = &s - p; q:i64 = p + d; *q = 1; s = 2",
    ],
)
def test_may_overlap(body):
    assert overlap(body)


def test_a_global_escapes_through_data_or_to_other_units():
    assert overlap("g = 1; *p = 2", globals="global g; global h[8] = {0: &g}")
    assert overlap("g = 1; *p = 2", globals="export global g", name="f")
    assert not overlap("g = 1; *p = 2", globals="global g", name="f")
