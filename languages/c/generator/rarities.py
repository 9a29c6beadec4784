"""The corners of C, each as a template with generated holes."""

from __future__ import annotations

from languages.c.generator import expressions, places
from languages.c.generator.constants import literal
from languages.c.generator.scope import ASSIGNMENT, UNARY, Access, Expr, Scope, Variable
from languages.c.generator.types import (
    BOOL,
    CHAR,
    INT,
    LONG,
    UNSIGNED_CHAR,
    UNSIGNED_LONG,
    Array,
    Number,
    Type,
    declarator,
    is_integer,
    promoted,
)
from nanopass.testing import Choices

_PROTOTYPES = {
    "printf": "int printf(const char *, ...);",
    "malloc": "void *malloc(unsigned long);",
    "free": "void free(void *);",
    "memcpy": "void *memcpy(void *, const void *, unsigned long);",
    "memset": "void *memset(void *, int, unsigned long);",
    "strlen": "unsigned long strlen(const char *);",
    "va_list": "#include <stdarg.h>",
}
_MACROS = {
    "MAX": "#define MAX(a, b) ((a) > (b) ? (a) : (b))",
    "APPLY": "#define APPLY(f, ...) f(__VA_ARGS__)",
    "PASTE": "#define PASTE(a, b) a##b",
    "LENGTH": "#define LENGTH(x) ((int)sizeof #x)",
}
_VARIADIC = """long mix(const char *kinds, ...) {
  va_list ap;
  long sum = 0;
  va_start(ap, kinds);
  for (const char *k = kinds; *k; k++)
    sum = sum * 3 + (*k == 'i' ? va_arg(ap, int) : *k == 'l' ? va_arg(ap, long) : va_arg(ap, double) > 1);
  va_end(ap);
  return sum;
}"""

PRELUDE = _PROTOTYPES | _MACROS | {"mix": _VARIADIC}
"""Definitions that a program gets if it mentions their names."""


def rare_expression(c: Choices, scope: Scope) -> Expr:
    """An integer. Operands only read, as some are evaluated twice and some not at all."""
    scope = scope.limited(Access.READS)._replace(spare=None)
    form = c.weighted(
        {
            _guarded_division: 1.5,
            _size: 0.5 * scope.has("integers"),
            _byte: scope.has("pointers") and scope.has("integers"),
            _pointer_difference: scope.has("pointers") and scope.has("arrays"),
            _string: 2 * scope.has("strings"),
            _generic: 2 * scope.has("generic"),
            _gnu: 2 * scope.has("gnu"),
            _macro: 3 * scope.has("macros"),
            _variadic: 4 * scope.has("variadics"),
            _compound_literal: scope.has("initializers"),
        }
    )
    return form(c, scope)


def _operand(c: Choices, scope: Scope) -> Expr:
    found = expressions.integer(c, scope)
    return Expr(found.within(ASSIGNMENT), found.type, found.precedence or UNARY)


def _guarded_division(c: Choices, scope: Scope) -> Expr:
    """It traps if a pass moves the division out from behind its test."""
    dividend = expressions.integer(c, scope)
    divisor = expressions.integer(c, scope._replace(fuel=0, functions=()))
    divided = expressions.combine(dividend, c.pick(("/", "%")), divisor)
    return Expr(f"({expressions.combine(divisor, '>', literal(0)).text} ? {divided.text} : 1)", divided.type)


def _size(c: Choices, scope: Scope) -> Expr:
    if scope.variables and c.chance(0.6):
        return Expr(f"sizeof {c.pick(scope.variables).name}", UNSIGNED_LONG, UNARY)
    return Expr(f"sizeof(+{expressions.expression(c, scope).within(UNARY + 1)})", UNSIGNED_LONG, UNARY)


def _has_bytes(type: Type) -> bool:
    return isinstance(type, Number) and is_integer(type) and not type.bit_field and type.bits != BOOL.bits


def byte_of(c: Choices, scope: Scope, writing: bool) -> str | None:
    """One byte of an integer, through the pointer type that may alias anything."""
    found = places.place(c, scope, _has_bytes, writing)
    if not (found and found.addressable and isinstance(found.type, Number)):
        return None
    return f"((unsigned char *)&{found.text})[{c.integer(0, found.type.bits // 8 - 1)}]"


def _byte(c: Choices, scope: Scope) -> Expr:
    return Expr(byte_of(c, scope, writing=False) or "(unsigned char)'b'", UNSIGNED_CHAR, UNARY)


def _pointer_difference(c: Choices, scope: Scope) -> Expr:
    found = places.place(c, scope._replace(fuel=-1), lambda type: isinstance(type, Array))
    if not (found and found.addressable and isinstance(found.type, Array)):
        return literal(1)
    ends = [f"&({found.text})[{places.index(c.part('index'), scope, found.type.length)}]" for _ in range(2)]
    operator = c.pick(("-", "<", ">="))
    return Expr(f"({ends[0]} {operator} {ends[1]})", LONG if operator == "-" else INT)


def _string(c: Choices, scope: Scope) -> Expr:
    text, type = c.pick((('"ab\\377"', CHAR), ('"a" "\\tb"', CHAR), ('L"x\\x100y"', INT), ("__func__", CHAR)))
    if type == CHAR and scope.has("library") and c.chance(0.3):
        return Expr(f"strlen({text})", UNSIGNED_LONG)
    return Expr(f"{text}[{places.index(c.part('index'), scope, 3)}]", type)


