"""Arithmetic expressions with one meaning.

Divisors avoid 0 and -1, shift counts stay below the width, and a float is converted to an integer
only within range. Operands that C may evaluate in either order cannot see each other's effects.
"""

from __future__ import annotations

from collections.abc import Callable

from languages.c.generator import calls, places, rarities
from languages.c.generator.constants import constant, literal
from languages.c.generator.scope import (
    ASSIGNMENT,
    COMMA,
    CONDITIONAL,
    UNARY,
    Access,
    Expr,
    Operation,
    Scope,
    words,
)
from languages.c.generator.types import (
    BOOL,
    DOUBLE,
    FLOAT,
    INT,
    LONG,
    OTHER_INTEGERS,
    Number,
    Pointer,
    Type,
    common,
    is_integer,
    is_number,
    promoted,
)
from nanopass.testing import Choices

PRECEDENCE = {
    "||": 3, "&&": 4, "|": 5, "^": 6, "&": 7, "==": 8, "!=": 8, "<": 9, "<=": 9, ">": 9, ">=": 9,
    "<<": 10, ">>": 10, "+": 11, "-": 11, "*": 12, "/": 12, "%": 12,
}  # fmt: skip
RELATIONS = ("<", "<=", ">", ">=", "==", "!=")
MODULUS = 1009  # without the feature "overflow", products and stored values are reduced by this


def expression(c: Choices, scope: Scope) -> Expr:
    """Any number. It makes a part of `c` for itself, as `integer` and `converted` do."""
    c = c.part("expression")
    deep = scope.fuel > 0
    varies = scope.access > Access.CONSTANTS
    form: Callable[[Choices, Scope], Expr] = scope.unit.to_taste(
        c,
        {
            constant: 1 if deep else 2,
            _read: (5 if deep else 10) * varies,
            _arithmetic: 16 * deep,
            _again: 4 * (bool(scope.seen) and scope.access >= Access.READS),
            _comparison: 1.5 * deep,
            _logical: 2 * deep,
            _unary: 2 * deep,
            _conditional: 1.2 * deep,
            _cast: 2.5 * (deep and (scope.has("integers") or scope.has("floats"))),
            _call: 3 * (deep and bool(scope.functions)),
            _effect: 5 * bool(scope.spare and scope.access >= Access.READS),
            rarities.rare_expression: 1.5 * (deep and scope.access >= Access.READS),
        },
    )
    return form(c, scope._replace(fuel=scope.fuel - 1))


def integer(c: Choices, scope: Scope) -> Expr:
    return expression(c, scope._replace(integral=True))


def converted(c: Choices, scope: Scope, type: Number) -> Expr:
    """A value that may be assigned to the type."""
    found = expression(c, scope._replace(integral=not type.floating and type != BOOL))
    return found if scope.has("overflow") else _small(found)


def _small(value: Expr) -> Expr:
    if value.type.floating or value.precedence >= UNARY:
        return value
    return combine(value, "%", literal(MODULUS))


def condition(c: Choices, scope: Scope) -> Expr:
    scope = scope._replace(integral=False)
    form = c.weighted({expression: 2, _comparison: 7, _logical: 2 * (scope.fuel > 0)})
    return form(c, scope._replace(fuel=scope.fuel - 1))


def combine(left: Expr, operator: str, right: Expr) -> Expr:
    level = PRECEDENCE[operator]
    if operator in RELATIONS or operator in ("&&", "||"):
        type = INT
    else:
        type = promoted(left.type) if operator in ("<<", ">>") else common(left.type, right.type)
    return Expr(f"{left.within(level)} {operator} {right.within(level + 1)}", type, level)


def unsequenced(c: Choices, scope: Scope) -> tuple[Scope, Scope]:
    """Scopes for two operands: if one may call anything, the other reads nothing that a call changes."""
    reads, private = scope.limited(Access.READS), scope.limited(Access.PRIVATE)
    if scope.access < Access.CALLS or not scope.functions:
        return reads, reads
    return [(reads, reads), (private, scope), (scope, private)][c.pick((0, 1, 2), (6, 1, 1))]


def arithmetic_operator(c: Choices, scope: Scope) -> str:
    bits, wraps = scope.has("bits"), scope.has("overflow")
    return scope.unit.to_taste(
        c,
        {"+": 5, "-": 5, "*": 4, "/": 3, "%": 3, "&": bits, "|": bits, "^": 1.5 * bits}
        | {"<<": 1.5 * (bits and wraps), ">>": 2 * bits},
    )


def needs_integers(operator: str) -> bool:
    return operator not in ("+", "-", "*", "/")


