"""Scattered cases are found by binary search. The halving stops at a dense run, which is for a jump table,
or at a few single cases, which are for a ladder of comparisons.

    switch x {1: A, 20: B, 300: C, 4000: D} else Z    →        if x < 300 goto B1 else B2
                                                          B1:  switch x {1: A, 20: B} else Z
                                                          B2:  switch x {300: C, 4000: D} else Z
"""

from languages.quads import Block, Branch, Case, Const, FlowGraph, Switch, Terminator
from languages.quads.analysis.switches import MIN_TABLE, clusters
from nanopass import Walk, define_pass


@define_pass(FlowGraph, traverse=False, idempotent=True)
def search_sparse_switches(block: Block, walk: Walk) -> Block | list[Block]:
    """Split a switch by binary search until each part is dense or small."""
    switch = block.exit
    if not isinstance(switch, Switch):
        return block
    added: list[Block] = []

    def search(groups: list[list[Case]]) -> Terminator:
        cases = [case for group in groups for case in group]
        if len(groups) == 1 or len(cases) < MIN_TABLE:
            return switch.replace(cases=tuple(cases))
        middle = len(groups) // 2
        low, high = walk.fresh("B", among=Block), walk.fresh("B", among=Block)
        added.append(Block(high, (), search(groups[middle:])))
        added.append(Block(low, (), search(groups[:middle])))
        pivot = Const(groups[middle][0].value, switch.value.type)
        return Branch("<", switch.value, pivot, low, high, pos=switch.pos)

    exit = search(clusters(switch))
    return [block.replace(exit=exit), *reversed(added)] if added else block
