"""Write out the promotions and conversions that C leaves unsaid.

    char c; double d; d = c + 1;   →   d = (double) ((int) c + 1);

`typecheck` chose the type in which each operator works. Here every operand that has another machine
type is wrapped in a `Convert`, so that no later pass needs C's rules. A constant is converted at once.
"""

from languages.c import typed as c
from languages.c.typed.constants import converted
from languages.c.types import LONG, VOID, Pointer, Type, is_scalar, unqualified
from nanopass import Node, Walk, define_pass, rule, top_down


def taken_as(value: c.Expr, type: Type) -> c.Expr:
    if value.type is type:
        return value
    if isinstance(value, c.Constant) and is_scalar(type):
        number = converted(value.value, type)
        assert isinstance(number, (int, float))
        return c.Constant(number, unqualified(type), pos=value.pos)
    return c.convert(value, type)


class MakeConversionsExplicit(Walk):
    """Write out the promotions and conversions that C leaves unsaid."""

    result_type: Type = VOID

    @top_down
    def function(self, node: c.FunctionDefinition) -> c.Definition:
        self.result_type = node.type.result
        return self.descend(node)

    @rule
    def return_(self, node: c.Return) -> c.Stmt:
        return node.replace(value=taken_as(node.value, self.result_type)) if node.value else node

    @rule
    def cast(self, node: c.Cast) -> c.Expr:
        value = taken_as(node.value, node.type)
        # A cast between pointers does nothing at run time, but it changes the size of their steps.
        return (
            c.Convert(value, node.type)
            if isinstance(node.type, Pointer) and value.type != node.type
            else value
        )

    @rule
    def one_operand(self, node: c.Unary | c.Assign | c.Entry | c.Switch) -> Node:
        return node.replace(value=taken_as(node.value, node.type))

    @rule
    def two_operands(self, node: c.Binary | c.Compare) -> c.Expr:
        type = node.operand_type if isinstance(node, c.Compare) else node.type
        return node.replace(left=taken_as(node.left, type), right=taken_as(node.right, type))

    @rule
    def index(self, node: c.Subscript | c.PointerAdd) -> c.Expr:
        return node.replace(index=taken_as(node.index, LONG))

    @rule
    def compound_assign(self, node: c.CompoundAssign) -> c.Expr:
        type = LONG if isinstance(node.operand_type, Pointer) else node.operand_type
        return node.replace(value=taken_as(node.value, type))

    @rule
    def conditional(self, node: c.Conditional) -> c.Expr:
        return node.replace(
            then=taken_as(node.then, node.type), otherwise=taken_as(node.otherwise, node.type)
        )

    @rule
    def call(self, node: c.Call) -> c.Expr:
        pairs = zip(node.arguments, node.parameters, strict=True)
        return node.replace(arguments=tuple([taken_as(argument, type) for argument, type in pairs]))


make_conversions_explicit = define_pass(c.TypedC, c.ConvertedC, recovers=True)(MakeConversionsExplicit)
