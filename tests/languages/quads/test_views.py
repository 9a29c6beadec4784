"""Postfix, triples and drawings."""

import shutil
import subprocess

import pytest

from languages.c.generator import c_programs
from languages.quads import Quads
from nanopass.testing import example
from passes.pipelines import c_pipeline

PRODUCTS = Quads.read("t1 = minus c; t2 = b * t1; t3 = minus c; t4 = b * t3; t5 = t2 + t4; a = t5")
LOOP = Quads.read("L: if i >= 40 goto X; v[i] = 0; i = i + 4; goto L; X: output i")


def words(tree, view):
    return [" ".join(line.split()) for line in Quads.show(tree, view).splitlines()[1:]]


def test_postfix():
    assert words(PRODUCTS, "postfix") == ["a b c uminus * b c uminus * + =", "0 return"]
    assert words(Quads.read("t1 = 9 - 5; x = t1 + 2"), "postfix")[0] == "x 9 5 - 2 + ="
    assert words(LOOP, "postfix")[:5] == ["L:", "i 40 >= X if", "&v i 0 []=", "i i 4 + =", "L goto"]


def test_postfix_names_a_value_that_is_read_twice_or_could_go_stale():
    assert words(Quads.read("t = a + b; x = t * t"), "postfix")[:2] == ["t a b + =", "x t t * ="]
    assert words(Quads.read("t = a + 1; a = 5; x = t * a"), "postfix")[:3] == [
        "t a 1 + =",
        "a 5 =",
        "x t a * =",
    ]


def test_triples():
    assert words(PRODUCTS, "triples")[:6] == [
        "(0) uminus c",
        "(1) * b (0)",
        "(2) uminus c",
        "(3) * b (2)",
        "(4) + (1) (3)",
        "(5) = a (4)",
    ]


def test_jumps_and_stores_take_two_triples():
    assert words(LOOP, "triples") == [
        "(0) >= i 40",
        "(1) if (0) (7)",
        "(2) []= &v i",
        "(3) = (2) 0",
        "(4) + i 4",
        "(5) = i (4)",
        "(6) goto (0)",
        "(7) return 0",
    ]


def test_indirect_triples():
    assert words(Quads.read("t = a + b; x = t"), "indirect-triples") == [
        *("statements", "0 (3)", "1 (4)", "2 (5)"),
        *("triples", "(3) + a b", "(4) = x (3)", "(5) return 0"),
    ]


def test_a_flow_graph_has_a_node_for_each_block_and_an_edge_for_each_jump():
    drawing = Quads.drawings(LOOP)["main"]
    assert len(drawing.nodes) == 4
    assert [edge[:3] for edge in drawing.edges] == [(0, 1, ""), (1, 3, "true"), (1, 2, ""), (2, 1, "")]


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_every_form_has_every_view():
    pipeline = c_pipeline().until("optimize")
    for stage in pipeline.stages(example(c_programs(), 1, 3)):
        if stage.label in ("lower-to-quads", "build-blocks", "enter-ssa", "build-dags"):
            for view in "postfix", "triples", "indirect-triples":
                assert "main:\n" in stage.language.show(stage.tree, view)
            parsed = subprocess.run(
                ["nop"], input=stage.language.show(stage.tree, "dot"), capture_output=True, text=True
            )
            assert (parsed.returncode, parsed.stderr) == (0, "")
