"""Types in C's own syntax, for messages: `int (*)[3]`."""

from languages.c.types.nodes import Array, Floating, Function, Integer, Pointer, Struct, Type


def source_name(unique: str) -> str:
    """A name as the user wrote it, without the suffix that keeps it apart: `x` for `x.2`."""
    return unique.partition(".")[0] or "<anonymous>"


def spell(type: Type, name: str = "") -> str:
    """A declaration of `name`, or with no name the type as a cast would write it."""
    declarator = name
    while isinstance(type, (Pointer, Array, Function)):
        if isinstance(type, Pointer):
            declarator = "*" + " ".join(filter(None, [*_qualifiers(type), declarator]))
            type = type.target
            if isinstance(type, (Array, Function)):
                declarator = f"({declarator})"
        elif isinstance(type, Array):
            length = "*" if isinstance(type.length, str) else type.length
            declarator += "[]" if length is None else f"[{length}]"
            type = type.element
        else:
            declarator += f"({_parameters(type)})"
            type = type.result
    gap = "" if declarator[:1] in ("", "[") else " "
    return " ".join([*_qualifiers(type), _specifier(type)]) + gap + declarator


def _qualifiers(type: Type) -> list[str]:
    return ["const"] * type.const + ["volatile"] * type.volatile


def _parameters(type: Function) -> str:
    if type.parameters is None:
        return ""
    return ", ".join([spell(parameter) for parameter in type.parameters] + ["..."] * type.variadic) or "void"


def _specifier(type: Type) -> str:
    if isinstance(type, Struct):
        return f"{type.keyword} {source_name(type.tag)}"
    if isinstance(type, Integer) and type.enum:
        return f"enum {source_name(type.enum)}"
    return type.name if isinstance(type, (Integer, Floating)) else "void"
