"""Longer blocks have fewer jumps, and give the passes that work within a block more to see.

A:  x = 1               A:  x = 1
    goto B        →         y = x
B:  y = x                   return y
    return y
"""

from languages.quads import FlowFunction, FlowGraph, Goto
from languages.quads.flow import by_label, flow_graph, with_blocks
from nanopass import define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True, no_costlier=True)
def merge_blocks(function: FlowFunction) -> FlowFunction:
    """Append a block to its only predecessor, if that leads nowhere else."""
    graph, blocks = flow_graph(function), by_label(function.blocks)
    for label in graph.reverse_postorder:
        if label not in blocks:
            continue
        first = last = blocks[label]
        body = list(first.body)
        while type(last.exit) is Goto and len(graph.predecessors[last.exit.label]) == 1:
            last = blocks.pop(last.exit.label)
            body += last.body
        if last is not first:
            blocks[label] = first.replace(body=tuple(body), exit=last.exit)
    return with_blocks(function, blocks.values())
