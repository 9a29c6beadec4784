"""Code that is moved out of a loop needs a block that runs once, just before the loop and only then.

A:  if i < n goto L else X          A:   if i < n goto B1 else X
L:  ...                       →     B1:  goto L
    if i < n goto L else X          L:   ...
                                         if i < n goto L else X
"""

from languages.quads import Block, FlowFunction, FlowGraph, Goto
from languages.quads.flow import by_label, loops_of, may_loop, redirected, with_blocks
from nanopass import Walk, define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True)
def insert_preheaders(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Give each loop a single block through which it is entered."""
    if not may_loop(function):
        return function
    blocks, loops = by_label(function.blocks), loops_of(function)
    preheaders: dict[str, list[Block]] = {}
    for loop in loops:
        if loops.preheader(loop) is None:
            preheader = Block(walk.fresh("B", among=Block), (), Goto(loop.header))
            preheaders[loop.header] = [preheader]
            for source in loops.dominators.graph.predecessors[loop.header]:
                if not loops.contains(loop, source):
                    blocks[source] = redirected(blocks[source], loop.header, preheader.label)
    return with_blocks(
        function, [new for label, old in blocks.items() for new in (*preheaders.get(label, ()), old)]
    )
