"""Whatever switches are left compare their cases one by one: for a few, nothing is quicker.

switch x {1: A, 9: B} else Z    →        if x == 1 goto A else B1
                                    B1:  if x == 9 goto B else Z
"""

from languages.quads import Block, Branch, Const, FlowGraph, Goto, Switch, TabledFlow, Terminator
from nanopass import Walk, define_pass


@define_pass(FlowGraph, TabledFlow, traverse=False)
def ladder_switches(block: Block, walk: Walk) -> Block | list[Block]:
    """Turn each remaining switch into a ladder of comparisons."""
    switch = block.exit
    if not isinstance(switch, Switch):
        return block
    rungs = [walk.fresh("B", among=Block) for _ in switch.cases[1:]]
    tests: list[Terminator] = [
        Branch("==", switch.value, Const(case.value, switch.value.type), case.label, below, pos=switch.pos)
        for case, below in zip(switch.cases, [*rungs, switch.default], strict=False)
    ]
    first, *others = tests or [Goto(switch.default, pos=switch.pos)]
    return [
        block.replace(exit=first),
        *[Block(rung, (), test) for rung, test in zip(rungs, others, strict=True)],
    ]
