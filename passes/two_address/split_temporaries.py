"""A name that is used again for an unrelated value ties both values to one register. Packing temporaries
does that on purpose, to save memory; a register allocator does better if it is undone.

    t1 = c + d              t1 = c + d
    t1 = e - t1     →       t1.1 = e - t1
    x = a - t1              x = a - t1.1
"""

from languages.quads import Block, FlowFunction, Quad, TabledFlow, Var
from languages.quads.operands import defined, replace_uses, uses
from nanopass import Walk, define_pass


@define_pass(TabledFlow, traverse=False, idempotent=True)
def split_temporaries(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Give each value that never leaves its block a name of its own."""
    shared = {name for block in function.blocks for name in _read_on_entry(block)}
    taken: set[str] = set()

    def split(block: Block) -> Block:
        current: dict[str, Var] = {}

        def latest(variable: Var) -> Var:
            return current.get(variable.name, variable)

        body: list[Quad] = []
        for quad in block.body:
            body.append(replace_uses(quad, latest) if current else quad)
            if (target := defined(quad)) is not None and target.name not in shared:
                if target.name in taken:
                    current[target.name] = Var(walk.fresh(f"{target.name}."), target.type)
                    body[-1] = body[-1].replace(target=current[target.name])
                taken.add(target.name)
        return block.replace(body=tuple(body), exit=replace_uses(block.exit, latest)) if current else block

    blocks = tuple([split(block) for block in function.blocks])
    return function if blocks == function.blocks else function.replace(blocks=blocks)


def _read_on_entry(block: Block) -> list[str]:
    written: set[str] = set()
    read = []
    for quad in (*block.body, block.exit):
        read += [variable.name for variable in uses(quad) if variable.name not in written]
        if (target := defined(quad)) is not None:
            written.add(target.name)
    return read
