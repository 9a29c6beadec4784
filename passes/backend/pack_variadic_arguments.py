"""No calling convention need know about `...` if the unnamed arguments travel in the caller's frame.

    call printf(format, a, b)     →     unnamed1[0] = a
                                        unnamed1[8] = b
                                        call printf(format, &unnamed1)

A variadic function gets that address as one last parameter. The C library takes it in the same way.
"""

from functools import cached_property

from languages.machine import FixedArityQuads, LinearQuads
from languages.quads import nodes as q
from languages.runtime.arithmetic import is_float, wrap
from languages.runtime.library import LIBRARY_FUNCTIONS, library_function
from languages.runtime.scalars import SIZES
from nanopass import Walk, define_pass, rule, top_down

SPACING = 8


class PackVariadicArguments(Walk):
    """Pass a variadic call's unnamed arguments in a buffer, by its address."""

    def __init__(self) -> None:
        self.named: dict[str, int | None] = {}  # for each function that the program defines
        self.most = 0  # unnamed arguments in one call from the current function

    @top_down
    def program(self, node: q.Program) -> q.Program:
        self.named = {function.name: function.signature.named for function in node.functions}
        return self.descend(node)

    @top_down
    def function(self, node: q.Function) -> q.Function:
        self.most = 0
        node = self.descend(node)
        if self.most:
            node = node.replace(slots=(*node.slots, q.Slot(self.buffer, SPACING * self.most, SPACING)))
        if node.signature.named is None:
            return node
        signature = _packed(node.signature, node.signature.named)
        return node.replace(signature=signature, parameters=(*node.parameters, self.parameter))

    @top_down
    def call(self, node: q.Call) -> q.Call | list[q.Quad]:
        named = self.named_in_callee(node) if node.signature.named is None else node.signature.named
        if named is None:
            return node
        count = max(len(node.signature.parameters) - named, 0)
        split = len(node.arguments) - count
        self.most = max(self.most, count)
        address = q.Address(self.buffer) if count else q.Const(0, "i64")
        code: list[q.Quad] = []
        for place, value in enumerate(node.arguments[split:]):
            code += self.store(value, SPACING * place)
        arguments = (*node.arguments[:split], address)
        return [*code, node.replace(arguments=arguments, signature=_packed(node.signature, named))]

    @rule
    def unnamed_arguments(self, node: q.UnnamedArguments) -> q.Copy:
        return q.Copy(node.target, self.parameter)

    def named_in_callee(self, call: q.Call) -> int | None:
        """A call through `int printf();` does not say that its callee is variadic."""
        name = call.callee.name if isinstance(call.callee, q.Address) else ""
        if name in self.named or name not in LIBRARY_FUNCTIONS or not name.endswith(("printf", "scanf")):
            return self.named.get(name)
        function = library_function(name)
        return len(function.parameters) - 1 if function.variadic else None

    def store(self, value: q.Value, offset: int) -> list[q.Quad]:
        """Fill a whole cell, so that `printf("%ld", 1)` prints what it does before this pass."""
        widening: list[q.Quad] = []
        if isinstance(value, q.Const) and not is_float(value.type):
            value = q.Const(wrap(int(value.value), "i64"), "i64")
        elif not is_float(value.type) and SIZES[value.type] < SPACING:
            wide = q.Var(self.fresh("wide"), "i64")
            widening, value = [q.Convert(wide, value)], wide
        return [*widening, q.Store(q.Address(self.buffer), q.Const(offset), value)]

    @cached_property
    def buffer(self) -> str:
        return self.fresh("unnamed")

    @cached_property
    def parameter(self) -> q.Var:
        return q.Var(self.fresh("rest"), "i64")


def _packed(signature: q.Signature, named: int) -> q.Signature:
    return q.Signature((*signature.parameters[:named], "i64"), signature.result)


pack_variadic_arguments = define_pass(LinearQuads, FixedArityQuads)(PackVariadicArguments)
