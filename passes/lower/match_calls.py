"""Make a call agree with the definition of its function, where no prototype saw to that.

    int f(x) unsigned x; {...}   f(-1)   →   f((unsigned) -1)

C leaves such a call undefined, but old programs rely on it, since a native register holds only bits. A
register of the R-CMa holds a number, and -1 is no `unsigned`. Calls through pointers cannot be mended.
"""

from languages.c import typed as c
from languages.c.types import Type, is_scalar, scalar_of
from nanopass import Walk, define_pass, rule, top_down


def _differ(one: Type, other: Type) -> bool:
    return is_scalar(one) and is_scalar(other) and scalar_of(one) != scalar_of(other)


class MatchCalls(Walk):
    """Convert the arguments and the result of a call that disagrees with its function."""

    functions: dict[str, c.FunctionDefinition]

    @top_down
    def program(self, node: c.Program) -> c.Program:
        self.functions = {
            each.name: each for each in node.definitions if isinstance(each, c.FunctionDefinition)
        }
        return self.descend(node)

    @rule
    def call(self, node: c.Call) -> c.Expr:
        match node.callee:
            case c.AddressOf(c.Global(name)) if name in self.functions:
                defined = self.functions[name].type
            case _:
                return node
        arguments, parameters = list(node.arguments), list(node.parameters)
        for index, wanted in enumerate((defined.parameters or ())[: len(arguments)]):
            if _differ(parameters[index], wanted):
                arguments[index], parameters[index] = c.convert(arguments[index], wanted), wanted
        call = node.replace(arguments=tuple(arguments), parameters=tuple(parameters))
        if _differ(node.type, defined.result):
            return c.convert(call.replace(type=defined.result), node.type)
        return call


match_calls = define_pass(c.LinkedC, c.LinkedC)(MatchCalls)
