"""A function that ends by calling itself has no more use for its frame, so the call can be a jump.

    A:  if b == 0 goto X else R         B1:  goto A
    R:  t = a % b                       A:   if b == 0 goto X else R
        param b                   →     R:   t = a % b
        param t                              a = b
        r = call gcd, 2                      b = t
        return r                             goto A

A function with anything in its frame is left alone, since an argument may point there. So is one
that would never return: that is a missing base case, and a stack overflow says so better than a hang.
"""

from typing import Final

from languages.quads import Address, Allocate, Block, Call, Copy, FlowFunction, FlowGraph, Goto, Return, Value
from languages.quads.flow import by_label, flow_graph, in_sequence
from nanopass import Walk, contains, define_pass

MAX_JUMPS: Final = 4  # between the call and the return


@define_pass(FlowGraph, traverse=False)
def eliminate_tail_calls(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Turn a function's tail calls of itself into a loop."""
    if function.slots or contains(function, Allocate) or function.signature.named is not None:
        return function
    blocks, start = by_label(function.blocks), function.blocks[0].label

    def looped(block: Block) -> Block:
        place = len(block.body) - 1
        while place >= 0 and type(block.body[place]) is Copy:
            place -= 1
        call = block.body[place] if place >= 0 else None
        if type(call) is not Call or call.callee != Address(function.name):
            return block
        rest = block.replace(body=block.body[place + 1 :])
        if call.signature != function.signature or not _only_returns(call.target, rest, blocks):
            return block
        copies = in_sequence(list(zip(function.parameters, call.arguments, strict=True)), walk.fresh)
        return block.replace(body=(*block.body[:place], *copies), exit=Goto(start, pos=call.pos))

    new = tuple([looped(block) for block in function.blocks])
    if new == function.blocks:
        return function
    loop = function.replace(blocks=(Block(walk.fresh("B", among=Block), (), Goto(start)), *new))
    reachable = flow_graph(loop).reachable
    return loop if any(type(block.exit) is Return and block.label in reachable for block in new) else function


def _only_returns(result: Value | None, block: Block, blocks: dict[str, Block]) -> bool:
    """Whether all that happens from `block` on is that `result` is copied about and returned."""
    holders = {result}
    for _ in range(MAX_JUMPS):
        for quad in block.body:
            if type(quad) is not Copy or quad.value not in holders:
                return False
            holders.add(quad.target)
        if type(block.exit) is not Goto:
            return type(block.exit) is Return and block.exit.value in holders
        block = blocks[block.exit.label]
    return False
