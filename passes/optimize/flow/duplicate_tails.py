"""A jump to a short block that itself ends in a test costs more than a copy of that block.

    A:  found = 1                          A:  found = 1
        goto J                       →         if found != 0 goto X else Y
    J:  if found != 0 goto X else Y

The copy also sees what `A` has just assigned, so that folding often settles the test.
"""

from typing import Final

from languages.quads import Block, Branch, Call, FlowFunction, FlowGraph, Goto, Return
from languages.quads.flow import by_label, loops_of, with_blocks
from nanopass import contains, define_pass

LONGEST_IN_A_LOOP: Final = 6
LONGEST_ELSEWHERE: Final = 1


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def duplicate_tails(function: FlowFunction) -> FlowFunction:
    """Replace a jump to a short block that branches or returns by a copy of it."""
    if not contains(function, Goto):
        return function
    blocks, loops = by_label(function.blocks), loops_of(function)

    def is_short_tail(block: Block) -> bool:
        loop = loops.innermost.get(block.label)
        if loop and loop.header == block.label:  # a copy would be a second way into the loop
            return False
        short = len(block.body) <= (LONGEST_IN_A_LOOP if loop else LONGEST_ELSEWHERE)
        return short and type(block.exit) in (Branch, Return) and not contains(block, Call)

    def extended(block: Block) -> Block:
        if type(block.exit) is Goto and is_short_tail(tail := blocks[block.exit.label]):
            return block.replace(body=block.body + tail.body, exit=tail.exit)
        return block

    return with_blocks(function, [extended(block) for block in function.blocks])
