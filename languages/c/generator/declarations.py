"""Named types and variables. Every variable is initialised."""

from __future__ import annotations

from dataclasses import replace

from languages.c.generator import expressions, places
from languages.c.generator.scope import Access, Scope, Variable
from languages.c.generator.types import (
    BOOL,
    CHAR,
    INT,
    LONG,
    SHORT,
    UNSIGNED,
    UNSIGNED_CHAR,
    UNSIGNED_LONG,
    Array,
    Number,
    Pointer,
    Struct,
    Type,
    declarator,
    leads_to,
    numbers_in,
)
from nanopass.testing import Choices

MAX_NUMBERS = 8  # in one object, so that printing it stays cheap


def any_type(c: Choices, scope: Scope, arrays: bool = True, depth: int = 2) -> Type:
    c = c.part("type")
    structs = [type for type in scope.unit.types if isinstance(type, Struct)]
    form = c.weighted(
        {
            "number": 10,
            "array": 4 * (arrays and depth > 0 and scope.has("arrays")),
            "pointer": 4 * (depth > 0 and scope.has("pointers")),
            "struct": 5 * bool(structs),
        }
    )
    if form == "array":
        element = any_type(c, scope, depth=depth - 1)
        return Array(element, max(1, min(c.pick((2, 3, 4)), MAX_NUMBERS // len(numbers_in("", element)))))
    if form == "pointer":
        return _pointer_type(c, scope, depth)
    return c.pick(structs) if form == "struct" else expressions.number_type(c, scope)


def _pointer_type(c: Choices, scope: Scope, depth: int) -> Pointer:
    """Mostly a pointer to something that exists, so that the two alias."""
    candidates = [known for known in scope.variables if known.addressable]
    if not candidates:
        return Pointer(any_type(c, scope, depth=depth - 1))
    match c.pick(candidates).type:
        case Array(element, length) if not c.chance(0.1):
            return Pointer(element, c.integer(1, length))
        case Struct(members=members) if c.chance(0.3):
            member = dict(members)[c.pick([name for name, _ in members])]
            return Pointer(INT if isinstance(member, Number) and member.bit_field else member)
        case target:
            return Pointer(target)


def named_type(c: Choices, scope: Scope) -> None:
    """Add a struct, union, enum or typedef to the program."""
    unit, name = scope.unit, f"T{c.serial}"
    kinds = {"struct": 3 * scope.has("structs"), "union": 2 * scope.has("unions")}
    match c.weighted({"": 0.01, **kinds, "enum": scope.has("enums"), "typedef": scope.has("typedefs")}):
        case "struct":
            unit.types.append(_struct(c, scope, name))
        case "union":  # every member fills it, so that any may be read after any is written
            views: tuple[Type, ...] = (Array(UNSIGNED, 2), Array(SHORT, 4), Array(UNSIGNED_CHAR, 8), LONG)
            members = (("all", UNSIGNED_LONG), ("part", c.pick(views)))
            unit.define(name, f"union {name} {{ {' '.join(f'{declarator(t, n)};' for n, t in members)} }};")
            unit.types.append(Struct(f"union {name}", members, addressable=False))
        case "enum":
            first = c.pick((0, -2, 7))
            unit.define(
                name, f"enum {name} {{ {name}_A = {first}, {name}_B, {name}_C = {name}_B * 4 + 40 }};"
            )
            unit.types.append(Number(f"enum {name}", 32, signed=first < 0))
            unit.enumerators += [unit.define(f"{name}_{letter}", f"/* {name} */") for letter in "ABC"]
        case "typedef":
            base = expressions.number_type(c, scope)
            if base != BOOL:
                unit.define(name, f"typedef {base.name} {name};")
                unit.types.append(replace(base, name=name))


def _struct(c: Choices, scope: Scope, name: str) -> Struct:
    members: dict[str, Type] = {}
    texts: list[str] = []
    flat = True
    for part in c.parts("member", 2, 4):
        member, type = f"m{part.serial}", any_type(part, scope, depth=1)
        text = f"{declarator(type, member)};"
        if scope.has("bit-fields") and part.chance(0.6):
            base = part.pick((INT, UNSIGNED))
            type = replace(base, bits=part.pick((3, 1, 5, 8, 13, 17, 31)), bit_field=True)
            text = f"{base.name} {member} : {type.bits};" + part.pick(
                ("", " int : 0;", " int : 2;"), (8, 1, 1)
            )
        elif scope.has("gnu") and part.chance(0.2):
            text, flat = (
                part.pick((f"{text[:-1]} __attribute__((aligned(16)));", f"struct {{}} e{member}; {text}")),
                False,
            )
        elif scope.has("initializers") and part.chance(0.2):
            text, flat = f"struct {{ {text} }};", False
        if sum(len(numbers_in("", each)) for each in (type, *members.values())) <= MAX_NUMBERS:
            members[member] = type
            texts.append(text)
    if not members:
        members, texts = {"m": CHAR}, ["char m;"]
    scalars = all(isinstance(type, Number) for type in members.values())
    packed = scope.has("gnu") and scalars and c.chance(0.4)
    scope.unit.define(name, f"struct {'__attribute__((packed)) ' * packed}{name} {{ {' '.join(texts)} }};")
    return Struct(f"struct {name}", tuple(members.items()), addressable=not packed, flat=flat)


def variable(c: Choices, scope: Scope) -> tuple[str, Variable]:
    """A declaration for the scope, which may be the file's."""
    local = scope.lifetime > 0
    name = f"{'v' if local else 'g'}{c.serial}"
    outer = [known.name for known in scope.variables if known.writable and known.name not in scope.declared]
    if local and outer and scope.has("shadowing") and c.chance(0.2):
        name = c.pick(outer)
    type = any_type(c, scope)
    prefix = _specifier(c.part("specifier"), scope, type)
    lifetime = 0 if prefix == "static " else scope.lifetime
    inner = scope.without(name)._replace(seen=None) if name in outer else scope
    if lifetime:
        inner = inner if name in outer else expressions.full(c, inner)
    else:
        inner = inner._replace(access=Access.CONSTANTS, fuel=int(c.chance(0.15)), seen=None)
    text = f"{prefix}{declarator(type, name)} = {places.initializer(c, inner, type, lifetime)};"
    if (
        not lifetime
        and not leads_to(type, lambda found: isinstance(found, Pointer), False)
        and c.chance(0.08)
    ):
        text = f"{prefix}{declarator(type, name)};"
    shared = scope.has("pointers") and c.pick((True, False), (3, 4 if local else 0.5))
    addressable = shared and prefix not in ("const ", "volatile ", "register ")
    return text, Variable(name, type, lifetime, prefix != "const ", addressable, watched=c.chance(0.9))


def _specifier(c: Choices, scope: Scope, type: Type) -> str:
    if not scope.has("qualifiers"):
        return ""
    number = isinstance(type, Number)
    return c.weighted(
        {
            "": 8,
            "static ": 2 * (not scope.function.pure),
            "const ": number,
            "volatile ": 2 * number,
            "register ": number and scope.lifetime > 0,
            "_Alignas(16) ": 0.5,
        }
    )
