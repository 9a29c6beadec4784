"""Graph algorithms against their definitions, computed by brute force on random graphs."""

import random
import shutil
import subprocess

import pytest

from nanopass.analysis import (
    CallGraph,
    Dominators,
    Drawing,
    Graph,
    Loops,
    basic_blocks,
    strongly_connected_components,
)


def random_graphs():
    for seed in range(400):
        rng = random.Random(seed)
        size = rng.randint(1, 14)
        yield {n: rng.sample(range(size), min(size, rng.choice([0, 1, 2, 2, 2, 3]))) for n in range(size)}


def reached(edges, start, avoiding=None):
    found = [start] if start != avoiding else []
    for node in found:
        found += [n for n in edges[node] if n != avoiding and n not in found]
    return set(found)


def dominated(edges):
    return {node: reached(edges, 0) - reached(edges, 0, avoiding=node) for node in edges}


def test_dominators_and_frontiers_match_their_definitions():
    for edges in random_graphs():
        tree, below = Dominators(Graph(edges)), dominated(edges)
        for upper in edges:
            assert {n for n in edges if tree.dominates(upper, n)} == below[upper]
        for upper in reached(edges, 0):
            frontier = {s for n in below[upper] for s in edges[n]} - (below[upper] - {upper})
            assert sorted(tree.frontiers[upper]) == sorted(frontier)


def test_loops_match_their_definition():
    for edges in random_graphs():
        graph, below = Graph(edges), dominated(edges)
        expected = {}
        for source in edges:
            for header in [h for h in edges[source] if source in below[h]]:
                body = reached(graph.predecessors, source, avoiding=header) & reached(edges, 0)
                expected.setdefault(header, {header}).update(body)
        loops = Loops(Dominators(graph))
        assert {loop.header: set(loop.nodes) for loop in loops} == expected
        for node in edges:
            assert loops.depth(node) == sum(node in body for body in expected.values())
            assert all(loops.contains(loop, node) == (node in expected[loop.header]) for loop in loops)


def test_components_reach_each_other_and_come_callees_first():
    for edges in random_graphs():
        done = set()
        for component in strongly_connected_components(edges):
            reach = reached(edges, component[0])
            assert set(component) == {n for n in reach if component[0] in reached(edges, n)}
            done.update(component)
            assert reach <= done
        assert done == set(edges)


def test_a_long_chain_of_branches_needs_no_recursion():
    edges = {n: [n + 1, "join"] for n in range(20_000)} | {20_000: ["join"], "join": [1]}
    tree = Dominators(Graph(edges))
    assert tree.parent["join"] == 0
    assert tree.frontiers[19_999] == ["join"]
    assert len(strongly_connected_components(edges)) == 2


def test_preheader():
    loops = Loops(Dominators(Graph({"a": ["b"], "b": ["b", "c"], "c": ["c"]})))
    assert {loop.header: loops.preheader(loop) for loop in loops} == {"b": "a", "c": None}


def test_call_graph():
    calls = CallGraph({"main": ["even", "puts"], "even": ["odd"], "odd": ["even"], "spare": ["spare"]})
    assert calls.recursive == {"even", "odd", "spare"}
    assert calls.reachable_from(["main"]) == {"main", "even", "odd"}


def test_basic_blocks_start_at_leaders():
    code = ["a", "L:", "b", "jump", "c", "M:", "N:", "jump"]
    blocks = basic_blocks(code, is_label=lambda i: i.endswith(":"), is_jump=lambda i: i == "jump")
    assert blocks == [["a"], ["L:", "b", "jump"], ["c"], ["M:"], ["N:", "jump"]]


def test_a_graph_needs_an_entry():
    with pytest.raises(ValueError, match="entry"):
        Graph({})


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_labels_stay_text_in_a_drawing():
    drawing = Drawing()
    with drawing.group('"}'):
        drawing.node("a", 'x"]; extra [label="\\N &lt;')
    drawing.edge("a", "a", "\\")
    svg = subprocess.run(["dot", "-Tsvg"], input=str(drawing), capture_output=True, text=True, check=True)
    assert svg.stdout.count('class="node"') == 1
    assert "\\N &amp;lt;" in svg.stdout


def test_a_drawing_spells_out_control_characters():
    drawing = Drawing()
    drawing.node("a", "one\0\ntwo")
    assert r'label="one\\x00\ltwo\l"' in str(drawing)
