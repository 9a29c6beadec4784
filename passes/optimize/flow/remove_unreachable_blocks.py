"""Code after a `return`, and arms that folding has cut off, can never run.

A:  return 1          A:  return 1
B:  x = 2        →
    goto B
"""

from languages.quads import FlowFunction, FlowGraph
from languages.quads.flow import flow_graph, with_blocks
from nanopass import define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True, no_costlier=True)
def remove_unreachable_blocks(function: FlowFunction) -> FlowFunction:
    """Drop the blocks that no path from the entry reaches."""
    reachable = flow_graph(function).reachable
    return with_blocks(function, [block for block in function.blocks if block.label in reachable])
