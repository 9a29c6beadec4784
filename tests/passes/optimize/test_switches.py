"""Switches become tables, binary searches and ladders, as their cases call for."""

import random

import pytest

from languages.quads import Branch, JumpTable, Quads, TabledFlow
from nanopass import RunSettings, find
from passes.optimize import optimization_passes
from passes.optimize.switches.ladder_switches import ladder_switches
from passes.optimize.switches.search_sparse_switches import search_sparse_switches
from passes.optimize.switches.tabulate_dense_switches import tabulate_dense_switches
from tests.support.optimiser import keeps, rewrites

ARMS = "A: return 1; B: return 2; C: return 3; D: return 4; Z: return 0"


def test_search_sparse_switches():
    rewrites(
        search_sparse_switches,
        f"E: switch a {{300: C, 1: A, 20: B, 4000: D}} else Z; {ARMS}",
        f"""E: if a < 300 goto B1 else B2
            B1: switch a {{1: A, 20: B}} else Z
            B2: switch a {{300: C, 4000: D}} else Z; {ARMS}""",
    )


def test_tabulate_dense_switches():
    rewrites(
        tabulate_dense_switches,
        f"E: switch a {{3: A, 4: B, 5: C, 9: D}} else Z; {ARMS}",
        f"""E: t1 = a - 3; t2:u32 = (u32) t1; if t2 > 6 goto Z else B1
            B1: goto {{A, B, C, Z, Z, Z, D}}[t2]; {ARMS}""",
    )


def test_a_gap_of_four_is_too_wide_for_a_table():
    keeps(tabulate_dense_switches, f"E: switch a {{3: A, 4: B, 5: C, 10: D}} else Z; {ARMS}")


def test_ladder_switches():
    rewrites(
        ladder_switches,
        f"E: switch a {{1: A, 9: B}} else Z; {ARMS}",
        f"E: if a == 1 goto A else B1; B1: if a == 9 goto B else Z; {ARMS}",
    )
    rewrites(ladder_switches, f"E: switch a {{}} else Z; {ARMS}", f"E: goto Z; {ARMS}")


def lowered(values):
    cases = ", ".join(f"{value}: L{number}" for number, value in enumerate(values))
    arms = "".join(f"L{number}: y = {number}; goto E\n" for number in range(len(values)))
    return optimization_passes(0)(Quads.read(f"switch x {{{cases}}} else Z\n{arms}Z: y = -1\nE: output y"))


def test_mixed_cases_get_a_table_for_each_run_and_few_comparisons():
    tree = lowered([*range(10), 500, *range(1000, 1020, 2), 9000])
    assert sorted(len(table.labels) for table in find(tree, JumpTable)) == [10, 19]
    assert len(list(find(tree, Branch))) == 7


def test_a_sparse_switch_takes_logarithmic_steps():
    tree = lowered(range(0, 25600, 100))
    assert TabledFlow.run(tree, RunSettings(inputs={"x": 25500})).steps < 20


@pytest.mark.parametrize("seed", range(6))
def test_every_value_finds_its_case(seed):
    rng = random.Random(seed)
    starts = [-(2**31), 2**31 - 12, *rng.sample(range(-100, 100, 12), 3)]
    values = [start + offset for start in starts for offset in rng.sample(range(12), rng.randint(1, 6))]
    tree = lowered(values)
    for x in [start + offset for start in starts for offset in range(12)]:
        expected = values.index(x) if x in values else -1
        assert TabledFlow.run(tree, RunSettings(inputs={"x": x})).values["y"] == expected
