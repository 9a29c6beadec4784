"""In SSA form a copy only gives a value a second name, and so does a phi with nothing to choose between.

y = x
z = phi(A: y, L: z)     →     w = x + 1
w = z + 1
"""

from languages.quads import Copy, Value, Var
from languages.quads.values import Ssa, SsaFunction, replace_values
from nanopass import define_pass, find


@define_pass(Ssa, traverse=False, idempotent=True, no_costlier=True)
def propagate_copies(function: SsaFunction) -> SsaFunction:
    """Use the original of each copy, and delete the copy."""
    copied: dict[str, Value] = {copy.target.name: copy.value for copy in find(function, Copy)}

    def original(value: Value) -> Value:
        chain = []
        while type(value) is Var and value.name in copied:
            chain.append(value.name)
            value = copied[value.name]
        for name in chain:
            copied[name] = value
        return value

    phis = [phi for block in function.blocks for phi in block.phis]
    while True:  # removing one phi can leave another without a choice
        for phi in phis:
            choices = {original(value) for value in phi.values} - {phi.target}
            if len(choices) == 1:
                copied[phi.target.name] = choices.pop()
        remaining = [phi for phi in phis if phi.target.name not in copied]
        if len(remaining) == len(phis):
            return replace_values(function, {name: original(value) for name, value in copied.items()})
        phis = remaining[::-1]
