"""A jump to a jump may as well go straight to where that leads.

    A:  if x < y goto B else D          A:  if x < y goto C else D
    B:  goto C                    →     B:  goto C

A branch whose arms then agree becomes a plain jump. The bypassed blocks are left unreachable.
"""

from languages.quads import Block, FlowFunction, FlowGraph, Goto
from languages.quads.flow import with_blocks, with_exit
from languages.quads.operands import retarget, successors
from nanopass import define_pass


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def thread_jumps(function: FlowFunction) -> FlowFunction:
    """Send jumps past blocks that only jump."""
    forwards = {
        block.label: block.exit.label
        for block in function.blocks
        if not block.body and type(block.exit) is Goto
    }
    destinations: dict[str, str] = {}

    def destination(label: str) -> str:
        path = []
        while label in forwards:  # popping ends the walk even if the jumps form a ring
            path.append(label)
            label = forwards.pop(label)
        label = destinations.get(label, label)
        destinations.update(dict.fromkeys(path, label))
        return label

    def threaded(block: Block) -> Block:
        exit = retarget(block.exit, destination)
        if type(exit) is not Goto and len(labels := successors(exit)) == 1:
            exit = Goto(labels[0], pos=exit.pos)
        return with_exit(block, exit)

    return with_blocks(function, [threaded(block) for block in function.blocks])
