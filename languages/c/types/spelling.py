"""Types in C's own syntax, such as `int (*)[3]`, for messages and for the text form of typed trees."""

from languages.c.types.nodes import Array, Floating, Function, Integer, Pointer, Struct, Type


def source_name(unique: str) -> str:
    """A name as the user wrote it, without the suffix that keeps it apart: `x` for `x.2`."""
    return unique.partition(".")[0] or "<anonymous>"


def spell(type: Type, exact: bool = False) -> str:
    """The type as a cast would write it. An `exact` spelling keeps all that is needed to read it back:
    unique tags, the names of run-time lengths, and what an enumeration is stored as."""
    declarator = ""
    while isinstance(type, (Pointer, Array, Function)):
        if isinstance(type, Pointer):
            declarator = "*" + " ".join(filter(None, [*_qualifiers(type), declarator]))
            type = type.target
            if isinstance(type, (Array, Function)):
                declarator = f"({declarator})"
        elif isinstance(type, Array):
            length = "*" if isinstance(type.length, str) and not exact else type.length
            declarator += "[]" if length is None else f"[{length}]"
            type = type.element
        else:
            declarator += f"({_parameters(type, exact)})"
            type = type.result
    gap = "" if declarator[:1] in ("", "[") else " "
    return " ".join([*_qualifiers(type), _specifier(type, exact)]) + gap + declarator


def _qualifiers(type: Type) -> list[str]:
    return ["const"] * type.const + ["volatile"] * type.volatile


def _parameters(type: Function, exact: bool) -> str:
    if type.parameters is None:
        return ""
    return ", ".join([spell(each, exact) for each in type.parameters] + ["..."] * type.variadic) or "void"


def _specifier(type: Type, exact: bool) -> str:
    if isinstance(type, Struct):
        return f"{type.keyword} {type.tag}" if exact else _tagged(type.keyword, type.tag)
    if isinstance(type, Integer) and type.enum:
        return f"enum {type.enum} : {type.name}" if exact else _tagged("enum", type.enum)
    return type.name if isinstance(type, (Integer, Floating)) else "void"


def _tagged(keyword: str, tag: str) -> str:
    """A type without a tag of its own goes by its typedef name: `point_t` for the tag `.point_t`."""
    alias = source_name(tag[1:])
    return alias if tag.startswith(".") and alias.isidentifier() else f"{keyword} {source_name(tag)}"
