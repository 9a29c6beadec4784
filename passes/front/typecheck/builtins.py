"""The `__builtin_` functions: those behind <stdarg.h> and <math.h>, and the common ones of GNU C."""

import math

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    DOUBLE,
    FLOAT,
    INT,
    LONG,
    LONG_DOUBLE,
    ULONG,
    VA_LIST,
    VOID,
    Array,
    Struct,
    compatible,
    promoted_argument,
    spell,
    unqualified,
)
from languages.runtime.library import LIBRARY_FUNCTIONS
from nanopass import warning
from passes.front.typecheck.assignments import check_target, require_assignable
from passes.front.typecheck.bit_builtins import ON_BITS, ON_OVERFLOW, check_on_bits, check_on_overflow
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.declarators import check_type_name
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.values import after_lengths, check_effect, check_integer_constant, check_value

_NUMBERS = {
    stem + suffix: (value, type)
    for stem, value in (("inf", math.inf), ("huge_val", math.inf), ("nan", math.nan))
    for suffix, type in (("", DOUBLE), ("f", FLOAT), ("l", LONG_DOUBLE))
}
_ARGUMENT_COUNTS = {
    "va_start": 2, "va_end": 1, "va_copy": 2, "expect": 2, "constant_p": 1, "choose_expr": 3,
    "unreachable": 0, "alloca": 1, "prefetch": 1,
    **dict.fromkeys(ON_BITS, 1), **dict.fromkeys(ON_OVERFLOW, 3),
}  # fmt: skip
_RENAMED = {"trap": "abort", **{name: f"__{name}" for name in ("isnan", "isinf", "isfinite", "signbit")}}


def check_builtin(name: str, arguments: tuple[s.Expression, ...], context: Context) -> c.Expr | str:
    """The meaning of a call, or the name of the library function for which `__builtin_name` stands."""
    match name, arguments:
        case "va_start", [destination, last]:
            if not context.function or not context.function.type.variadic:
                fail("'va_start' is used in a function without '...'")
            parameter = check_expression(last, context)
            if context.function.parameters[-1:] != (parameter,):
                warning("the second argument of 'va_start' is not the last named parameter", last.pos)
            return c.VaStart(_check_list(destination, "va_start", context))
        case "va_end", [finished]:
            return c.Cast(_check_list(finished, "va_end", context), VOID)
        case "va_copy", [destination, source]:
            target, value = _check_list(destination, "va_copy", context), check_value(source, context)
            require_assignable(value, VA_LIST, "'va_copy'", context)
            return c.Cast(c.Assign(target, value), VOID)
        case "expect", [actual, expected]:
            value, hint = check_value(actual, context), check_value(expected, context)
            for argument in (value, hint):
                require_assignable(argument, LONG, "an argument of '__builtin_expect'", context)
            result = c.Cast(value, LONG)
            return result if context.evaluator.integer(hint) is not None else c.Comma(hint, result, LONG)
        case "constant_p", [operand]:
            return c.Constant(int(context.evaluator.integer(check_effect(operand, context)) is not None), INT)
        case "unreachable", []:
            return c.Cast(c.Constant(0, INT), VOID)
        case "choose_expr", [test, then, otherwise]:
            chosen = check_integer_constant(test, context, "the test of '__builtin_choose_expr'")
            arms = check_expression(then, context), check_expression(otherwise, context)
            return arms[0 if chosen else 1]
        case "prefetch", [address, *_]:
            return c.Cast(check_value(address, context), VOID)
        case "alloca", [size]:
            value = check_value(size, context)
            require_assignable(value, ULONG, "the argument of 'alloca'", context)
            if not context.function:
                fail("'alloca' needs a function around it")
            return c.Alloca(c.Cast(value, LONG))
        case _, [operand] if name in ON_BITS:
            return check_on_bits(name, operand, context)
        case _, [_, _, _] if name in ON_OVERFLOW:
            return check_on_overflow(name, arguments, context)
    if name in _NUMBERS:
        return c.Constant(*_NUMBERS[name])
    if (count := _ARGUMENT_COUNTS.get(name)) is not None:
        fail(f"'__builtin_{name}' takes {count} argument{'s' * (count != 1)}, not {len(arguments)}")
    if name not in LIBRARY_FUNCTIONS and name not in _RENAMED:
        fail(f"'__builtin_{name}' is not supported")
    return _RENAMED.get(name, name)


@check_expression.case
def _va_arg(node: s.VaArg, context: Context) -> c.Expr:
    arguments = _check_list(node.arguments, "va_arg", context)
    type, lengths = check_type_name(node.type, context)
    context.require_complete(type, "the result of 'va_arg'")
    if isinstance(type, Array):
        fail("an argument cannot be an array")
    type, passed = unqualified(type), promoted_argument(type)
    if isinstance(type, Struct) or compatible(type, passed):
        return after_lengths(lengths, c.VaArg(arguments, type))
    warning(f"'{spell(type)}' becomes '{spell(passed)}' when it is passed through '...'")
    return c.Cast(c.VaArg(arguments, passed), type)


def _check_list(node: s.Expression, macro: str, context: Context) -> c.Expr:
    arguments = check_target(node, macro, context)
    if unqualified(arguments.type) != VA_LIST:
        fail(f"'{macro}' needs a 'va_list', not '{spell(arguments.type)}'", node.pos)
    return arguments
