"""Objects, their addresses, and values of every type.

Subscripts are always in bounds, and a pointer is only ever stored where it dies before its target.
A pointer inside an aggregate, or behind another pointer, can be copied anywhere, so it points to
static storage.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from languages.c.generator import calls, expressions
from languages.c.generator.scope import ASSIGNMENT, Access, Scope, Variable
from languages.c.generator.types import CHAR, Array, Number, Pointer, Struct, Type, declarator, leads_to
from nanopass.testing import Choices


class Place(NamedTuple):
    text: str
    type: Type
    addressable: bool
    holds: int = 0  # the shortest lifetime that a pointer stored here may point to


def roots(scope: Scope, wanted: Callable[[Type], bool], writing: bool = False) -> list[Variable]:
    """The variables from which a wanted place can be reached, innermost first."""
    if scope.access == Access.CONSTANTS:
        return []
    through_pointers = _may_follow_pointers(scope, writing)
    return [
        variable
        for variable in scope.variables
        if (variable.private or scope.access > Access.PRIVATE)
        and not (writing and (not variable.writable or (scope.function.pure and not variable.lifetime)))
        and leads_to(variable.type, wanted, through_pointers)
    ]


def _may_follow_pointers(scope: Scope, writing: bool) -> bool:
    return scope.access > Access.PRIVATE and not (writing and scope.function.pure)


def place(c: Choices, scope: Scope, wanted: Callable[[Type], bool], writing: bool = False) -> Place | None:
    candidates = roots(scope, wanted, writing)
    if not candidates:
        return None
    variable = c.pick(candidates, [1 / (3 + age) for age in range(len(candidates))])
    return descend(c, scope, variable, wanted, _may_follow_pointers(scope, writing))


def descend(
    c: Choices, scope: Scope, variable: Variable, wanted: Callable[[Type], bool], through_pointers: bool
) -> Place:
    found = Place(variable.name, variable.type, variable.addressable, variable.lifetime)
    while not wanted(found.type):
        text = f"({found.text})" if found.text.startswith("*") else found.text
        match found.type:
            case Array(element, length):
                found = Place(f"{text}[{index(c.part('index'), scope, length)}]", element, found.addressable)
            case Pointer(target, 1):
                found = Place(f"*{found.text}", target, True)
            case Pointer(target, reach):
                found = Place(f"{text}[{index(c.part('index'), scope, reach)}]", target, True)
            case Struct() as struct:
                members = {
                    name: type for name, type in struct.members if leads_to(type, wanted, through_pointers)
                }
                name = c.pick(list(members))
                text = f"{found.text[1:]}->" if re.fullmatch(r"\*\w+", found.text) else f"{text}."
                found = Place(text + name, members[name], found.addressable and struct.addressable)
    return found


def index(c: Choices, scope: Scope, length: int) -> str:
    """A number from 0 up to `length`."""
    varies = scope.access > Access.CONSTANTS and length > 1
    counters = [known for known in scope.variables if varies and known.below and known.below <= length]
    match c.weighted(
        {"constant": 4, "counter": 9 * bool(counters), "computed": 3 * (varies and scope.fuel >= 0)}
    ):
        case "constant":
            return str(c.integer(0, length - 1))
        case "counter":
            counter = c.pick(counters)
            slack = c.integer(0, length - (counter.below or 0))
            forward = f"{counter.name} + {slack}" if slack else counter.name
            return c.pick((forward, f"{length - 1} - {counter.name}"), (3, 1))
        case _:
            inner = scope.limited(Access.READS)._replace(fuel=min(scope.fuel - 1, 0))
            value = expressions.integer(c, inner).within(expressions.PRECEDENCE["*"])
            return f"{value} & {length - 1}" if length in (2, 4) else f"(unsigned)({value}) % {length}"


def address(c: Choices, scope: Scope, type: Pointer, lifetime: int) -> str:
    """A pointer to something that lasts at least as long as `lifetime`."""

    def is_row(found: Type) -> bool:
        return isinstance(found, Array) and found.element == type.target and found.length >= type.reach

    def is_target(found: Type) -> bool:
        return is_row(found) or (found == type.target and type.reach == 1)

    lasting = scope._replace(
        variables=tuple([known for known in scope.variables if known.lifetime <= lifetime])
    )
    targets = [
        known for known in lasting.variables if known.addressable and leads_to(known.type, is_target, False)
    ]
    copies = [known for known in roots(lasting, lambda found: found == type) if known.type == type]
    choosing = scope.fuel > 0 and scope.access > Access.CONSTANTS
    match c.weighted({"&": 6 * bool(targets), "copy": 3 * bool(copies), "anchor": 0.3, "?:": choosing}):
        case "&":
            found = descend(c, scope, c.pick(targets), is_target, False)
            if found.addressable and isinstance(found.type, Array) and is_row(found.type):
                start = index(c.part("index"), scope, found.type.length - type.reach + 1)
                return (
                    found.text
                    if start == "0"
                    else c.pick((f"&{found.text}[{start}]", f"{found.text} + ({start})"))
                )
            if found.addressable:
                return f"&{found.text}"
        case "copy":
            return c.pick(copies).name
        case "?:":
            inner = scope.limited(Access.READS)._replace(fuel=0)
            test = expressions.condition(c.part("expression"), inner).within(expressions.PRECEDENCE["||"])
            then, otherwise = [address(c.part("value"), inner, type, lifetime) for _ in range(2)]
            return f"({test} ? {then} : {otherwise})"
    return _anchor(c, scope, type)


def _anchor(c: Choices, scope: Scope, type: Pointer) -> str:
    """A global made just to be pointed at."""
    name, row = f"a{c.serial}", Array(type.target, type.reach)
    start = initializer(
        c.part("anchor"), scope._replace(variables=(), access=Access.CONSTANTS, fuel=0), row, 0
    )
    return scope.unit.define(name, f"{declarator(row, name)} = {start};")


def value(c: Choices, scope: Scope, type: Type, lifetime: int) -> str:
    """An expression that can be assigned to the type, which is not an array."""
    if isinstance(type, Number):
        return expressions.converted(c, scope, type).within(ASSIGNMENT)
    c = c.part("value")
    callable_ = calls.callees(scope, lambda result: result == type)
    if callable_ and scope.fuel > 0 and c.chance(0.5):
        return calls.call(c, scope, c.pick(callable_))
    if isinstance(type, Pointer):
        return address(c, scope, type, lifetime)
    found = (
        None if scope.has("initializers") and c.chance(0.2) else place(c, scope, lambda found: found == type)
    )
    return found.text if found else f"({declarator(type)}){_braced(c, scope, type)}"


def initializer(c: Choices, scope: Scope, type: Type, lifetime: int) -> str:
    if isinstance(type, Number | Pointer):
        return value(c, scope, type, lifetime)
    if isinstance(type, Struct) and scope.access > Access.CONSTANTS and c.chance(0.3):
        return value(c, scope, type, lifetime)
    if isinstance(type, Array) and type.element == CHAR and scope.has("strings"):
        return '"' + "".join([c.pick(("a", "z", r"\n", r"\377", "%")) for _ in range(type.length - 1)]) + '"'
    return _braced(c.part("value"), scope, type)


def _braced(c: Choices, scope: Scope, type: Type) -> str:
    scope = scope.limited(Access.READS)._replace(fuel=min(scope.fuel - 1, 0), spare=None)
    if isinstance(type, Struct):
        items = [
            (f".{name}", member) for name, member in (type.members[:1] if type.is_union else type.members)
        ]
    else:
        assert isinstance(type, Array)
        items = [(f"[{position}]", type.element) for position in range(type.length)]
    if not leads_to(type, lambda found: isinstance(found, Pointer), False):  # the rest may be left zero
        items = items[: c.pick((1, len(items), max(1, len(items) - 1)), (1, 6, 1))]
    fancy = scope.has("initializers") and c.chance(0.5)
    match type:
        case Array(Array(Number() as number, columns)) if fancy:  # without the inner braces
            texts = [value(c.part("item"), scope, number, 0) for _ in range(len(items) * columns)]
            return "{" + ", ".join(texts) + "}"
    texts = [initializer(c.part("item"), scope, item, 0) for _, item in items]
    if fancy or (isinstance(type, Struct) and not type.flat):
        texts = [f"{designator} = {text}" for (designator, _), text in zip(items, texts, strict=True)][::-1]
    return "{" + ", ".join(texts) + "}"
