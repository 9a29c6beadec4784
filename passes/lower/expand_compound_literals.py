"""A compound literal is a variable with no name, so give it a declaration like any other.

    (T){1, 2}    →    *({ T hidden = {1, 2}; &hidden; })

Going through the address keeps it an lvalue. Locals last until the function returns.
"""

from languages.c.lowered import LiteralFreeC, ProgramWalk
from languages.c.typed import (
    AddressOf,
    CompoundLiteral,
    Declare,
    Dereference,
    Expr,
    LinkedC,
    Local,
    StatementExpression,
)
from languages.c.types import Pointer, alignment_of
from nanopass import define_pass, rule


class ExpandCompoundLiterals(ProgramWalk):
    """Declare a local for each compound literal."""

    @rule
    def literal(self, node: CompoundLiteral) -> Expr:
        declaration = Declare(node.name, node.type, alignment_of(node.type, self.layouts), node.entries)
        address = AddressOf(Local(node.name, node.type), Pointer(node.type))
        return Dereference(StatementExpression((declaration,), address, address.type), node.type)


expand_compound_literals = define_pass(LinkedC, LiteralFreeC)(ExpandCompoundLiterals)
