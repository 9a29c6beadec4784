"""Blocks and simple statements. A block prints its variables as it ends, so that wrong values show."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from languages.c.generator import calls, control, declarations, expressions, places, rarities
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
    return _print([Expr(*found) for known in watched for found in numbers_in(known.name, known.type)])


def _print(values: list[Expr]) -> Lines:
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
    form: Callable[[Choices, Scope], Lines] = c.weighted(
        {
            _assignment: 12,
            _update: 6 * scope.has("overflow"),
            _output: 2 * may_print(scope),
            call: 3 * bool(scope.functions),
            _copy: 3 * (scope.has("pointers") or scope.has("structs")),
            _rotation: 2.5 if scope.repeats > 1 else 0.4,
            _interference: 2.5,
            _pressure: 0.5 * (scope.repeats <= 4),
            rarities.rare_statement: 1.5 * scope.has("overflow"),
            control.early_exit: 3 if scope.exits else 0.7 * (scope.function.name != "main"),
            control.conditional: 5 * nests,
            control.loop: 6 * (nests and scope.has("loops")),
            control.switch: 3 * (nests and scope.has("switch")),
            control.jumps: 2 * (nests and scope.has("goto")),
            control.nested_block: 0.7 * (nests and scope.has("shadowing")),
        }
    )
    return form(c, scope)


def _target(c: Choices, scope: Scope, wanted: Callable[[Type], bool]) -> tuple[places.Place | None, Scope]:
    """A place to write, and the scope for a value whose calls cannot change which place that is."""
    scope = expressions.full(c, scope)
    found = places.place(c.part("target"), scope.limited(Access.READS)._replace(fuel=1), wanted, writing=True)
    return found, scope if found and found.text.isidentifier() else scope.limited(Access.READS)


def _assignment(c: Choices, scope: Scope) -> Lines:
    target, scope = _target(c, scope, is_number)
    return [f"{target.text} = {places.value(c, scope, target.type, 0)};"] if target else []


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
    right = expressions.right_operand(c, scope, target.type, operator)
    return [f"{target.text} {operator}= {right.within(ASSIGNMENT)};"]


def _output(c: Choices, scope: Scope) -> Lines:
    return _print([expressions.integer(c, expressions.full(c, scope))])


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
        return _print([Expr(text, callee.result)])
    result = Variable(f"r{c.serial}", callee.result, scope.lifetime, watched=True)
    return [f"{declarator(result.type, result.name)} = {text};", *report(scope, [result])]


def _rotation(c: Choices, scope: Scope) -> Lines:
    """Swap two variables, or keep one's old value: in a loop, the hard cases of leaving SSA form."""
    integers = [known.name for known in places.roots(scope, is_number, True) if known.type == INT]
    if len(integers) < 2:
        return _assignment(c, scope)
    first = c.pick(integers)
    second = c.pick([name for name in integers if name != first])
    if c.chance(0.4):
        return [f"{first} = {second}; {second} = {second} + 1;"]
    return [f"{{ int t = {first}; {first} = {second}; {second} = t; }}"]


def _interference(c: Choices, scope: Scope) -> Lines:
    """Use a place twice, and in between do something that may or may not touch it."""
    plain = scope.limited(Access.READS)._replace(fuel=-1)
    target = places.place(c.part("target"), plain, is_number, writing=True)
    if target is None:
        return []
    assert isinstance(target.type, Number)
    name, old = target.text, f"t{c.serial}"
    alike = scope.limited(Access.READS)._replace(fuel=0)
    other = places.place(c.part("other"), alike, lambda type: type == target.type, writing=True) or target
    between = call(c.part("call"), scope) if c.chance(0.4) else []
    store = f"{name} = {places.value(c, alike, target.type, 0)};"
    match c.pick(("load, load", "store, store", "store, load")):
        case "store, store":
            between = between or [f"{target.type.name} {old} = {other.text};"]
            shown = _print([Expr(old, target.type)]) if old in between[0] and may_print(scope) else []
            return [store, *between, f"{name} = {places.value(c, alike, target.type, 0)};", *shown]
        case "load, load":
            first, result = f"{promoted(target.type).name} {old} = {name};", f"{old} - {name}"
        case _:
            first, result = store, f"{name} + 1"
    between = between or [f"{other.text} = {places.value(c, alike, target.type, 0)};"]
    return [first, *between, f"{name} = {result};"] if scope.has("overflow") else [store]


def _pressure(c: Choices, scope: Scope) -> Lines:
    """Many values, all live across a statement."""
    operands = scope.limited(Access.READS)._replace(fuel=0, seen=None)
    count = c.pick((3, 6, 16), (2, 2, 1))
    names = [f"t{c.serial}_{number}" for number in range(count)]
    seeds = [expressions.converted(c, operands, INT).within(expressions.PRECEDENCE["+"]) for _ in range(3)]
    values = [f"{name} = {seeds[number % 3]} + {number + 1}" for number, name in enumerate(names)]
    between = call(c.part("call"), scope) or _assignment(c.part("statement"), scope)
    target = places.place(c.part("target"), operands, is_number, writing=True)
    total = " - ".join(names) if scope.has("overflow") else f"({' - '.join(names)}) % {expressions.MODULUS}"
    uses = _print([Expr(name, INT) for name in names]) if may_print(scope) else []
    return [
        f"int {', '.join(values)};",
        *between,
        *(uses or ([f"{target.text} = {total};"] if target else [])),
    ]