def right_operand(c: Choices, scope: Scope, left: Number, operator: str) -> Expr:
    """An operand with which the operator is defined."""
    shifting = operator in ("<<", ">>")
    scope = scope._replace(integral=scope.integral or needs_integers(operator))
    if c.chance(0.4):
        if shifting:
            width = promoted(left).bits
            return literal(c.pick((1, 0, 2, 3, 8, 16, width - 1)))
        if operator in ("*", "/", "%") and c.chance(0.5):
            return literal(c.pick((2, 4, 8, 1)))
        right = constant(c.part("constant"), scope)
        known = right.text.lstrip("-").rstrip("uUL").isdigit()
        if operator not in ("/", "%") or (known and right.text.rstrip("uUL") not in ("0", "-1")):
            return right
    else:
        right = expression(c, scope)
    if shifting:
        return combine(right, "&", literal(promoted(left).bits - 1))
    if operator not in ("/", "%") or right.type.floating:
        return right
    if scope.has("bits") and c.chance(0.5):
        return combine(combine(right, "&", literal(-3)), "|", literal(1))  # it ends in binary 01
    return combine(combine(right, "%", literal(7)), *[("+", literal(7)), ("-", literal(8))][c.integer(0, 1)])


def _arithmetic(c: Choices, scope: Scope) -> Expr:
    operator = arithmetic_operator(c, scope)
    first, second = unsequenced(c, scope)
    work, spare = (scope.function.work, scope.function.self_calls), bool(scope.spare)
    left = integer(c, first) if needs_integers(operator) else expression(c, first)
    right = right_operand(c, second, left.type, operator)
    if operator == "*" and not scope.has("overflow"):
        return _small(combine(left, operator, right))
    effects = work != (scope.function.work, scope.function.self_calls) or spare != bool(scope.spare)
    if scope.seen is not None and not effects:
        scope.seen[c.serial] = Operation(left, operator, right)
    return combine(left, operator, right)


def _again(c: Choices, scope: Scope) -> Expr:
    """An earlier operation, or one that only looks like it."""
    assert scope.seen
    left, operator, right = scope.seen[c.pick(list(scope.seen)[:-5:-1])]
    hidden = scope.hidden in words(f"{left.text} {right.text}")
    if hidden or (scope.integral and common(left.type, right.type).floating):
        return _read(c, scope)
    twist = c.pick(("same", "swapped", "subtracted"), (5, 2, 1))
    if twist == "swapped" and operator not in ("/", "%", "<<", ">>"):
        left, right = right, left
    return combine(left, "-" if twist == "subtracted" else operator, right)


def _wanted(scope: Scope) -> Callable[[Type], bool]:
    return is_integer if scope.integral else is_number


def _read(c: Choices, scope: Scope) -> Expr:
    found = places.place(c, scope, _wanted(scope))
    if found is None:
        return constant(c.part("constant"), scope)
    assert isinstance(found.type, Number)
    return Expr(found.text, found.type, UNARY if found.text.startswith("*") else UNARY + 1)


def _comparison(c: Choices, scope: Scope) -> Expr:
    relation = c.pick(RELATIONS)
    first, second = unsequenced(c, scope._replace(integral=False))
    pointers = [known for known in scope.variables if isinstance(known.type, Pointer)]
    if pointers and scope.access >= Access.READS and c.chance(0.1):
        pointer = c.pick(pointers)
        assert isinstance(pointer.type, Pointer)
        other = places.address(c.part("value"), scope.limited(Access.READS), pointer.type, scope.lifetime)
        return Expr(f"{pointer.name} {c.pick(('==', '!='))} {other}", INT, PRECEDENCE["=="])
    left = expression(c, first)
    plain = left.text.isidentifier() and not left.type.floating
    if plain and scope.has("overflow") and c.chance(0.15):  # equal, which random operands seldom are
        return combine(left, relation, combine(left, c.pick(("|", "&", "+")), literal(c.pick((1, 0, -2)))))
    if not left.type.floating and 1 < left.type.bits < 32 and c.chance(0.5):
        return combine(left, relation, _edge(c, left.type))
    return combine(left, relation, expression(c, second))


def _edge(c: Choices, type: Number) -> Expr:
    """An `int` just inside or outside the type's range."""
    return literal(c.pick((1, -1)) * (1 << min(type.bits, 32) - c.integer(0, 1)) + c.integer(-1, 1))


def _logical(c: Choices, scope: Scope) -> Expr:
    operator = c.pick(("&&", "||"))
    left = condition(c.part("expression"), scope)
    right = condition(c.part("expression"), scope) if c.chance(0.4) else expression(c, scope)
    return combine(left, operator, right)


