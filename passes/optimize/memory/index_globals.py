"""The address of a global is a constant too, so an access can add it for free.

p:i64 = &a + i     →     p:i64 = &a + i
x = *p                   x = a[i]
"""

from languages.quads import Address, Binary, Const, Load, Quad, Store
from languages.quads.values import Definitions, NamedValues, ValueFunction, rewrite_values
from nanopass import contains, define_pass


@define_pass(NamedValues, traverse=False, idempotent=True, no_costlier=True)
def index_globals(function: ValueFunction) -> ValueFunction:
    """Reach an element of a global array by its index rather than through a pointer."""
    slots = {slot.name for slot in function.slots}

    def index(access: Quad, known: Definitions) -> Quad | None:
        if type(access) is not Load and type(access) is not Store:
            return None
        sum = known.of(access.base)
        if type(sum) is not Binary or sum.operator != "+" or type(sum.left) is not Address:
            return None
        if sum.left.name in slots or type(access.offset) is not Const or access.offset.value:
            return None
        return access.replace(base=sum.left, offset=sum.right)

    return rewrite_values(function, index) if contains(function, Address) else function
