"""The classic course examples about intermediate code, through the real pipelines."""

import re

import pytest

from languages.quads import Binary, Branch, Compare, If, Input, Load, Quad, Quads, Store, TabledFlow, Var
from languages.quads.operands import defined
from languages.quads.values import Dags
from nanopass import RunSettings, contains, find, source_text
from passes.optimize import optimization_passes
from passes.pipelines import c_pipeline

TO_DAGS = optimization_passes(1).until("build-dags")


def operators(tree):
    return [quad.operator for quad in find(tree, Binary)]


def test_an_indexed_assignment_subtracts_scales_loads_multiplies_and_stores():
    source = source_text("int a[9]; void f(int i, int j, int k) { a[i] = 2 * a[j - k]; }")
    tree = c_pipeline().until("optimize").without("reduce-strength")(source)
    work = [q for q in find(tree, Binary, Load, Store) if Var("i") not in find(q, Var)]
    steps = [
        f"{q.operator} {getattr(q.right, 'value', 'k')}" if isinstance(q, Binary) else type(q) for q in work
    ]
    assert [step for step in steps if step != "* 4"] == ["- k", Load, "* 2", Store]
    assert steps[steps.index("- k") + 1] == "* 4"


def test_a_condition_is_three_conditional_jumps_and_no_boolean():
    source = source_text(
        "int g(int a, int b, int c, int d, int e, int f) { if (a<b || c<d && e<f) return 7; return 9; }"
    )
    for last in "lower-to-quads", "optimize":
        tree = c_pipeline().until(last)(source)
        assert len(list(find(tree, If, Branch))) == 3
        assert not contains(tree, Compare)


def test_the_dag_with_nine_nodes():
    tree = TO_DAGS("t1 = b - c; t2 = a * t1; t3 = a + t2; t4 = b - c; t5 = t4 * d; x = t3 + t5")
    assert sorted(leaf.name for leaf in find(tree, Input)) == ["a", "b", "c", "d"]
    assert operators(tree) == ["-", "*", "+", "*", "+"]
    drawn = re.findall(r'shape=(?:plain|ellipse), label="([^"\\]*)', Dags.show(tree, "dot"))
    assert sorted(drawn) == sorted([*"abcd-*+*+", "0"])  # and the 0 that the listing returns


def test_the_product_is_one_node():
    tree = TO_DAGS("t1 = minus c; t2 = b * t1; t3 = minus c; t4 = b * t3; t5 = t2 + t4; a = t5")
    assert operators(tree) == ["*", "+"]


@pytest.mark.parametrize("passes", [("build-blocks", "pack-temporaries"), None])
def test_six_temporaries_pack_into_two(passes):
    text = "t1 = a * a; t2 = a * b; t3 = 2 * t2; t4 = t1 + t3; t5 = b * b; t6 = t4 + t5; X = t6"
    pipeline = optimization_passes(1)
    tree = Quads.read(text)
    for step in [pipeline[name] for name in passes] if passes else pipeline:
        tree = step(tree)
    assert {target.name for quad in find(tree, Quad) if (target := defined(quad))} - set("abX") == {
        "t1",
        "t2",
    }
    assert TabledFlow.run(tree, RunSettings(inputs={"a": 3, "b": 4})).values == {"X": 49}


@pytest.mark.parametrize("level", [1, 2])
def test_the_dag_is_reordered(level):
    tree = optimization_passes(level).until("order-nodes")("t1 = a + b; t2 = c + d; t3 = e - t2; X = t1 - t3")
    assert [quad.target.name for quad in find(tree, Binary)] == ["t2", "t3", "t1", "X"]


@pytest.mark.parametrize("level", [1, 2])
def test_signed_division_is_no_shift(level):
    tree = optimization_passes(level)("y = x / 2")
    assert TabledFlow.run(tree, RunSettings(inputs={"x": -7})).values == {"y": -3}


@pytest.mark.parametrize("level", [1, 2])
def test_a_float_times_zero_is_not_zero(level):
    tree = optimization_passes(level)("f = (f64) x; y = f * 0.0; output y")
    assert repr(TabledFlow.run(tree, RunSettings(inputs={"x": -7})).values["y"]) == "-0.0"
