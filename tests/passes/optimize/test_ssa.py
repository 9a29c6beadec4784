"""Into SSA form, the passes that rely on it, and out again."""

from passes.optimize.ssa.delay_increments import delay_increments
from passes.optimize.ssa.enter_ssa import enter_ssa
from passes.optimize.ssa.leave_ssa import leave_ssa
from passes.optimize.ssa.number_values import number_values
from passes.optimize.ssa.propagate_constants import propagate_constants
from passes.optimize.ssa.propagate_copies import propagate_copies
from passes.optimize.ssa.remove_dead_code import remove_dead_code
from tests.support.optimiser import keeps, rewrites


def test_enter_ssa():
    rewrites(
        enter_ssa,
        "A: i = 0; goto L; L: i = i + 1; if i < a goto L else X; X: return i",
        "A: i = 0; goto L; L: i1 = phi(A: i, L: i2); i2 = i1 + 1; if i2 < a goto L else X; X: return i2",
    )


def test_a_dead_variable_gets_no_phi():
    rewrites(
        enter_ssa,
        "A: x = 1; if a < b goto B else C; B: x = 2; goto C; C: return a; U: goto C",
        "A: x = 1; if a < b goto B else C; B: x1 = 2; goto C; C: return a",
    )


def test_a_variable_that_may_be_unset_is_taken_as_zero():
    rewrites(
        enter_ssa,
        "A: if a < b goto B else C; B: x = 2; goto C; C: return x",
        "A: if a < b goto B else C; B: x1 = 2; goto C; C: x2 = phi(A: 0, B: x1); return x2",
    )


def test_leave_ssa_solves_the_swap_problem():
    rewrites(
        leave_ssa,
        "A: goto L; L: x = phi(A: 1, L: y); y = phi(A: 2, L: x); if x < a goto L else X; X: return y",
        "A: x = 1; y = 2; goto L; L: if x < a goto B1 else X; B1: t1 = x; x = y; y = t1; goto L; X: return y",
    )


def test_leave_ssa_loses_no_copy():
    rewrites(
        leave_ssa,
        "A: goto L; L: x = phi(A: 1, L: y); y = x + 1; if y < a goto L else X; X: return x",
        "A: x = 1; goto L; L: y = x + 1; if y < a goto B1 else X; B1: x = y; goto L; X: return x",
    )


def test_propagate_copies():
    rewrites(
        propagate_copies,
        "A: y = a; goto L; L: z = phi(A: y, L: v); v = z; w = v + 1; if w < b goto L else X; X: return w",
        "A: goto L; L: w = a + 1; if w < b goto L else X; X: return w",
    )


def test_propagate_constants_is_optimistic():
    rewrites(
        propagate_constants,
        """A: goto L
           L: x = phi(A: 1, M: y); if x == 1 goto M else N
           N: goto M
           M: y = phi(L: x, N: 2); if a < b goto L else X
           X: return y""",
        "A: goto L; L: goto M; M: if a < b goto L else X; X: return 1",
    )


def test_a_counter_is_no_constant():
    keeps(
        propagate_constants,
        "A: goto L; L: i = phi(A: 0, L: j); j = i + 1; if j < 9 goto L else X; X: return i",
    )


def test_a_constant_index_picks_from_a_jump_table():
    rewrites(
        propagate_constants,
        "A: i = 3 - 2; goto {B, C}[i]; B: return 1; C: return 2",
        "A: goto C; C: return 2",
    )


def test_number_values():
    rewrites(
        number_values,
        "A: x = a + b; if x < 0 goto B else C; B: y = b + a; z = y * c; return z; C: w = x * c; return w",
        "A: x = a + b; if x < 0 goto B else C; B: z = x * c; return z; C: w = x * c; return w",
    )


def test_delay_increments():
    text = "A: goto L; L: i = phi(A: 0, L: j); {}; *q = j; goto L"
    rewrites(delay_increments, text.format("j = i + 1; p[i] = 0"), text.format("p[i] = 0; j = i + 1"))


def test_remove_dead_code():
    rewrites(
        remove_dead_code,
        """slot s
           A: t:i64 = &s + 1; v = *p volatile; goto L
           L: i = phi(A: 0, L: j); j = i + 1; if a < b goto L else X
           X: return 0""",
        "A: v = *p volatile; goto L; L: if a < b goto L else X; X: return 0",
    )
