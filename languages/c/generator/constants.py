"""Constants, most of them at the edges where compilers go wrong."""

from languages.c.generator.scope import UNARY, Expr, Scope
from languages.c.generator.types import DOUBLE, FLOAT, INT, LONG, UNSIGNED, UNSIGNED_LONG, Number
from nanopass.testing import Choices

_SUFFIXES = {INT: "", UNSIGNED: "u", LONG: "L", UNSIGNED_LONG: "UL"}
_FLOATS = ("1.0", "0.0", "0.5", "2.0", "0.1", "3.0", "2.75", "1e10", "16777217.0", "1e-30", "3e38", "0x1.8p3")
_CHARACTERS = ("'a'", r"'\n'", r"'\0'", r"'\377'", r"'\x80'", r"'\\'", "L'z'")


def constant(c: Choices, scope: Scope) -> Expr:
    form = c.weighted(
        {
            "int": 12,
            "wide": 3 * scope.has("integers"),
            "float": 5 * (scope.has("floats") and not scope.integral),
            "character": scope.has("strings"),
            "enumerator": 2 * bool(scope.unit.enumerators),
        }
    )
    if form == "float":
        type = c.pick((DOUBLE, FLOAT))
        if c.chance(0.2):  # NaN or infinity
            return Expr(f"({c.pick(('0.0', '1.0', '-1.0'), (4, 1, 1))} / 0.0)", DOUBLE)
        text = c.pick(_FLOATS) + "f" * (type == FLOAT)
        return Expr(f"-{text}", type, UNARY) if c.chance(0.25) else Expr(text, type)
    if form == "character":
        return Expr(c.pick(_CHARACTERS), INT)
    if form == "enumerator":
        return Expr(c.pick(scope.unit.enumerators), INT)
    type = INT if form == "int" else c.pick((UNSIGNED, LONG, UNSIGNED_LONG))
    return literal(integer_value(c, scope, type), type)


def integer_value(c: Choices, scope: Scope, type: Number) -> int:
    wraps = scope.has("overflow")
    match c.weighted({"small": 6, "identity": 2, "power": 1, "edge": 3 * wraps, "any": 1.5 * wraps}):
        case "small":
            return c.integer(-20, 20)
        case "identity":
            return c.pick((1, 0, -1, 2))
        case "power":
            return 1 << c.integer(1, 5)
        case "edge":
            bits = c.pick([bits for bits in (31, 7, 8, 15, 16, 30, 32, 63) if bits <= type.bits])
            return c.pick((1, -1)) * (1 << bits) + c.integer(-1, 1)
        case _:
            return c.integer(-(1 << type.bits - 1), (1 << type.bits - 1) - 1)


def wrapped(value: int, type: Number) -> int:
    lowest = -(1 << type.bits - 1) if type.signed else 0
    return (value - lowest) % (1 << type.bits) + lowest


def literal(value: int, type: Number = INT) -> Expr:
    """The value, wrapped into a promoted integer type."""
    value, suffix = wrapped(value, type), _SUFFIXES[type]
    if value == -(1 << type.bits - 1):  # its magnitude alone would be of a wider type
        return Expr(f"({value + 1}{suffix} - 1)", type)
    if value < 0:
        return Expr(f"{value}{suffix}", type, UNARY)
    return Expr(f"{value:#x}{suffix}" if value > 1 << 16 else f"{value}{suffix}", type)
