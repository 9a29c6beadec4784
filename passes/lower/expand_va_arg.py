"""Unnamed arguments lie eight bytes apart, so a `va_list` is a pointer that steps over them.

    va_arg(list, T)    →    *(T *)((list += 8) - 8)

For a struct, what lies there is its address.
"""

from languages.c.lowered import SubscriptFreeC, VaArgFreeC
from languages.c.typed import CompoundAssign, Constant, Dereference, Expr, PointerAdd, VaArg
from languages.c.types import LONG, VA_LIST, Pointer, Struct
from nanopass import define_pass


@define_pass(SubscriptFreeC, VaArgFreeC)
def expand_va_arg(node: VaArg) -> Expr:
    """Read unnamed arguments through a pointer."""
    step = Constant(8, LONG)
    argument = PointerAdd("-", CompoundAssign(node.list, "+", step, VA_LIST), step, VA_LIST)
    if isinstance(node.type, Struct):
        return Dereference(Dereference(argument, Pointer(node.type)), node.type)
    return Dereference(argument, node.type)
