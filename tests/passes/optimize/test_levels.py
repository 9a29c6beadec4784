"""The optimiser as a whole, against the reference interpreter of C."""

from pathlib import Path

import pytest

from languages.quads import Load, Quads, Store
from nanopass import RunSettings, contains, find, source_files, source_text
from nanopass.testing import shuffled
from passes.optimize import optimization_passes
from passes.pipelines import c_pipeline
from tests.support.loop_programs import loop_program
from tests.support.tangled_quads import tangled_quads

FRONT = c_pipeline().until("lower")
PROGRAMS = Path(__file__).parents[3] / "tools" / "programs"


def behaviour(pipeline, tree):
    outcome = pipeline.target.run(pipeline(tree))
    assert outcome.trap is None
    return outcome.status, outcome.stdout


def test_loops_over_arrays_keep_their_meaning_in_any_order_of_the_passes():
    changed = set()
    for seed in range(14):
        typed = FRONT.until("typecheck")(source_text(loop_program(seed)))
        expected = FRONT["typecheck"].target.run(typed)
        quads = FRONT.after("typecheck")(typed)
        changed.update(
            stage.label for stage in optimization_passes(2).stages(quads, verify=seed < 3) if stage.changed
        )
        for pipeline in (
            optimization_passes(1),
            optimization_passes(2),
            shuffled(optimization_passes(2), seed),
        ):
            assert behaviour(pipeline, quads) == (expected.status, expected.stdout), seed
    assert {"reduce-induction-variables", "replace-exit-tests", "inline-functions", "fold-offsets"} <= changed


def test_tangled_variables_and_pointers_keep_their_meaning_in_any_order_of_the_passes():
    for seed in range(100):
        quads = Quads.read(tangled_quads(seed))
        expected = Quads.run(quads)
        for pipeline in (
            optimization_passes(1),
            optimization_passes(2),
            shuffled(optimization_passes(2), seed),
        ):
            assert behaviour(pipeline, quads) == (expected.status, expected.stdout), seed


@pytest.mark.parametrize("name", ["matrix", "queens"])
def test_each_level_runs_fewer_quads_than_the_last(name):
    quads = FRONT(source_files(str(PROGRAMS / f"{name}.c")))
    none, local, full = [p.target.run(p(quads)) for p in map(optimization_passes, range(3))]
    assert none.stdout == local.stdout == full.stdout
    assert none.steps > local.steps > full.steps


def test_a_small_struct_passed_by_value_ends_up_in_variables():
    text = """struct v { int x, y; };
              static struct v add(struct v a, struct v b) { return (struct v){a.x + b.x, a.y + b.y}; }
              int f(int n) { struct v s = {0}, d = {1, n}; while (n--) s = add(s, d); return s.x * s.y; }"""
    tree = optimization_passes(2)(FRONT(source_text(text)))
    assert [function.name for function in tree.functions] == ["f"]
    assert not contains(tree, Load, Store)


@pytest.mark.parametrize("level", [1, 2])
def test_volatile_accesses_all_stay(level):
    text = "int main(void) { volatile int v = 1; v = 2; v; return v + v; }"
    tree = optimization_passes(level)(FRONT(source_text(text)))
    assert [type(access) for access in find(tree, Load, Store)] == [Store, Store, Load, Load, Load]


@pytest.mark.parametrize(
    ("quads", "expected"),
    [
        ("y = 0\n" + "t1 = y + x\ny = t1\n" * 2000, 6000),
        (
            "".join(f"if x != {n} goto L{n}; y = {n * n}; goto E; L{n}:\n" for n in range(1200))
            + "y = 0\nE: z = y",
            9,
        ),
    ],
    ids=["a long sum", "a long else-if"],
)
def test_deep_input(quads, expected):
    pipeline = optimization_passes(2)
    assert pipeline.target.run(pipeline(quads), RunSettings(inputs={"x": 3})).values["y"] == expected


def test_there_are_three_levels():
    with pytest.raises(ValueError, match="0, 1 or 2"):
        optimization_passes(3)