def _generic(c: Choices, scope: Scope) -> Expr:
    if scope.variables and c.chance(0.3):
        return Expr(f"_Alignof({declarator(c.pick(scope.variables).type)})", UNSIGNED_LONG, UNARY)
    control = expressions.expression(c, scope._replace(integral=False)).within(UNARY + 1)
    return Expr(
        f"_Generic({control} + 0, int: 1, unsigned: 2, long: 3, float: 4, double: 5, default: 6)", INT
    )


def _gnu(c: Choices, scope: Scope) -> Expr:
    value = _operand(c, scope)
    if c.chance(0.3):
        return Expr(f"__builtin_expect({value.text}, 1)", LONG)
    inner = Variable(f"t{c.serial}", promoted(value.type), scope.lifetime + 1)
    result = expressions.integer(c, scope.declare(inner)._replace(seen=None))
    text = f"({{ {declarator(inner.type, inner.name)} = {value.text}; +{result.within(UNARY + 1)}; }})"
    return Expr(text, promoted(result.type))


def _macro(c: Choices, scope: Scope) -> Expr:
    if c.chance(0.3):
        return Expr(c.pick(("PASTE(1, 2)", 'LENGTH(a  + "b")', "APPLY(PASTE, 0x, 1f)")), INT)
    scope = scope._replace(functions=())
    left, right = _operand(c, scope), _operand(c, scope)
    start = c.pick(("MAX(", "APPLY(MAX, "))
    return Expr(f"{start}({left.text}), ({right.text}))", expressions.combine(left, "+", right).type)


def _variadic(c: Choices, scope: Scope) -> Expr:
    kinds, arguments = "", ""
    for part in c.parts("argument", 1, 9):
        value = expressions.expression(part, scope._replace(integral=False, fuel=0))
        kind = "d" if value.type.floating else "l" if value.type.bits == 64 else "i"
        cast = "" if value.type.signed or value.type.bits < 32 else "(long)" if kind == "l" else "(int)"
        kinds, arguments = kinds + kind, f"{arguments}, {cast}{value.within(UNARY)}"
    return Expr(f'mix("{kinds}"{arguments})', LONG)


def _compound_literal(c: Choices, scope: Scope) -> Expr:
    row = Array(INT, 2)
    items = places.initializer(c.part("value"), scope, row, 0)
    return Expr(f"(int[2]){items}[{places.index(c.part('index'), scope, 2)}]", INT)


def rare_statement(c: Choices, scope: Scope) -> list[str]:
    """Lines that fold something into an integer variable."""
    scope = scope.limited(Access.READS)._replace(fuel=1, seen=None)
    target = places.place(c, scope._replace(fuel=-1), is_integer, writing=True)
    if target is None:
        return []
    name, total = f"t{c.serial}", target.text
    type = expressions.number_type(c, scope._replace(integral=True)).name
    value = expressions.integer(c, scope).within(UNARY)
    form = c.weighted(
        {
            "plain": 0.01,
            "byte": scope.has("pointers") and scope.has("integers"),
            "vla": 4 * scope.has("vlas"),
            "heap": 2 * scope.has("library"),
            "memcpy": 2 * scope.has("library"),
            "table": scope.has("initializers") and scope.has("arrays"),
            "unprototyped": 2 * scope.has("old-style"),
            "layout": 2 * scope.has("gnu"),
            "assert": scope.has("generic"),
            "typedef": 2 * scope.has("typedefs"),
        }
    )
    scope.function.work += 4 * scope.repeats
    match form:
        case "byte" if byte := byte_of(c, scope, writing=True):
            return [f"{byte} = {value};"]
        case "vla":
            return [
                f"for (int k = 1; k < 3; k++) {{ {type} {name}[k][({value} & 3) + 1];",
                f"  {name}[k - 1][0] = k; {name}[0][sizeof *{name} / sizeof **{name} - 1] = 5;",
                f"  {total} += {name}[k - 1][0] + sizeof {name}; }}",
            ]
        case "heap":
            return [
                f"struct {{ char n; {type} rest[]; }} *{name} = malloc(sizeof *{name} + 2 * sizeof({type}));",
                f"memset({name}->rest, 0, 2 * sizeof({type})); {name}->n = 1; {name}->rest[1] = {value};",
                f"{total} += {name}->rest[{name}->n] - *{name}->rest; free({name});",
            ]
        case "memcpy":
            copy = f"memcpy(&u{name}, &{name}, sizeof {name});"
            return [f"{type} {name} = {value}, u{name} = 0; {copy} {total} ^= u{name};"]
        case "table":
            items = ", ".join([str(number * number - 30) for number in range(26)])
            return [f"{type} {name}[28] = {{{items}}}; {total} += {name}[(unsigned){value} % 28];"]
        case "unprototyped":  # an int may be passed for an unsigned if it fits both
            scope.unit.define("third", "int third(x) unsigned x; { return x / 3; }")
            return [f"{total} += third((int){value} & 0x7fffffff);"]
        case "layout":
            return [
                f"#pragma pack(push, {c.pick((1, 2, 4))})",
                f"struct {name} {{ char c; __typeof__(({type})0) m; }} {name} = {{1, {value}}};",
                "#pragma pack(pop)",
                f"{total} += {name}.m + __builtin_offsetof(struct {name}, m);",
            ]
        case "assert":
            return [f'_Static_assert(sizeof({type}) <= 8, "small"); {total} += {value};']
        case "typedef":  # the same name as a type, then as a variable
            return [f"{{ typedef {type} {name}; {{ {name} {name} = {value}; {total} += {name} * 2; }} }}"]
    return [f"{total} = {value};"]
