"""The values of constant expressions (C11 6.6): numbers, and addresses of globals plus a number."""

from collections.abc import Callable
from typing import NamedTuple

from languages.c.typed import nodes as c
from languages.c.types import (
    LONG,
    Layouts,
    Pointer,
    Type,
    has_variable_size,
    is_bool,
    is_scalar,
    scalar_of,
    size_of,
)
from languages.runtime import arithmetic


class Address(NamedTuple):
    """A place that is known only when the program is loaded."""

    base: c.Global | c.String
    addend: int = 0


Value = int | float | Address


class NotConstant(Exception):
    """The value is known only at run time."""


def _read_nothing(address: Address, type: Type) -> Value:
    raise NotConstant


def converted(value: Value, type: Type) -> Value:
    """A value taken as `type`. An address survives only in 64 bits."""
    if not is_scalar(type):
        raise NotConstant
    if is_bool(type):
        return int(value != 0)
    if not isinstance(value, Address):
        return arithmetic.coerce(value, scalar_of(type))
    if scalar_of(type) not in ("i64", "u64"):
        raise NotConstant
    return value


class Evaluator:
    """Evaluates expressions, or raises `NotConstant`. `read` may allow reads of constant objects."""

    def __init__(self, layouts: Layouts, read: Callable[[Address, Type], Value] = _read_nothing) -> None:
        self.layouts, self.read = layouts, read
        # Asking at every level of a long sum must not take quadratic time. Each key's node is kept alive.
        self._answers: dict[int, tuple[c.Expr, Value | None]] = {}

    def integer(self, expr: c.Expr) -> int | None:
        """The value, if it is a constant whole number."""
        try:
            value = self.remembered(expr)
        except NotConstant:
            return None
        return value if isinstance(value, int) else None

    def remembered(self, expr: c.Expr) -> Value:
        """The value of an expression that may be asked for again, alone or as a part of another."""
        answer = None
        try:
            answer = self.value(expr)
            return answer
        finally:
            self._answers[id(expr)] = expr, answer

    def value(self, expr: c.Expr) -> Value:
        if isinstance(expr, c.Constant):
            return expr.value
        if id(expr) in self._answers:
            _, answer = self._answers[id(expr)]
            if answer is None:
                raise NotConstant
            return answer
        match expr:
            case c.Cast(operand, type) | c.Convert(operand, type):
                return converted(self.value(operand), type)
            case c.Unary(operator, operand, type):
                return arithmetic.unary(operator, scalar_of(type))(self._number(self.value(operand), type))
            case c.Binary():
                return self._binary(expr)
            case c.Compare():
                return self._compare(expr)
            case c.Not(test):
                return int(self.value(test) == 0)
            case c.And(left, right):
                return int(self.value(left) != 0 and self.value(right) != 0)
            case c.Or(left, right):
                return int(self.value(left) != 0 or self.value(right) != 0)
            case c.Conditional(test, then, otherwise, type):
                return converted(self.value(then if self.value(test) != 0 else otherwise), type)
            case c.AddressOf(place) | c.Decay(place):
                return self.address(place)
            case c.PointerAdd(operator, pointer, index, Pointer(element)):
                step = self._size(element) if operator == "+" else -self._size(element)
                return _moved(self.value(pointer), self._index(index) * step)
            case c.PointerDifference(left, right) if isinstance(left.type, Pointer):
                distance = _distance(self.value(left), self.value(right))
                return arithmetic.binary("/", "i64")(distance, self._size(left.type.target) or 1)
            case c.Lvalue() if isinstance(address := self.address(expr), Address):
                return self.read(address, expr.type)
        raise NotConstant

    def address(self, place: c.Expr) -> Value:
        """Where an lvalue is. This is a plain number for the likes of `((struct s *) 0)->member`."""
        match place:
            case c.Global() | c.String():
                return Address(place)
            case c.Dereference(pointer):
                return self.value(pointer)
            case c.Subscript(pointer, index, element):
                return _moved(self.value(pointer), self._index(index) * self._size(element))
            case c.Member(base, _, offset):
                return _moved(self.address(base), offset)
            case c.Arrow(pointer, _, offset):
                return _moved(self.value(pointer), offset)
        raise NotConstant

    def _binary(self, expr: c.Binary) -> Value:
        left = converted(self.value(expr.left), expr.type)
        right = converted(self.value(expr.right), expr.type)
        if isinstance(right, Address):
            if expr.operator == "-":
                return converted(_distance(left, right), expr.type)
            left, right = right, left
        if isinstance(left, Address) and isinstance(right, int) and expr.operator in "+-":
            return _moved(left, right if expr.operator == "+" else -right)
        if isinstance(left, Address) or isinstance(right, Address):
            raise NotConstant
        if expr.operator in "/%" and isinstance(right, int) and right == 0:
            raise NotConstant
        return arithmetic.binary(expr.operator, scalar_of(expr.type))(left, right)

    def _compare(self, expr: c.Compare) -> Value:
        left, right = self.value(expr.left), self.value(expr.right)
        holds = arithmetic.compare(expr.relation)
        if not isinstance(left, Address) and not isinstance(right, Address):
            return holds(self._number(left, expr.operand_type), self._number(right, expr.operand_type))
        if 0 in (left, right):  # no object lies at the null pointer
            return holds(left != 0, right != 0)
        return holds(_distance(left, right), 0)

    def _number(self, value: Value, type: Type) -> int | float:
        if isinstance(value, Address):
            raise NotConstant
        return arithmetic.coerce(value, scalar_of(type))

    def _index(self, index: c.Expr) -> int:
        return int(self._number(self.value(index), LONG))

    def _size(self, type: Type) -> int:
        if has_variable_size(type):
            raise NotConstant
        return size_of(type, self.layouts)


def _moved(start: Value, distance: int) -> Value:
    if isinstance(start, Address):
        return Address(start.base, arithmetic.wrap(start.addend + distance, "i64"))
    return arithmetic.wrap(int(start) + distance, "i64")


def _distance(left: Value, right: Value) -> int:
    if isinstance(left, int) and isinstance(right, int):
        return left - right
    if isinstance(left, Address) and isinstance(right, Address) and left.base == right.base:
        return left.addend - right.addend
    raise NotConstant
