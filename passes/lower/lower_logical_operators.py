"""`&&` and `||` choose whether to evaluate their right side, which is just what `?:` does.

a && b    →    a ? b != 0 : 0
a || b    →    a ? 1 : b != 0
!a        →    a == 0
"""

from languages.c.lowered import ByteAddressC, CoreC
from languages.c.typed import And, Condition, Conditional, Constant, Expr, Not, Or, is_nonzero
from languages.c.types import INT
from nanopass import Walk, define_pass, rule, top_down


class LowerLogicalOperators(Walk):
    """Write `&&`, `||` and `!` with `?:` and comparisons."""

    @top_down
    def conjunction(self, node: And) -> Expr:
        return Conditional(self.visit(node.left), self._truth(node.right), Constant(0), INT)

    @top_down
    def disjunction(self, node: Or) -> Expr:
        return Conditional(self.visit(node.left), Constant(1), self._truth(node.right), INT)

    @rule
    def negation(self, node: Not) -> Expr:
        return is_nonzero(node.test).replace(relation="==")

    def _truth(self, test: Expr) -> Expr:
        return self.visit(test if isinstance(test, Condition) else is_nonzero(test))


lower_logical_operators = define_pass(ByteAddressC, CoreC)(LowerLogicalOperators)
