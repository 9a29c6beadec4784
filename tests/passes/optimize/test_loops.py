"""Passes that make loops do less on each trip."""

import pytest

from passes.optimize.loops.hoist_invariants import hoist_invariants
from passes.optimize.loops.insert_preheaders import insert_preheaders
from passes.optimize.loops.reduce_induction_variables import reduce_induction_variables
from passes.optimize.loops.replace_exit_tests import replace_exit_tests
from passes.optimize.loops.rotate_loops import rotate_loops
from tests.support.optimiser import keeps, rewrites


def loop(before="", body="", start="0", test="j < a", phis=""):
    """A counted loop in SSA form."""
    return f"""P: {before}; goto L
               L: i = phi(P: {start}, L: j); {phis}; j = i + 1; {body}; if {test} goto L else X
               X: return 0"""


def test_rotate_loops():
    rewrites(
        rotate_loops,
        "A: goto L; L: if a < b goto B else X; B: a = a + 1; goto L; X: return a",
        """A: goto L; L: if a < b goto B else X
           B: a = a + 1; goto B1; B1: if a < b goto B else X; X: return a""",
    )
    keeps(rotate_loops, "A: goto L; L: a = a + 1; if a < b goto L else X; X: return a")


def test_an_inner_loop_that_exits_to_the_outer_test_follows_it_to_the_bottom():
    start = "A: goto L; L: if a < b goto M else X"
    rewrites(
        rotate_loops,
        f"{start}; M: if c < b goto N else L; N: c = c + 1; goto M; X: return a",
        f"""{start}
            M: if c < b goto N else B1; B1: if a < b goto M else X
            N: c = c + 1; goto B2; B2: if c < b goto N else B1; X: return a""",
    )


def test_insert_preheaders():
    rest = "L: a = a + 1; if a < b goto L else X; X: return a"
    rewrites(
        insert_preheaders,
        f"A: if a < b goto L else X; {rest}",
        f"A: if a < b goto B1 else X; B1: goto L; {rest}",
    )


def test_hoist_invariants():
    moved = "t = a * b; u = t / c; v = p[4]"
    rewrites(hoist_invariants, loop(body=f"{moved}; *p = u"), loop(before=moved, body="*p = u"))


@pytest.mark.parametrize(
    "body", ["v = *p; *q = j", "v = *p; call g, 0", "v = *p volatile", "call g, 0; u = a / c", "t = j * a"]
)
def test_what_may_change_or_trap_too_early_is_not_hoisted(body):
    keeps(hoist_invariants, loop(body=body))


def test_only_what_cannot_trap_is_hoisted_from_a_branch():
    text = "P: {}; goto L; L: if a < b goto M else L; M: {}; u = a / c; v = *p; goto L"
    safe = "t = a / 3; w = g"
    rewrites(hoist_invariants, text.format("", safe), text.format(safe, ""), globals="global g")


def test_reduce_induction_variables():
    address = "t:i64 = (i64) i; u:i64 = t * 4; v:i64 = p + u"
    rewrites(
        reduce_induction_variables,
        loop(body=f"{address}; *v = 0"),
        loop(
            before="t1:i64 = p + 0",
            phis="r1:i64 = phi(P: t1, L: r2)",
            body=f"{address}; *r1 = 0; r2:i64 = r1 + 4",
        ),
    )


def test_a_product_of_the_counter_becomes_a_sum():
    rewrites(
        reduce_induction_variables,
        loop(start="2", body="t = i * 7; *p = t"),
        loop(start="2", phis="r1 = phi(P: 14, L: r2)", body="*p = r1; r2 = r1 + 7"),
    )


def test_a_widened_counter_that_is_no_address_may_wrap():
    keeps(reduce_induction_variables, loop(start="b", body="t:i64 = (i64) i; u:i64 = t * 4; *p = u"))


POINTER = {"phis": "r:i64 = phi(P: p, L: s)", "body": "*r = 0; s:i64 = r + 4"}


def test_replace_exit_tests():
    limit = "t1:i64 = (i64) 0; t2:i64 = (i64) a; t3:i64 = t2 - t1; t4:i64 = t3 * 4; t5:i64 = p + t4"
    rewrites(replace_exit_tests, loop(**POINTER), loop(before=limit, test="s < t5", **POINTER))


def test_a_counter_that_may_wrap_or_is_needed_keeps_its_test():
    keeps(replace_exit_tests, loop(start="b", **POINTER))
    keeps(replace_exit_tests, loop(start="2147483647", **POINTER))
    keeps(replace_exit_tests, loop(phis=POINTER["phis"], body="*r = i; s:i64 = r + 4"))
