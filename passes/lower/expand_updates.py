"""`x += e` is `x = x + e`, except that the place `x` is worked out only once.

a[f()] += e    →    let p = &a[f()] in *p = *p + e
x++            →    let old = x in (x = old + 1, old)
"""

from languages.c.lowered import Bindings, PlainAssignC, VaArgFreeC
from languages.c.typed import Assign, Call, Comma, CompoundAssign, Expr, Increment, Update, updated_value
from nanopass import Walk, contains, define_pass, rule


class ExpandUpdates(Walk):
    """Write compound assignments, `++` and `--` with `=`."""

    @rule
    def compound_assignment(self, node: CompoundAssign) -> Expr:
        let = Bindings(self)
        place = let.place(node.target)
        # The operand may change the target, which is to be read after it.
        operand = let.value(node.value) if contains(node.value, Call, Update) else node.value
        return let.around(Assign(place, updated_value(node, place, operand)))

    @rule
    def increment(self, node: Increment) -> Expr:
        let = Bindings(self)
        place = let.place(node.target)
        if not node.postfix:
            return let.around(Assign(place, updated_value(node, place)))
        old = let.value(place)
        return let.around(Comma(Assign(place, updated_value(node, old)), old, old.type))


expand_updates = define_pass(VaArgFreeC, PlainAssignC)(ExpandUpdates)
