from languages.quads import FlowGraph, Quads
from languages.quads.flow import flow_graph
from languages.quads.generator import flow_graphs, quad_lists
from nanopass import RunSettings
from nanopass.testing import example


def is_reducible(graph):
    """Hecht and Ullman's test: drop self loops and merge nodes that have one predecessor."""
    entry, *others = graph.reverse_postorder
    sources = {node: set(graph.predecessors[node]) & {entry, *others} - {node} for node in others}
    while merged := next((node for node in sources if len(sources[node]) == 1), None):
        (into,) = sources.pop(merged)
        sources = {
            node: {into if s == merged else s for s in found} - {node} for node, found in sources.items()
        }
    return not sources


def test_programs_are_valid_and_end_and_mean_the_same_in_both_forms():
    settings = RunSettings(max_steps=10_000)
    for number in range(40):
        graph, listing = example(flow_graphs(), 0, number), example(quad_lists(), 0, number)
        FlowGraph.verify(graph)
        Quads.verify(listing)
        first, second = FlowGraph.run(graph, settings), Quads.run(listing, settings)
        assert first.trap is None and first.stdout and first.stdout == second.stdout


def test_some_graphs_are_irreducible_and_some_are_not():
    graphs = [flow_graph(example(flow_graphs(), 0, number).functions[0]) for number in range(100)]
    assert 10 <= sum(not is_reducible(graph) for graph in graphs) <= 90
