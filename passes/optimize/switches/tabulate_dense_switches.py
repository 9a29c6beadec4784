"""Cases that lie close together index a table of labels, in which the gaps lead to the default.

    switch x {3: A, 4: B, 5: C, 7: D} else Z    →        t1 = x - 3
                                                         t2:u32 = (u32) t1
                                                         if t2 > 4 goto Z else B1
                                                    B1:  goto {A, B, C, Z, D}[t2]

Taken as unsigned, a value below the first case is huge, so one comparison checks both ends.
"""

from languages.quads import Binary, Block, Branch, Const, Convert, FlowGraph, JumpTable, Quad, Switch, Var
from languages.quads.analysis.switches import clusters
from languages.runtime.scalars import SIZES, Scalar
from nanopass import Walk, define_pass, located


@define_pass(FlowGraph, traverse=False, idempotent=True)
def tabulate_dense_switches(block: Block, walk: Walk) -> Block | list[Block]:
    """Turn a switch whose cases are one dense run into a jump table."""
    switch = block.exit
    if not isinstance(switch, Switch) or len(switch.cases) < 2 or len(clusters(switch)) > 1:
        return block
    labels = {case.value: case.label for case in switch.cases}
    low, high = min(labels), max(labels)
    unsigned: Scalar = "u32" if SIZES[switch.value.type] == 4 else "u64"
    index, body = switch.value, list[Quad](block.body)
    with located(switch.pos):
        if low:
            index = Var(walk.fresh("t"), index.type)
            body.append(Binary(index, "-", switch.value, Const(low, index.type)))
        if index.type != unsigned:
            signed, index = index, Var(walk.fresh("t"), unsigned)
            body.append(Convert(index, signed))
        table = JumpTable(index, tuple([labels.get(value, switch.default) for value in range(low, high + 1)]))
        jump = Block(walk.fresh("B", among=Block), (), table)
        check = Branch(">", index, Const(high - low, unsigned), switch.default, jump.label)
    return [block.replace(body=tuple(body), exit=check), jump]
