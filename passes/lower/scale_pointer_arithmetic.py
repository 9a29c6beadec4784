"""C counts in elements and machines count in bytes.

p + i    →    p + i * sizeof *p
p - q    →    (p - q) / sizeof *p
"""

from languages.c.lowered import ByteAddressC, ProgramWalk, WholeByteC
from languages.c.typed import Binary, Constant, Expr, PointerAdd, PointerDifference, convert, size_expression
from languages.c.types import LONG, Pointer, Type
from languages.runtime.arithmetic import wrap
from nanopass import define_pass, rule


class ScalePointerArithmetic(ProgramWalk):
    """Make pointer arithmetic count bytes."""

    @rule
    def addition(self, node: PointerAdd) -> Expr:
        distance: Expr
        match node.index, self._width(node.type):
            case index, Constant(1):
                distance = index
            case Constant(int(count)), Constant(int(width)):
                distance = Constant(wrap(count * width, "i64"), LONG)
            case index, size:
                distance = Binary("*", index, size, LONG)
        return Binary(node.operator, node.pointer, distance, node.type)

    @rule
    def difference(self, node: PointerDifference) -> Expr:
        distance = Binary("-", convert(node.left, LONG), convert(node.right, LONG), LONG)
        width = self._width(node.left.type)
        return distance if width == Constant(1, LONG) else Binary("/", distance, width, LONG)

    def _width(self, pointer: Type) -> Expr:
        assert isinstance(pointer, Pointer)
        size = size_expression(pointer.target, self.layouts)
        return Constant(size.value, LONG) if isinstance(size, Constant) else convert(size, LONG)


scale_pointer_arithmetic = define_pass(WholeByteC, ByteAddressC)(ScalePointerArithmetic)
