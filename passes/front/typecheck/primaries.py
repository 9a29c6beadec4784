"""Constants, strings and names."""

import struct

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import FunctionName, Reference, Unresolved
from languages.c.types import (
    CHAR,
    DOUBLE,
    FLOAT,
    INT,
    LONG,
    LONG_DOUBLE,
    LONG_LONG,
    UINT,
    ULONG,
    ULONG_LONG,
    USHORT,
    Array,
    is_signed,
    qualified,
    scalar_of,
)
from languages.runtime.arithmetic import limits, wrap
from nanopass import warning
from passes.front.typecheck.context import Abandoned, Context, fail
from passes.front.typecheck.dispatch import check_expression

# A constant has the first of these types that holds it (C11 6.4.4.1).
_CANDIDATES = {
    "": (INT, UINT, LONG, ULONG),
    "u": (UINT, ULONG),
    "l": (LONG, ULONG),
    "ul": (ULONG,),
    "ll": (LONG_LONG, ULONG_LONG),
    "ull": (ULONG_LONG,),
}
_FLOATING = {"": DOUBLE, "f": FLOAT, "l": LONG_DOUBLE}
_CHARACTERS = {"": INT, "L": INT, "u": USHORT, "U": UINT}


@check_expression.case
def _integer(node: s.IntegerConstant, context: Context) -> c.Expr:
    if not node.suffix and 0 <= node.value < 1 << 31:
        return c.Constant(node.value, INT)
    candidates = _CANDIDATES[node.suffix]
    signed_only = node.decimal and "u" not in node.suffix
    for type in candidates:
        if node.value <= limits(scalar_of(type))[1] and (is_signed(type) or not signed_only):
            return c.Constant(node.value, type)
    warning("this integer constant is so large that it is unsigned")
    return c.Constant(wrap(node.value, "u64"), candidates[-1])


@check_expression.case
def _floating(node: s.FloatingConstant, context: Context) -> c.Expr:
    return c.Constant(node.value, _FLOATING[node.suffix])


@check_expression.case
def _character(node: s.CharacterConstant, context: Context) -> c.Expr:
    return c.Constant(node.value, _CHARACTERS[node.prefix])


@check_expression.case
def _string(node: s.StringLiteral, context: Context) -> c.Expr:
    return c.String(node.value + b"\0", Array(CHAR, len(node.value) + 1))


@check_expression.case
def _wide_string(node: s.WideStringLiteral, context: Context) -> c.Expr:
    length = len(node.units) + 1
    value = struct.pack(f"<{length}{'H' if node.prefix == 'u' else 'I'}", *node.units, 0)
    return c.String(value, Array(_CHARACTERS[node.prefix], length))


@check_expression.case
def _function_name(node: FunctionName, context: Context) -> c.Expr:
    value = node.name.encode() + b"\0"
    return c.String(value, Array(qualified(CHAR, const=True), len(value)))


@check_expression.case
def _reference(node: Reference, context: Context) -> c.Expr:
    symbol = context.lookup(node.name)
    if symbol.kind == "global":
        return c.Global(node.name, symbol.type)
    if symbol.kind == "enumerator":
        return c.Constant(symbol.value, symbol.type)
    if symbol.kind == "typedef":
        fail("a type cannot be used as a value")
    return c.Local(node.name, symbol.type)


@check_expression.case
def _unresolved(node: Unresolved, context: Context) -> c.Expr:
    raise Abandoned
