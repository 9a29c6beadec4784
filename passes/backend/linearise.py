"""A machine has no two-way branch: it jumps or it falls through. Labels that nothing jumps to go.

B1: if a < b goto B2 else B3            ifFalse a < b goto B3
B2: x = a                          →    x = a
    goto B3                         B3: return x
B3: return x
"""

from languages.machine import LinearQuads
from languages.quads import TabledFlow
from languages.quads.nodes import Branch, FlowFunction, Function, Goto, If, Label, Quad, Terminator
from languages.quads.operands import successors
from nanopass import define_pass


@define_pass(TabledFlow, LinearQuads, traverse=False)
def linearise(function: FlowFunction) -> Function:
    """String the blocks together, letting each fall through to the next where it can."""
    following = [*[block.label for block in function.blocks[1:]], None]
    exits = [_jumps(block.exit, label) for block, label in zip(function.blocks, following, strict=True)]
    targets = {label for jumps in exits for jump in jumps for label in successors(jump)}
    body: list[Quad] = []
    for block, jumps in zip(function.blocks, exits, strict=True):
        if block.label in targets:
            body.append(Label(block.label, pos=block.pos))
        body += block.body
        body += jumps
    head = function.name, function.exported, function.signature, function.parameters, function.slots
    return Function(*head, tuple(body))


def _jumps(exit: Terminator, following: str | None) -> list[Quad]:
    if isinstance(exit, Goto) and exit.label == following:
        return []
    if not isinstance(exit, Branch):
        return [exit]
    if exit.then == following:
        return [If(exit.relation, exit.left, exit.right, exit.otherwise, sense=False, pos=exit.pos)]
    jump = If(exit.relation, exit.left, exit.right, exit.then, pos=exit.pos)
    return [jump] if exit.otherwise == following else [jump, Goto(exit.otherwise, pos=exit.pos)]
