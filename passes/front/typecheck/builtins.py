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
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.declarators import check_type_name
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.values import after_lengths, check_effect, check_value

_NUMBERS = {
    stem + suffix: (value, type)
    for stem, value in (("inf", math.inf), ("huge_val", math.inf), ("nan", math.nan))
    for suffix, type in (("", DOUBLE), ("f", FLOAT), ("l", LONG_DOUBLE))
}
_ARGUMENT_COUNTS = {"va_start": 2, "va_end": 1, "va_copy": 2, "expect": 2, "constant_p": 1, "unreachable": 0}


def check_builtin(name: str, arguments: tuple[s.Expression, ...], context: Context) -> c.Expr | None:
    """The meaning of a call, or `None` if `__builtin_name` is only another name for the library's `name`."""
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
    if name in _NUMBERS:
        return c.Constant(*_NUMBERS[name])
    if name in _ARGUMENT_COUNTS:
        fail(f"'__builtin_{name}' takes {_ARGUMENT_COUNTS[name]} arguments, not {len(arguments)}")
    if name not in LIBRARY_FUNCTIONS:
        fail(f"'__builtin_{name}' is not supported")
    return None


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
