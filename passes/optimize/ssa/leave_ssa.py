"""A phi is a copy made on the way into its block, so it becomes a copy on each edge.

    L:  a = phi(A: 1, L: b)               L:   if a < n goto B1 else X
        b = phi(A: 2, L: a)         →     B1:  t1 = a
        if a < n goto L else X                 a = b
                                               b = t1
                                               goto L

Two traps lie here. A block's phis act at once, so their copies are ordered, with a temporary if they form
a cycle (the *swap problem*). And copies put before a branch would also run on its other edge, spoiling a
value that is needed there (the *lost copy*), so such an edge gets a block of its own.
"""

from languages.quads import Block, FlowFunction, Goto, TabledFlow, Value, Var
from languages.quads.flow import header, in_sequence
from languages.quads.operands import retarget
from languages.quads.values import Ssa, SsaBlock, SsaFunction
from nanopass import Walk, define_pass


@define_pass(Ssa, TabledFlow, traverse=False)
def leave_ssa(function: SsaFunction, walk: Walk) -> FlowFunction:
    """Replace phis by copies on the edges that lead to them."""
    copies: dict[str, dict[str, list[tuple[Var, Value]]]] = {block.label: {} for block in function.blocks}
    for block in function.blocks:
        for phi in block.phis:
            for source, value in phi.sources.items():
                copies[source].setdefault(block.label, []).append((phi.target, value))

    def lowered(block: SsaBlock) -> list[Block]:
        edges = {label: tuple(in_sequence(pairs, walk.fresh)) for label, pairs in copies[block.label].items()}
        if type(block.exit) is Goto:
            return [
                Block(block.label, block.body + edges.get(block.exit.label, ()), block.exit, pos=block.pos)
            ]
        detours = {
            label: Block(walk.fresh("B", among=SsaBlock), body, Goto(label)) for label, body in edges.items()
        }
        exit = retarget(block.exit, lambda label: detours[label].label if label in detours else label)
        return [Block(block.label, block.body, exit, pos=block.pos), *detours.values()]

    return FlowFunction(
        *header(function), tuple([new for block in function.blocks for new in lowered(block)])
    )
