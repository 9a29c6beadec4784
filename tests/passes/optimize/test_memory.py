"""Passes that move values out of memory and spare loads and stores."""

import pytest

from passes.optimize.memory.fold_offsets import fold_offsets
from passes.optimize.memory.index_globals import index_globals
from passes.optimize.memory.promote_slots import promote_slots
from passes.optimize.memory.remove_dead_stores import remove_dead_stores
from passes.optimize.memory.remove_redundant_loads import remove_redundant_loads
from passes.optimize.memory.resolve_slot_addresses import resolve_slot_addresses
from passes.optimize.memory.split_aggregates import split_aggregates
from tests.support.optimiser import keeps, rewrites


def test_resolve_slot_addresses():
    rewrites(
        resolve_slot_addresses,
        "slot s[8]; A: x:i64 = &s; y:i64 = x + 4; *y = 7; z = *x; return z",
        "slot s[8]; A: s[4] = 7; z = s; return z",
    )
    keeps(resolve_slot_addresses, "slot s; A: x:i64 = &s; *x = 1; x:i64 = p; *x = 2; return 0")


def test_split_aggregates():
    rewrites(
        split_aggregates,
        "slot s[8]; A: copy &s, p, 8; x = s[4]; zero &s, 8; return x",
        "slot s[8]; A: t1 = *p; s = t1; t2 = p[4]; s[4] = t2; x = s[4]; s = 0; s[4] = 0; return x",
    )


def test_bytes_that_pass_through_are_not_moved_as_floats():
    keeps(split_aggregates, "slot s; A: copy &s, p, 4; x:f32 = s; copy q, &s, 4; return 0")


def test_promote_slots():
    rewrites(
        promote_slots,
        "slot x; slot s[8]; A: x = a; s = b; s[4] = c; t:u32 = s[4]; u = x; return u",
        "A: x = a; s.1 = b; s.2 = c; t:u32 = (u32) s.2; u = x; return u",
    )


@pytest.mark.parametrize(
    "use",
    ["*p = &s", "s[a] = 1", "s = 1 volatile", "s[2] = 1", "s = 1.0:f32", "s[8] = 1", "param &s; call g, 1"],
)
def test_a_slot_stays_in_memory_if_its_address_matters(use):
    keeps(promote_slots, f"slot s[8]; A: {use}; x = s; return x")


def test_fold_offsets():
    start = "A: i = a + 1; j:i64 = (i64) i; k:i64 = j * 8"
    rewrites(
        fold_offsets,
        f"{start}; x = p[k]; return x",
        f"{start}; t1:i64 = (i64) a; t2:i64 = t1 * 8; t3:i64 = p + t2; x = t3[8]; return x",
    )


def test_an_unsigned_index_may_wrap_so_its_constant_stays():
    start = "A: i:u32 = u + 1; j:i64 = (i64) i"
    after = f"{start}; t1:i64 = p + j; x = *t1; return x"
    rewrites(fold_offsets, f"{start}; x = p[j]; return x", after, parameters="u:u32, p:i64")


def test_index_globals():
    start = "A: t:i64 = &g + p"
    rewrites(
        index_globals, f"{start}; x = *t; return x", f"{start}; x = g[p]; return x", globals="global g[40]"
    )


def test_remove_redundant_loads():
    text = "A: p[4] = a; if a < 0 goto B else C; B: {}; goto C; C: {}"
    rewrites(
        remove_redundant_loads, text.format("*p = 1", "y = p[4]; return y"), text.format("*p = 1", "return a")
    )
    keeps(remove_redundant_loads, text.format("*q = 1", "y = p[4]; return y"))


def test_a_load_in_a_loop_sees_the_stores_of_the_trip_before():
    keeps(remove_redundant_loads, "A: *p = 0; goto L; L: x = *p; y = x + 1; *p = y; goto L")


def test_remove_dead_stores():
    rewrites(
        remove_dead_stores,
        "slot s[40]; A: *p = 1; *p = 2; s[a] = 3; return 0",
        "slot s[40]; A: *p = 2; return 0",
    )


@pytest.mark.parametrize(
    "text",
    [
        "A: *p = 1; x = *q; *p = 2; return x",
        "A: *p = 1; call g, 0; *p = 2; return 0",
        "A: *p = 1 volatile; *p = 2; return 0",
        "A: *p = 1; *p = 2:i8; return 0",
        "slot s; A: s = 1; param &s; call g, 1; return 0",
        "slot s[40]; A: goto L; L: x = s[a]; *p = x; s[b] = 1; goto L",
    ],
)
def test_a_store_that_may_be_read_stays(text):
    keeps(remove_dead_stores, text)
