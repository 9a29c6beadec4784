"""A quad is needed if it has an effect, or if a needed quad reads its result. Marking from the effects,
rather than counting uses, also catches variables that only feed themselves.

    L:  i = phi(A: 0, L: j)
        j = i + 1                   →     L:  if a < b goto L else X
        if a < b goto L else X
"""

from languages.quads import Address, Quad
from languages.quads.flow import names_used, with_blocks, with_body
from languages.quads.operands import defined, has_effect
from languages.quads.values import Ssa, SsaBlock, SsaFunction
from nanopass import define_pass, find


@define_pass(Ssa, traverse=False, idempotent=True, no_costlier=True)
def remove_dead_code(function: SsaFunction) -> SsaFunction:
    """Delete the quads, phis and slots that no effect depends on."""
    unneeded: dict[str, Quad] = {}
    needed = []
    for quad in function.quads():
        if (target := defined(quad)) and not has_effect(quad):
            unneeded[target.name] = quad
        else:
            needed.append(quad)
    for quad in needed:
        for name in names_used(quad):
            if name in unneeded:
                needed.append(unneeded.pop(name))

    def swept(block: SsaBlock) -> SsaBlock:
        body = [quad for quad in block.body if not (target := defined(quad)) or target.name not in unneeded]
        return with_body(block, body).with_links(
            [phi for phi in block.phis if phi.target.name not in unneeded]
        )

    if unneeded:
        function = with_blocks(function, [swept(block) for block in function.blocks])
    used = {address.name for address in find(function, Address)} if function.slots else set()
    slots = tuple([slot for slot in function.slots if slot.name in used])
    return function if slots == function.slots else function.replace(slots=slots)
