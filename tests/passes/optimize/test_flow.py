"""Passes over the shape of the flow graph."""

from passes.optimize.flow.build_blocks import build_blocks
from passes.optimize.flow.coalesce_copies import coalesce_copies
from passes.optimize.flow.duplicate_tails import duplicate_tails
from passes.optimize.flow.invert_branches import invert_branches
from passes.optimize.flow.lay_out_blocks import lay_out_blocks
from passes.optimize.flow.merge_blocks import merge_blocks
from passes.optimize.flow.pack_temporaries import pack_temporaries
from passes.optimize.flow.remove_unreachable_blocks import remove_unreachable_blocks
from passes.optimize.flow.thread_jumps import thread_jumps
from passes.optimize.flow.thread_known_tests import thread_known_tests
from tests.support.optimiser import keeps, rewrites


def test_build_blocks():
    rewrites(
        build_blocks,
        "if a < b goto L; a = b; L: ifFalse a goto L; return a",
        "B1: if a < b goto L else B2; B2: a = b; goto L; L: if a != 0 goto B3 else L; B3: return a",
    )


def test_a_loop_at_the_start_gets_an_entry_block():
    rewrites(build_blocks, "L: a = a + 1; goto L", "B1: goto L; L: a = a + 1; goto L")


def test_remove_unreachable_blocks():
    rewrites(remove_unreachable_blocks, "A: return 1; B: a = 2; goto B", "A: return 1")


def test_thread_jumps():
    rewrites(
        thread_jumps,
        "A: if a < b goto B else E; B: goto C; C: goto D; D: return 1; E: if a < c goto B else D",
        "A: if a < b goto D else E; B: goto D; C: goto D; D: return 1; E: goto D",
    )


def test_a_ring_of_jumps_stays_an_endless_loop():
    rewrites(thread_jumps, "A: a = 1; goto B; B: goto C; C: goto B", "A: a = 1; goto B; B: goto B; C: goto B")


def test_thread_known_tests():
    rest = "J: b = c; if b != 0 goto X else Y; X: return b; Y: return 2"
    rewrites(thread_known_tests, f"A: c = 0; goto J; {rest}", f"A: c = 0; b = c; goto Y; {rest}")
    keeps(thread_known_tests, f"A: c = 0; c = a; goto J; {rest}")
    keeps(
        thread_known_tests, "A: a = 0; goto L; L: if a < 9 goto B else X; B: a = a + 1; goto L; X: return a"
    )


def test_merge_blocks():
    rewrites(merge_blocks, "A: a = 1; goto B; C: return b; B: b = a; goto C", "A: a = 1; b = a; return b")
    keeps(merge_blocks, "A: goto L; L: a = a + 1; goto L")


def test_invert_branches():
    arms = "B: return 1; C: return 2"
    rewrites(invert_branches, f"A: if a < b goto B else C; {arms}", f"A: if a >= b goto C else B; {arms}")


def test_a_floating_order_is_not_inverted_because_of_nan():
    keeps(invert_branches, "A: if x < 1.0 goto B else C; B: return 1; C: return 2", parameters="x:f64")


def test_duplicate_tails():
    rest = "J: if c != 0 goto X else Y; X: return 1; Y: return 2"
    rewrites(duplicate_tails, f"A: c = 1; goto J; {rest}", f"A: c = 1; if c != 0 goto X else Y; {rest}")


def test_a_loop_header_is_not_duplicated():
    keeps(duplicate_tails, "A: goto L; L: a = a - 1; if a > 0 goto L else X; X: return a")


def test_lay_out_blocks_keeps_a_loop_together():
    rewrites(
        lay_out_blocks,
        "E: goto A; A: if a != 0 goto R else B; R: return 1; B: if b > 0 goto A else C; C: return 0",
        "E: goto A; A: if a != 0 goto R else B; B: if b > 0 goto A else C; C: return 0; R: return 1",
    )


def test_a_latch_is_laid_out_to_fall_into_its_header():
    rewrites(
        lay_out_blocks,
        "E: goto L; L: if a < b goto M else X; M: a = a + 1; goto L; X: return a",
        "E: goto L; M: a = a + 1; goto L; L: if a < b goto M else X; X: return a",
    )


def test_coalesce_copies():
    rewrites(
        coalesce_copies,
        "E: i1 = a; goto L; L: i2 = i1 + 1; i1 = i2; if i2 < b goto L else X; X: return i2",
        "E: goto L; L: a = a + 1; if a < b goto L else X; X: return a",
    )


def test_variables_that_hold_different_live_values_are_not_coalesced():
    keeps(coalesce_copies, "E: x = a; a = a + 1; y = x * a; return y")
    keeps(coalesce_copies, "E: if c < 0 goto B else C; B: a = b; goto C; C: return a")


def test_pack_temporaries_keeps_types_apart_and_spares_variables():
    rewrites(
        pack_temporaries,
        "A: t1 = a + b; t2:i64 = (i64) t1; t3 = p[t2]; x = t3 * 2; goto B; B: t4 = x + 1; return t4",
        "A: t1 = a + b; t2:i64 = (i64) t1; t1 = p[t2]; x = t1 * 2; goto B; B: t1 = x + 1; return t1",
    )
