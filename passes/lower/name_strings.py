"""A string literal is a constant array with no name. Equal strings share one.

puts("hi")    →    static const char string.1[3] = "hi";  …  puts(string.1)
"""

from languages.c.lowered import StaticFreeC, StringFreeC
from languages.c.typed import BytesDatum, Data, Definition, Global, Program, String
from languages.c.types import Array, size_of
from nanopass import Walk, define_pass, rule


class NameStrings(Walk):
    """Make each string literal a constant global."""

    def __init__(self) -> None:
        self.arrays: dict[String, Data] = {}

    @rule
    def string(self, node: String) -> Global:
        if node not in self.arrays:
            name, element = self.fresh("string.", among=Definition), node.type.element
            type, data = Array(element.replace(const=True), node.type.length), (BytesDatum(0, node.value),)
            self.arrays[node] = Data(name, "internal", type, len(node.value), size_of(element, {}), data)
        return Global(self.arrays[node].name, node.type)

    @rule
    def program(self, node: Program) -> Program:
        return node.replace(definitions=(*self.arrays.values(), *node.definitions)) if self.arrays else node


name_strings = define_pass(StaticFreeC, StringFreeC)(NameStrings)
