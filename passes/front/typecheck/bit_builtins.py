"""GNU's built-in functions that count and swap bits, and those that detect overflow."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    BOOL,
    INT,
    UINT,
    ULONG,
    USHORT,
    Function,
    Integer,
    Pointer,
    Type,
    is_bool,
    is_signed,
    scalar_of,
    size_of,
    spell,
    unqualified,
)
from languages.runtime.arithmetic import wrap
from passes.front.typecheck.assignments import require_assignable
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.values import check_value

# For each: the library's function, the type of the argument, and that of the result.
ON_BITS: dict[str, tuple[str, Type, Type]] = {
    stem + suffix: (stem, type, INT)
    for stem in ("popcount", "parity", "clz", "ctz", "ffs")
    for suffix, type in (("", UINT), ("l", ULONG), ("ll", ULONG))
} | {f"bswap{width}": ("bswap", type, type) for width, type in ((16, USHORT), (32, UINT), (64, ULONG))}

ON_OVERFLOW = {"add_overflow": "+", "sub_overflow": "-", "mul_overflow": "*"}


def check_on_bits(name: str, node: s.Expression, context: Context) -> c.Expr:
    """`__builtin_popcount(x)` and its like: a constant, if `x` is one."""
    stem, parameter, result = ON_BITS[name]
    value, width = check_value(node, context), 8 * size_of(parameter, context.layouts)
    require_assignable(value, parameter, f"the argument of '__builtin_{name}'", context)
    known = context.evaluator.integer(value)
    if known is None:
        number = c.Cast(c.Cast(value, parameter), ULONG)
        return c.Cast(_library_call(f"__{stem}", (number, c.Constant(width)), ULONG), result)
    from languages.runtime.library.bits import BIT_FUNCTIONS

    return c.Constant(BIT_FUNCTIONS[stem](wrap(known, scalar_of(parameter)), width), result)


def check_on_overflow(name: str, nodes: tuple[s.Expression, ...], context: Context) -> c.Expr:
    """`__builtin_add_overflow(a, b, &sum)`: store the result, and say whether it had to be wrapped."""
    left, right, pointer = (check_value(node, context) for node in nodes)
    result = pointer.type.target if isinstance(pointer.type, Pointer) else pointer.type
    if not isinstance(pointer.type, Pointer) or result.const or is_bool(result):
        fail(f"'__builtin_{name}' cannot store its result through '{spell(pointer.type)}'", pointer.pos)
    for type in (left.type, right.type, result):
        if not isinstance(type, Integer):
            fail(f"'__builtin_{name}' works on integers, not '{spell(type)}'")
    # The library is told of each type by its size, which is negative if it is signed.
    sizes = [
        c.Constant(size_of(type, context.layouts) * (-1 if is_signed(type) else 1))
        for type in (left.type, right.type, result)
    ]
    operator = c.Constant(ord(ON_OVERFLOW[name]))
    arguments = (operator, c.Cast(left, ULONG), sizes[0], c.Cast(right, ULONG), sizes[1], pointer, sizes[2])
    return c.Cast(_library_call("__overflows", arguments, INT), BOOL)


def _library_call(name: str, arguments: tuple[c.Expr, ...], result: Type) -> c.Expr:
    parameters = tuple([unqualified(argument.type) for argument in arguments])
    type = Function(result, parameters)
    return c.Call(c.AddressOf(c.Global(name, type), Pointer(type)), arguments, parameters, None, result)