def _unary(c: Choices, scope: Scope) -> Expr:
    operator = c.weighted({"-": 4, "!": 3, "~": 3 * scope.has("bits"), "+": 0.3 * scope.has("integers")})
    operand = integer(c, scope) if operator == "~" else expression(c, scope)
    text = operand.within(UNARY)
    text = f"({text})" if text[0] in "+-" else text
    return Expr(operator + text, INT if operator == "!" else promoted(operand.type), UNARY)


def _conditional(c: Choices, scope: Scope) -> Expr:
    test = condition(c.part("expression"), scope).within(CONDITIONAL + 1)
    then, otherwise = expression(c, scope), expression(c, scope)
    text = f"{test} ? {then.within(ASSIGNMENT)} : {otherwise.within(CONDITIONAL)}"
    return Expr(text, common(then.type, otherwise.type), CONDITIONAL)


def number_type(c: Choices, scope: Scope) -> Number:
    options: dict[Number, float] = {INT: 10}
    if scope.has("integers"):
        options |= OTHER_INTEGERS
    if scope.has("floats") and not scope.integral:
        options |= {DOUBLE: sum(options.values()) / 3, FLOAT: sum(options.values()) / 4}
    for named in scope.unit.types:
        if isinstance(named, Number) and not (named.floating and scope.integral):
            options[named] = 6
    return c.weighted(options)


def _cast(c: Choices, scope: Scope) -> Expr:
    type = number_type(c, scope)
    anything = type.floating or type == BOOL or (scope.has("overflow") and scope.access >= Access.READS)
    operand = expression(c, scope._replace(integral=not anything))
    if operand.type.floating and not type.floating and type != BOOL:
        low = -(1 << type.bits - 1) if type.signed else 0
        name = f"to_{'i' if type.signed else 'u'}{type.bits}"
        whole = LONG.name if type.signed and type.bits == 64 else type.name
        fits = f"x >= {low:.1f} && x < {low + (1 << type.bits):.1f}"
        scope.unit.define(name, f"{whole} {name}(double x) {{ return {fits} ? ({whole})x : 1; }}")
        operand = Expr(f"{name}({operand.within(ASSIGNMENT)})", type)
    return Expr(f"({type.name}){operand.within(UNARY)}", type, UNARY)


def probing(c: Choices, scope: Scope) -> Expr:
    """An operation or a chain of conversions, applied straight to a variable."""
    scope = scope._replace(integral=True)
    value = _read(c.part("operand"), scope._replace(fuel=0))
    if scope.has("integers") and c.chance(0.35):
        for part in c.parts("cast", 2, 3):
            type = part.weighted({INT: 4, **OTHER_INTEGERS})
            value = Expr(f"({type.name}){value.within(UNARY)}", type, UNARY)
        return value
    if c.chance(0.25):
        return expression(c, scope)
    if c.chance(0.7 if value.type.bits < 32 else 0.15):
        test = combine(value, c.pick(RELATIONS), _edge(c, value.type))
        return Expr(f"{test.text} ? 5 : 6", INT, CONDITIONAL)
    operator = arithmetic_operator(c, scope)
    return combine(value, operator, right_operand(c, scope._replace(fuel=0), value.type, operator))


def _call(c: Choices, scope: Scope) -> Expr:
    wanted = _wanted(scope)
    candidates = calls.callees(scope, lambda result: result is not None and wanted(result))
    if not candidates:
        return _read(c, scope)
    callee = c.pick(candidates)
    assert isinstance(callee.result, Number)
    return Expr(calls.call(c, scope, callee), callee.result)


def _effect(c: Choices, scope: Scope) -> Expr:
    """Change the spare variable, which nothing else in the full expression mentions."""
    assert scope.spare
    spare = scope.spare.pop()
    assert isinstance(spare.type, Number)
    form = c.pick(("=", "x++", "--x", "+=", ","))
    if form == "x++":
        return Expr(spare.name + c.pick(("++", "--")), spare.type)
    if form == "--x":
        return Expr(c.pick(("++", "--")) + spare.name, spare.type, UNARY)
    text = f"{spare.name} {form.replace(',', '=')} {converted(c, scope, spare.type).within(ASSIGNMENT)}"
    if form == ",":
        then = combine(Expr(spare.name, spare.type), "-", expression(c, scope))
        return Expr(f"{text}, {then.text}", then.type, COMMA)
    return Expr(text, spare.type, ASSIGNMENT)


def full(c: Choices, scope: Scope) -> Scope:
    """The scope for a full expression, in which one private variable may be set aside to be changed."""
    c = c.part("spare")
    spares = [
        known for known in scope.variables if known.private and known.writable and is_integer(known.type)
    ]
    if not (spares and scope.has("effects") and c.chance(0.2)):
        return scope
    spare = c.pick(spares)
    return scope.without(spare.name)._replace(spare=[spare], hidden=spare.name)
