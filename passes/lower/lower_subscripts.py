"""`[]` and `->` are shorthand, and the standard defines them so.

p[i]    →    *(p + i)
p->m    →    (*p).m
"""

from languages.c.lowered import DispatchC, SubscriptFreeC
from languages.c.typed import Arrow, Dereference, Expr, Member, PointerAdd, Subscript
from languages.c.types import Pointer
from nanopass import Walk, define_pass, rule


class LowerSubscripts(Walk):
    """Write subscripts and arrows with `*`."""

    @rule
    def subscript(self, node: Subscript) -> Expr:
        return Dereference(PointerAdd("+", node.pointer, node.index, Pointer(node.type)), node.type)

    @rule
    def arrow(self, node: Arrow) -> Expr:
        assert isinstance(node.pointer.type, Pointer)
        return Member(Dereference(node.pointer, node.pointer.type.target), node.name, node.offset, node.type)


lower_subscripts = define_pass(DispatchC, SubscriptFreeC)(LowerSubscripts)
