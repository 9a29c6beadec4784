"""Calls. A function calls only those above it, and itself with a smaller `n`, within a budget of work."""

from __future__ import annotations

from collections.abc import Callable

from languages.c.generator import expressions, places
from languages.c.generator.scope import MAX_WORK, UNARY, Access, Function, Scope
from languages.c.generator.types import Number, Type
from nanopass.testing import Choices


def callees(scope: Scope, wanted: Callable[[Type | None], bool]) -> list[Function]:
    """The functions with a wanted result that may be called here."""
    if scope.access < Access.READS:
        return []
    caller = scope.function
    effects = scope.access == Access.CALLS and not caller.pure
    budget = MAX_WORK // (8 if caller.recursive else 1) - caller.work
    return [
        callee
        for callee in scope.functions
        if wanted(callee.result)
        and (callee.pure or effects)
        and (
            scope.repeats == 1 and caller.self_calls < 2
            if callee is caller
            else callee.work * scope.repeats <= budget
        )
    ]


def call(c: Choices, scope: Scope, callee: Function) -> str:
    caller = scope.function
    if callee is caller:
        caller.self_calls += 1
    else:
        caller.work += callee.work * scope.repeats
    inner = scope.limited(Access.READS)._replace(fuel=min(scope.fuel - 1, 1), integral=False)
    arguments = [_argument(c.part("argument"), inner, type, callee) for type in callee.parameters]
    if callee.recursive:
        arguments.insert(0, "n - 1" if callee is caller else str(c.pick((1, 2, 3, 0))))
    name = callee.name
    if scope.has("function-pointers") and callee is not caller and not callee.old_style and c.chance(0.6):
        twin = c.pick(
            [callee, *[other for other in callees(scope, bool) if _interchangeable(other, callee, caller)]]
        )
        test = expressions.condition(c.part("expression"), inner._replace(fuel=0))
        name = f"({test.within(expressions.PRECEDENCE['||'])} ? {name} : &{twin.name})"
    return f"{name}({', '.join(arguments)})"


def _interchangeable(one: Function, other: Function, caller: Function) -> bool:
    same = (one.result, one.parameters, one.recursive) == (other.result, other.parameters, other.recursive)
    return same and one is not caller and not one.old_style


def _argument(c: Choices, scope: Scope, type: Type, callee: Function) -> str:
    if callee.old_style and isinstance(type, Number):  # no prototype converts it
        return f"({type.name}){expressions.converted(c, scope, type).within(UNARY)}"
    return places.value(c, scope, type, scope.lifetime)
