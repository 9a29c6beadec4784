"""Machines address bytes, so a bit-field is reached by shifting and masking the bytes that hold it.

    s.f        →    (bytes >> shift) & mask, with the sign extended if the field has one
    s.f = e    →    bytes = bytes & ~(mask << shift) | (e & mask) << shift

Only those bytes are touched, in several pieces if need be: a packed struct may end right after them.
"""

from functools import reduce

from languages.c.lowered import Bindings, PlainAssignC, WholeByteC
from languages.c.typed import Assign, Binary, BitField, Comma, Constant, Expr, Member, convert
from languages.c.types import LONG, ULONG, Piece, is_signed, unqualified
from languages.runtime.scalars import BinaryOperator
from nanopass import Walk, define_pass, rule, top_down


class LowerBitFields(Walk):
    """Turn bit-fields into shifts and masks."""

    @rule
    def read(self, node: BitField) -> Expr:
        let = Bindings(self)
        field = let.bit_field(node)
        parts = [
            _moved(convert(_bytes(field, piece), ULONG), piece.width, piece.shift, piece.position)
            for piece in field.bits.pieces()
        ]
        return let.around(_extended(reduce(lambda low, high: Binary("|", low, high, ULONG), parts), field))

    @top_down
    def write(self, node: Assign) -> Expr:
        if not isinstance(node.target, BitField):
            return self.descend(node)
        let = Bindings(self)
        field = let.bit_field(self.descend(node.target))
        bits = let.value(_moved(convert(self.visit(node.value), ULONG), field.bits.width, 0, 0))
        result = _extended(bits, field)
        for piece in field.bits.pieces():
            place = _bytes(field, piece)
            others = _with("&", convert(place, ULONG), (2**64 - 1) ^ (2**piece.width - 1) << piece.shift)
            merged = Binary("|", others, _moved(bits, piece.width, piece.position, piece.shift), ULONG)
            result = Comma(Assign(place, convert(merged, piece.type)), result, result.type)
        return let.around(result)


def _bytes(field: BitField, piece: Piece) -> Expr:
    type = piece.type.replace(volatile=field.type.volatile)
    return Member(field.base, field.name, field.offset + piece.offset, type)


def _moved(value: Expr, width: int, source: int, destination: int) -> Expr:
    """`width` bits of `value`, moved from one bit position to another, and zeros elsewhere."""
    return _with("<<", _with("&", _with(">>", value, source), 2**width - 1), destination)


def _extended(bits: Expr, field: BitField) -> Expr:
    """The field's value: shifting its top bit to the word's and back copies the sign."""
    spare = 64 - field.bits.width
    if is_signed(field.type):
        bits = _with(">>", convert(_with("<<", bits, spare), LONG), spare)
    return convert(bits, field.type)


def _with(operator: BinaryOperator, value: Expr, number: int) -> Expr:
    if operator != "&" and number == 0:
        return value
    type = unqualified(value.type)
    return Binary(operator, value, Constant(number, type), type)


lower_bit_fields = define_pass(PlainAssignC, WholeByteC)(LowerBitFields)
