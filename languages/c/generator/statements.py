"""Blocks and simple statements. A block prints its variables as it ends, so that wrong values show."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from languages.c.generator import calls, control, declarations, expressions, motifs, places, rarities
from languages.c.generator.scope import ASSIGNMENT, Access, Expr, Scope, Variable
from languages.c.generator.types import (
    INT,
    LONG,
    UNSIGNED,
    Number,
    Pointer,
    Struct,
    Type,
    declarator,
    is_integer,
    is_number,
    numbers_in,
    promoted,
)
from nanopass.testing import Choices

Lines = list[str]


def sequence(c: Choices, scope: Scope, low: int, high: int, variables: int = 0) -> tuple[Lines, Scope]:
    """Some declarations and statements, and the scope after them."""
    lines: Lines = []
    for count, part in enumerate(c.parts("statement", low + variables, high + variables)):
        scope.function.work += scope.repeats
        if part.chance(0.95 if count < variables else 0.1):
            text, variable = declarations.variable(part, scope)
            lines.append(text)
            scope = scope.declare(variable)
        else:
            lines += _statement(part, scope)
    return lines, scope


def block(c: Choices, scope: Scope, high: int = 3) -> Lines:
    """The lines between a pair of braces."""
    lines, scope = sequence(c.part("block"), scope.inner(), 1, high)
    return lines + report(scope, [known for known in scope.variables if known.name in scope.declared])


def may_print(scope: Scope) -> bool:
    return scope.has("output") and not scope.function.pure


def report(scope: Scope, variables: Iterable[Variable]) -> Lines:
    """Print those of the variables that are watched."""
    watched = [known for known in variables if known.watched and may_print(scope)]
    return printed([Expr(*found) for known in watched for found in numbers_in(known.name, known.type)])


def printed(values: list[Expr]) -> Lines:
    formats, arguments = [], []
    for value in values:
        text = value.within(ASSIGNMENT)
        if value.type.floating:  # the sign of a NaN is unspecified
            formats.append("%.17g")
            arguments.append(f"{text} == {text} ? {text} : 0.25")
        else:
            formats.append({INT: "%d", UNSIGNED: "%u", LONG: "%ld"}.get(promoted(value.type), "%lu"))
            arguments.append(text)
    return [f'printf("{" ".join(formats)}\\n", {", ".join(arguments)});'] if values else []


def _statement(c: Choices, scope: Scope) -> Lines:
    nests = scope.nesting > 0
    wraps = scope.has("overflow")
    form: Callable[[Choices, Scope], Lines] = scope.unit.to_taste(
        c,
        {
            _assignment: 12,
            _update: 7 * wraps,
            _output: 4 * may_print(scope),
            call: 3 * bool(scope.functions),
            _copy: 3 * (scope.has("pointers") or scope.has("structs")),
            motifs.probe: 4 * (wraps and scope.has("globals")),
            motifs.unordered: 2 * (wraps and scope.has("floats")),
            motifs.recurrence: 3.5 * wraps,
            motifs.tangled_copies: 2 * wraps,
            motifs.interference: 5 * wraps,
            motifs.guarded_trap: 0.9 * wraps,
            motifs.register_pressure: 0.7 * (wraps and scope.repeats <= 4),
            motifs.frame_pressure: 1.5 * (wraps and scope.has("arrays")),
            rarities.rare_statement: 1.5 * wraps,
            control.early_exit: 3 if scope.exits else 0.7 * (scope.function.name != "main"),
            control.conditional: 5 * nests,
            control.loop: 6 * (nests and scope.has("loops")),
            control.switch: 3 * (nests and scope.has("switch")),
            control.jumps: 2 * (nests and scope.has("goto")),
            control.nested_block: 0.7 * (nests and scope.has("shadowing")),
        },
    )
    return form(c, scope)


def _target(c: Choices, scope: Scope, wanted: Callable[[Type], bool]) -> tuple[places.Place | None, Scope]:
    """A place to write, and the scope for a value whose calls cannot change which place that is."""
    scope = expressions.full(c, scope)
    found = places.place(c.part("target"), scope.limited(Access.READS)._replace(fuel=1), wanted, writing=True)
    return found, scope if found and found.text.isidentifier() else scope.limited(Access.READS)


def _assignment(c: Choices, scope: Scope) -> Lines:
    target, scope = _target(c, scope, is_number)
    if target is None:
        return []
    return [f"{target.text} = {places.value(c, scope, target.type, 0)};", *_echo(c, scope, target)]


def _echo(c: Choices, scope: Scope, target: places.Place) -> Lines:
    """Perhaps print what was just stored, before something overwrites it."""
    if may_print(scope) and isinstance(target.type, Number) and is_integer(target.type):
        return printed([Expr(target.text, target.type)] * c.part("echo").chance(scope.unit.chatter))
    return []


def _copy(c: Choices, scope: Scope) -> Lines:
    target, scope = _target(c, scope, lambda type: isinstance(type, Pointer | Struct))
    if target is None:
        return []
    return [f"{target.text} = {places.value(c, scope, target.type, target.holds)};"]


def _update(c: Choices, scope: Scope) -> Lines:
    target, scope = _target(c, scope, is_number)
    if target is None:
        return []
    assert isinstance(target.type, Number)
    if c.chance(0.2):
        text = f"({target.text})" if target.text.startswith("*") else target.text
        return [c.pick(("{}++;", "{}--;", "++{};", "--{};")).format(text)]
    operator = expressions.arithmetic_operator(c, scope)
    if target.type.floating and expressions.needs_integers(operator):
        operator = "+"
    scope = scope.limited(Access.READS)._replace(integral=not target.type.floating)
    if operator in "+-" and not scope.hidden and c.chance(0.5):  # the target is the right operand
        left = expressions.expression(c, scope._replace(fuel=c.integer(0, 1)))
        value = expressions.combine(left, operator, Expr(target.text, target.type))
        return [f"{target.text} = {value.text};", *_echo(c, scope, target)]
    right = expressions.right_operand(c, scope, target.type, operator)
    return [f"{target.text} {operator}= {right.within(ASSIGNMENT)};", *_echo(c, scope, target)]


def _output(c: Choices, scope: Scope) -> Lines:
    return printed([expressions.integer(c, expressions.full(c, scope))])


def call(c: Choices, scope: Scope) -> Lines:
    """Call a function, the later ones more often, and keep what it returns."""
    candidates = calls.callees(scope, lambda _: True)
    if not candidates:
        return []
    callee = c.pick(candidates, [1 / (1 + age) for age in range(len(candidates))])
    text = calls.call(c, scope, callee)
    if callee.result is None or not may_print(scope):
        return [f"{text};"]
    if isinstance(callee.result, Number) and not callee.result.floating:
        return printed([Expr(text, callee.result)])
    result = Variable(f"r{c.serial}", callee.result, scope.lifetime, watched=True)
    return [f"{declarator(result.type, result.name)} = {text};", *report(scope, [result])]
