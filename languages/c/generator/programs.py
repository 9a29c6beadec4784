"""Whole programs: types, globals, functions and `main`, less whatever `main` does not need."""

from __future__ import annotations

from collections.abc import Collection

from languages.c.generator import calls, control, declarations, expressions, places, statements
from languages.c.generator.features import Feature, odds
from languages.c.generator.rarities import PRELUDE
from languages.c.generator.scope import Access, Expr, Function, Scope, Unit, Variable
from languages.c.generator.types import INT, Number, Type, declarator, is_integer, is_number, numbers_in
from nanopass.testing import Choices


def program(c: Choices, allowed: Collection[Feature], size: int) -> dict[str, str]:
    """The text of each file, by name."""
    swarm = c.part("features")
    # A feature's simplest answer is to stay on, so shrinking does not disturb the other decisions.
    features = frozenset([feature for feature in allowed if not swarm.chance(1 - odds(feature))])
    unit = Unit(features, swarm.integer(0, 1 << 20), swarm.pick((0.05, 0.3, 0.7)), dict(PRELUDE))
    main = Function("main", INT)
    scope = Scope(unit, main)
    for part in c.parts("named type", 1, 3):
        declarations.named_type(part, scope)
    for part in c.parts("global", 2, 4) if scope.has("globals") else ():
        text, variable = declarations.variable(part, scope)
        _define(part, scope, variable.name, text, f"extern {text.partition(' = ')[0].rstrip(';')};")
        scope = scope.declare(variable)
    for part in c.parts("function", 1, 1 + size // 3) if scope.has("functions") else ():
        make = _accumulator if scope.has("recursion") and part.chance(0.3) else _function
        scope = scope._replace(functions=(make(part, scope, size), *scope.functions))
    return _files(unit, _main(c.part("main"), scope, size))


def _define(c: Choices, scope: Scope, name: str, definition: str, declaration: str) -> None:
    """Put a definition in the first file or, if it needs nothing but types, perhaps in the second."""
    alone = all(needed.startswith("T") for needed in scope.unit.needed_by(definition))
    if scope.has("linking") and alone and "static" not in definition and c.part("file").chance(0.6):
        scope.unit.elsewhere[name], definition = definition, declaration
    scope.unit.define(name, definition)


def _function(c: Choices, outer: Scope, size: int) -> Function:
    name = f"f{c.serial}"
    result = None if c.chance(0.15) else declarations.any_type(c, outer, arrays=False, depth=1)
    scope = outer.inner()._replace(nesting=2)
    parameters = [_parameter(part, outer) for part in c.parts("parameter", 1, c.pick((3, 9), (8, 1)))]
    types = tuple([parameter.type for parameter in parameters])
    function = Function(name, result, types, pure=result is not None and c.chance(0.4))
    function.recursive = outer.has("recursion") and c.chance(0.4)
    function.old_style = outer.has("old-style") and c.chance(0.6)
    if function.recursive:
        parameters.insert(0, Variable("n", INT, 1, writable=False, below=4))
    for parameter in parameters:
        scope = scope.declare(parameter)
    scope = scope._replace(function=function)
    lines = []
    if function.recursive:
        stop = f" {places.value(c.part('stop'), scope._replace(fuel=1), result, 0)}" if result else ""
        lines.append(f"if (n <= 0) return{stop};")
        scope = scope._replace(functions=(function, *scope.functions), nesting=1)
    if c.part("peek").chance(0.4):  # so that the caller's stores must have happened
        lines += statements.report(
            scope, [v for v in scope.variables if not v.lifetime and is_number(v.type)]
        )
    body, scope = statements.sequence(c.part("block"), scope, 1, size * 2 // 3, variables=1)
    lines += body + statements.report(scope, _own(scope)) + _return(c.part("result"), scope)
    function.work *= (1, 4, 15)[min(function.self_calls, 2)]
    head = _head(function, parameters)
    prefix = c.pick(("", "static ", "static inline "), (3, 2, 0.5 * outer.has("qualifiers"))) * outer.has(
        "globals"
    )
    declaration = f"{_head(function, []).replace('(void)', '()')};" if function.old_style else f"{head};"
    _define(c, outer, name, "\n".join(control.braced(prefix + head, lines)), declaration)
    return function


def _accumulator(c: Choices, outer: Scope, size: int) -> Function:
    """A function that is nothing but a tail call, passing on what it makes of its parameters."""
    parameters = [Variable(f"p{c.serial}{letter}", INT, 1) for letter in "abc"[: c.pick((2, 3))]]
    function = Function(f"f{c.serial}", INT, (INT,) * len(parameters), pure=True, recursive=True, work=size)
    scope = Scope(outer.unit, function, tuple(parameters), lifetime=1, fuel=1, access=Access.READS)
    names = [parameter.name for parameter in parameters]
    steps = [c.part("step") for _ in names]
    arguments = [
        places.value(step, scope, INT, 0) if step.chance(0.5) else step.pick(names) for step in steps
    ]
    again = c.pick(("return {};", "return {} + 1;", "{}; return 7;"), (4, 1, 1))  # or only nearly
    again = again.format(f"{function.name}(n - 1, {', '.join(arguments)})")
    body = f"if (n <= 0) return {' - '.join(names)}; {again}"
    outer.unit.define(function.name, f"{_head(function, [Variable('n', INT, 1), *parameters])} {{ {body} }}")
    return function


def _parameter(c: Choices, scope: Scope) -> Variable:
    type = declarations.any_type(c, scope, arrays=False, depth=1)
    addressable = scope.has("pointers") and c.chance(0.2)
    return Variable(f"p{c.serial}", type, 1, addressable=addressable, watched=c.chance(0.6))


def _head(function: Function, parameters: list[Variable]) -> str:
    declared = [declarator(parameter.type, parameter.name) for parameter in parameters]
    listed = [parameter.name for parameter in parameters] if function.old_style else declared
    name = f"{function.name}({', '.join(listed) or 'void'})"
    head = declarator(function.result, name) if function.result else f"void {name}"
    return " ".join([head, *[f"{text};" for text in declared if function.old_style]])


def _own(scope: Scope) -> list[Variable]:
    return [known for known in scope.variables if known.name in scope.declared]


def _return(c: Choices, scope: Scope) -> list[str]:
    """The last statement: often a tail call, else a value that depends on what was not printed."""
    function = scope.function
    if function in calls.callees(scope, lambda _: True) and c.chance(0.6):
        return [f"{'return ' if function.result else ''}{calls.call(c, scope, function)};"]
    if function.result is None:
        return []
    if statements.may_print(scope) or not isinstance(function.result, Number):
        return [f"return {places.value(c, scope, function.result, 0)};"]
    return [f"return {_checksum(c, scope, _own(scope), function.result)};"]


def _checksum(c: Choices, scope: Scope, variables: list[Variable], result: Type) -> str:
    total = expressions.integer(c, scope.limited(Access.READS)._replace(fuel=1))
    for known in variables:
        for text, type in numbers_in(known.name, known.type)[:3] if known.watched else ():
            if is_integer(type) or (scope.has("overflow") and not is_integer(result)):
                total = expressions.combine(Expr(text, type), "-", total)
    return total.text if scope.has("overflow") else f"({total.text}) % {expressions.MODULUS}"


def _main(c: Choices, outer: Scope, size: int) -> str:
    lines, scope = statements.sequence(c.part("block"), outer.inner()._replace(nesting=2), size // 2, size, 2)
    for function in outer.functions:  # a function that nothing calls would be wasted
        part = c.part(function.name)
        if function.name not in scope.unit.needed_by("\n".join(lines)) and part.chance(0.95):
            scope.function.work = 0
            lines += statements.call(part, scope._replace(functions=(function,)))
    needed = scope.unit.needed_by("\n".join(lines))
    shown = [known for known in scope.variables if known.name in scope.declared or known.name in needed]
    lines += statements.report(scope, shown)
    if not statements.may_print(scope):
        lines.append(f"return {_checksum(c.part('result'), scope, shown, INT)};")
    elif c.chance(0.3):
        lines.append(f"return {places.value(c.part('result'), scope, INT, 0)};")
    return "\n".join(control.braced("int main(void)", lines))


def _files(unit: Unit, main: str) -> dict[str, str]:
    def text(names: set[str], rest: list[str]) -> str:
        first = [
            text for name, text in unit.definitions.items() if name in names and not text.startswith("/*")
        ]
        return "\n".join([*first, *rest]) + "\n"

    needed = unit.needed_by(main)
    files = {"program.c": text(needed, [main])}
    if moved := [definition for name, definition in unit.elsewhere.items() if name in needed]:
        files["other.c"] = text(unit.needed_by("\n".join(moved)) - unit.elsewhere.keys(), moved)
    return files
