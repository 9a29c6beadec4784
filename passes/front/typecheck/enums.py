"""Enumerations (C11 6.7.2.2). As in gcc, the type is unsigned unless some enumerator is negative."""

from languages.c import syntax as s
from languages.c.types import INT, LONG, SCHAR, SHORT, UCHAR, UINT, ULONG, USHORT, Integer, Type, scalar_of
from languages.runtime.arithmetic import limits
from nanopass import error
from passes.front.typecheck.context import Abandoned, Context, Symbol
from passes.front.typecheck.dispatch import specified_type
from passes.front.typecheck.values import check_integer_constant


@specified_type.case
def _enumeration(node: s.Enumeration, context: Context) -> Type:
    tag = node.tag or ""
    if node.enumerators is None:
        return context.enums.get(tag) or Integer("unsigned int", tag)
    values: list[int] = []
    for enumerator in node.enumerators:
        value = values[-1] + 1 if values else 0
        if enumerator.value:
            try:
                value = check_integer_constant(enumerator.value, context, "an enumerator's value")
            except Abandoned:
                value = 0
        elif value in (1 << 31, 1 << 63, 1 << 64):
            error("this enumerator's value overflows", enumerator.pos)
            value = 0
        values.append(value)
        context.symbols[enumerator.name] = Symbol(
            "enumerator", _first_to_hold([value], INT, UINT, LONG), value
        )
    packed = any(attribute.name == "packed" for attribute in node.attributes)
    small = (UCHAR, SCHAR, USHORT, SHORT) if packed else ()
    type = _first_to_hold(values, *small, UINT, INT, ULONG, LONG)
    for enumerator, value in zip(node.enumerators, values, strict=True):
        if not -(1 << 31) <= value < 1 << 31:  # GNU C gives such an enumerator the type of the whole
            context.symbols[enumerator.name] = Symbol("enumerator", type, value)
    context.enums[tag] = Integer(type.name, tag)
    return context.enums[tag]


def _first_to_hold(values: list[int], *candidates: Integer) -> Integer:
    least, greatest = min(values, default=0), max(values, default=0)
    for type in candidates:
        low, high = limits(scalar_of(type))
        if low <= least and greatest <= high:
            return type
    return ULONG
