"""In `a[i++]` the new `i` is made while the old is still wanted, so the two cannot share a register and
leaving SSA form costs a copy. Made as late as its block allows, the new one starts where the old ends.

    j = i + 1             t = i * 4
    t = i * 4       →     x = a[t]
    x = a[t]              j = i + 1
"""

from languages.quads import Quad, Var
from languages.quads.flow import names_defined, names_used, plus_constant, with_blocks, with_body
from languages.quads.values import Ssa, SsaBlock, SsaFunction
from nanopass import define_pass


@define_pass(Ssa, traverse=False, no_costlier=True)
def delay_increments(function: SsaFunction) -> SsaFunction:
    """Move each step of a variable down to its first use, or to the end of its block."""
    merged = {v.name for b in function.blocks for phi in b.phis for v in phi.values if type(v) is Var}

    def delayed(block: SsaBlock) -> SsaBlock:
        body: list[Quad] = []
        waiting: dict[str, Quad] = {}
        for quad in block.body:
            if waiting:
                body += [waiting.pop(name) for name in names_used(quad) if name in waiting]
            if plus_constant(quad) and (name := names_defined(quad)[0]) in merged:
                waiting[name] = quad
            else:
                body.append(quad)
        return with_body(block, [*body, *waiting.values()])

    return with_blocks(function, [delayed(block) for block in function.blocks]) if merged else function
