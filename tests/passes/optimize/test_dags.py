"""Into DAGs, the passes on them, and back."""

import pytest

from passes.optimize.dags.build_dags import build_dags
from passes.optimize.dags.flatten_dags import flatten_dags
from passes.optimize.dags.fold_constants import fold_constants
from passes.optimize.dags.order_nodes import order_nodes
from passes.optimize.dags.reduce_strength import reduce_strength
from passes.optimize.dags.remove_dead_nodes import remove_dead_nodes
from passes.optimize.dags.share_subexpressions import share_subexpressions
from tests.support.optimiser import keeps, rewrites


def test_build_dags():
    rewrites(
        build_dags,
        "A: t1 = -c; t2 = b * t1; t3 = -c; t4 = b * t3; a = t2 + t4; return a",
        "A: t1 = -c; t2 = b * t1; n1 = t2 + t2; t3 := t1; t4 := t2; a := n1; return n1",
    )


def test_assigning_an_operand_makes_a_different_node():
    rewrites(
        build_dags,
        "A: t1 = a + b; a = c; t2 = a + b; t3 = t1 * t2; return t3",
        "A: t1 = a + b; t2 = c + b; t3 = t1 * t2; a := c; return t3",
    )


@pytest.mark.parametrize(
    ("between", "killed"),
    [
        ("*q = 1", True),
        ("p[2] = 1", True),
        ("p[a] = 1", True),
        ("call g, 0", True),
        ("zero q, 8", True),
        ("p[4] = 1", False),
        ("s = 1", False),
    ],
)
def test_stores_and_calls_kill_the_loads_that_they_may_change(between, killed):
    start = f"slot s; A: x = *p; {between}"
    after = f"{start}; y = *p; return y" if killed else f"{start}; y := x; return x"
    rewrites(build_dags, f"{start}; y = *p; return y", after)


def test_a_renamed_pointer_still_points_into_its_slot():
    rewrites(
        build_dags,
        "slot s[8]; A: s[4] = 1; r:i64 = &s + 4; *r = 2; x = s[4]; r:i64 = &s; return x",
        "slot s[8]; A: s[4] = 1; n1:i64 = &s + 4; *n1 = 2; x = s[4]; r:i64 := &s; return x",
    )


def test_a_load_takes_the_value_just_stored():
    rewrites(build_dags, "A: *p = a; x = *p; return x", "A: *p = a; x := a; return a")


def test_volatile_loads_are_never_shared():
    text = "A: *p = a volatile; x = *p volatile; y = *p volatile; return y"
    rewrites(build_dags, text, text)


def test_fold_constants():
    rewrites(
        fold_constants,
        "A: n1 = 2147483647 + 1; n2 = -7 / 2; a := n2; if n1 < 0 goto B else C; B: return a; C: return 0",
        "A: a := -3; goto B; B: return a; C: return 0",
    )


def test_a_division_by_zero_is_left_to_trap():
    keeps(fold_constants, "A: n1 = 1 / 0; return n1")


def test_share_subexpressions():
    rewrites(
        share_subexpressions,
        "A: n1 = a * b; n2 = b * a; n3 = n1 - c; n4 = n2 - c; n5 = c - n2; b := n4; return n5",
        "A: n1 = a * b; n3 = n1 - c; n5 = c - n1; b := n3; return n5",
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("n = a * 8", "n = a << 3"),
        ("n = a * 2", "n = a + a"),
        ("n:u32 = u / 8", "n:u32 = u >> 3"),
        ("n:u32 = u % 8", "n:u32 = u & 7"),
        ("n:f64 = x / 4.0", "n:f64 = x * 0.25"),
        ("n:f64 = x / 3.0", "n:f64 = x / 3.0"),
        ("n = a / 2", "n = a / 2"),
        ("n = a % 2", "n = a % 2"),
    ],
)
def test_reduce_strength(before, after):
    rewrites(reduce_strength, f"A: {before}; return a", f"A: {after}; return a", parameters="a, u:u32, x:f64")


def test_remove_dead_nodes():
    rewrites(
        remove_dead_nodes,
        "A: n1 = a + b; n2 = n1 / c; n3 = *p volatile; a := n1; b := n2; goto B; B: return a",
        "A: n1 = a + b; n3 = *p volatile; a := n1; goto B; B: return a",
    )


def test_order_nodes_starts_with_the_operand_that_needs_more_registers():
    rewrites(
        order_nodes,
        "A: t1 = a + b; t2 = c + b; t3 = a - t2; n1 = t1 - t3; return n1",
        "A: t2 = c + b; t3 = a - t2; t1 = a + b; n1 = t1 - t3; return n1",
    )


def test_a_load_stays_before_a_store_but_a_step_waits():
    rewrites(
        order_nodes,
        "A: n1 = a + 1; x = *q; p[a] = 0; a := n1; return x",
        "A: x = *q; p[a] = 0; n1 = a + 1; a := n1; return x",
    )


def test_flatten_dags():
    rewrites(
        flatten_dags,
        "A: n1 = a + 1; a := n1; b := a; c := 0; goto B; B: return b",
        "A: b = a; a = a + 1; c = 0; goto B; B: return b",
    )


def test_an_old_value_is_not_saved_over_an_operand():
    rewrites(
        flatten_dags,
        "A: n1 = a + b; a := b; b := n1; goto B; B: return a",
        "A: t1 = b; b = a + b; a = t1; goto B; B: return a",
    )


def test_attached_names_are_set_all_at_once_and_after_the_exit_has_read_its_leaves():
    rewrites(
        flatten_dags,
        "A: a := b; b := a; goto B; B: return a",
        "A: t1 = a; a = b; b = t1; goto B; B: return a",
    )
    rewrites(flatten_dags, "A: a := 0; return a", "A: t1 = a; a = 0; return t1")
