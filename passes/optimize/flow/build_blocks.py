"""Every later pass reasons about blocks, so falling through becomes a jump like any other.

    if a < b goto L         B1: if a < b goto L else B2
    a = b             →     B2: a = b
L:  return a                    goto L
                            L:  return a
"""

from languages.quads import (
    Block,
    Branch,
    FlowFunction,
    FlowGraph,
    Function,
    Goto,
    If,
    Label,
    Quads,
    Terminator,
)
from languages.quads.flow import header
from languages.quads.operands import successors
from nanopass import Walk, define_pass
from nanopass.analysis import basic_blocks


@define_pass(Quads, FlowGraph, traverse=False)
def build_blocks(function: Function, walk: Walk) -> FlowFunction:
    """Cut each function into basic blocks that end in explicit jumps."""
    runs = basic_blocks(
        function.body,
        is_label=lambda quad: isinstance(quad, Label),
        is_jump=lambda quad: isinstance(quad, (Terminator, If)),
    )
    first = function.body[0]
    if isinstance(first, Label) and any(first.name in successors(run[-1]) for run in runs):
        runs.insert(0, [Goto(first.name)])  # nothing may jump to the entry
    labels = [
        first.name if isinstance(first := run[0], Label) else walk.fresh("B", among=Label) for run in runs
    ]

    blocks = []
    for label, run, following in zip(labels, runs, [*labels[1:], ""], strict=True):
        last = run.pop() if isinstance(run[-1], (Terminator, If)) else None
        if isinstance(last, If):
            then, otherwise = (last.label, following) if last.sense else (following, last.label)
            last = Branch(last.relation, last.left, last.right, then, otherwise, pos=last.pos)
        exit = last if isinstance(last, Terminator) else Goto(following, pos=run[-1].pos)
        blocks.append(Block(label, tuple([quad for quad in run if not isinstance(quad, Label)]), exit))
    return FlowFunction(*header(function), tuple(blocks))
