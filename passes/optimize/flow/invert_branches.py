"""A machine's conditional jump falls through when it fails, so the `else` arm should come next.

    A:  if x < y goto B else C     →     A:  if x >= y goto C else B
    B:  ...                              B:  ...

If neither arm comes next, the `else` arm costs a second jump, so a jump back into a loop goes first.
"""

from languages.quads import Branch, FlowFunction, FlowGraph
from languages.quads.flow import NEGATED, can_negate, with_blocks, with_exit
from nanopass import define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True, no_costlier=True)
def invert_branches(function: FlowFunction) -> FlowFunction:
    """Turn branches round so that they fall through to the next block."""
    places = {block.label: place for place, block in enumerate(function.blocks)}
    blocks = []
    for place, block in enumerate(function.blocks):
        exit = block.exit
        if type(exit) is Branch and can_negate(exit.relation, exit.left):
            then, otherwise = places[exit.then], places[exit.otherwise]
            if then == place + 1 != otherwise or otherwise <= place < then:
                exit = exit.replace(relation=NEGATED[exit.relation], then=exit.otherwise, otherwise=exit.then)
        blocks.append(with_exit(block, exit))
    return with_blocks(function, blocks)
