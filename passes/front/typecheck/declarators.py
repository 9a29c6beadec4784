"""Declarators: deriving pointer, array and function types, from the outside in (C11 6.7.6)."""

from typing import Literal, NamedTuple

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import Linked, Reference
from languages.c.types import (
    ULONG,
    Array,
    Function,
    Integer,
    Pointer,
    Type,
    Void,
    has_variable_size,
    size_of,
    source_name,
    spell,
    unqualified,
)
from nanopass import Position, contains, error, size, warning
from passes.front.typecheck.context import Context, Symbol, fail
from passes.front.typecheck.specifiers import check_specifiers, require_restrictable
from passes.front.typecheck.values import check_value

MAX_TYPE_SIZE = 2**63 - 1
MAX_TYPE_PARTS = 512

Role = Literal["parameter", "defined parameter", "definition", "other"]


class Declared(NamedTuple):
    """What a declarator says. The name is `""` if it is abstract."""

    name: str
    type: Type
    position: Position | None
    linkage: c.Linkage | None = None
    parameters: tuple["Declared", ...] = ()  # those next to the name, for a function's definition

    def __str__(self) -> str:
        return f"'{source_name(self.name)}'" if self.name else "the type"


def check_declarator(node: s.Declarator, type: Type, context: Context, role: Role = "other") -> Declared:
    """Apply a declarator to the specifiers' type. The `role` matters for parameters and definitions."""
    parameters: tuple[Declared, ...] = ()
    depth = 0
    while isinstance(node, (s.PointerTo, s.ArrayOf, s.FunctionOf, s.OldStyleFunctionOf)):
        if (depth := depth + 1) > MAX_TYPE_PARTS:
            fail(f"this type is too complex: it has more than {MAX_TYPE_PARTS} parts", node.pos)
        is_last = isinstance(node.inner, (s.Named, Linked, s.Unnamed))
        if isinstance(node, s.PointerTo):
            type = Pointer(type, "const" in node.qualifiers, "volatile" in node.qualifiers)
            if "restrict" in node.qualifiers:
                require_restrictable(type)
        elif isinstance(node, s.ArrayOf):
            type = _array_of(type, node, context)
            if role.endswith("parameter") and is_last:
                type = Pointer(type.element, "const" in node.qualifiers, "volatile" in node.qualifiers)
            elif node.qualifiers:
                fail(f"'{node.qualifiers[0]}' belongs only in a parameter's first brackets", node.pos)
            if node.length == "*" and role != "parameter":
                fail("'[*]' belongs only in a prototype", node.pos)
        else:
            type, parameters = _function_of(type, node, role == "definition" and is_last, context)
        node = node.inner
    if isinstance(node, Linked):
        return Declared(node.name, type, node.pos, node.linkage, parameters)
    return Declared(node.name if isinstance(node, s.Named) else "", type, node.pos, None, parameters)


def _array_of(element: Type, node: s.ArrayOf, context: Context) -> Array:
    if isinstance(element, Function):
        fail("an array cannot hold functions, only pointers to them", node.pos)
    context.require_complete(element, "an element of this array", node.pos)
    if not isinstance(node.length, s.Expression):
        return Array(element, node.length)
    length = check_value(node.length, context)
    if not isinstance(length.type, Integer):
        fail(f"an array's length must be an integer, not '{spell(length.type)}'", length.pos)
    known = context.evaluator.integer(length)
    if known is None:
        name = context.hidden_name("sizeof")
        context.lengths.append(c.Declare(name, ULONG, 8, (c.Entry(0, length, ULONG),)))
        return Array(element, name)
    if known < 0:
        fail(f"an array's length cannot be negative: {known}", length.pos)
    if known * (1 if has_variable_size(element) else size_of(element, context.layouts) or 1) > MAX_TYPE_SIZE:
        fail("this array is too large", node.pos)
    return Array(element, known)


def _function_of(
    result: Type, node: s.FunctionOf | s.OldStyleFunctionOf, is_definition: bool, context: Context
) -> tuple[Function, tuple[Declared, ...]]:
    if isinstance(result, (Array, Function)):
        fail(
            f"a function cannot return {'an array' if isinstance(result, Array) else 'a function'}", node.pos
        )
    if isinstance(node, s.OldStyleFunctionOf):
        if node.parameters and not is_definition:
            warning("parameters without types belong only in a function's definition", node.pos)
        return Function(unqualified(result), None), ()
    start = len(context.lengths)
    parameters = [check_parameter(parameter, is_definition, context) for parameter in node.parameters]
    if not is_definition:
        context.take_lengths(start)  # a prototype's lengths are never evaluated
    for parameter in parameters:
        if isinstance(parameter.type, Void) and not parameter.name:
            is_register = "register" in node.parameters[0].specifiers
            if len(parameters) > 1 or node.variadic or parameter.type != Void() or is_register:
                fail("'void' must stand alone and unqualified in a parameter list", node.pos)
            parameters = []
    types = tuple([unqualified(parameter.type) for parameter in parameters])
    return Function(unqualified(result), types, node.variadic), tuple(parameters)


def check_parameter(node: s.Parameter, is_definition: bool, context: Context) -> Declared:
    """Declare a parameter. One that is written as an array or a function is a pointer."""
    specified = check_specifiers(node.specifiers, context)
    role: Role = "defined parameter" if is_definition else "parameter"
    declared = check_declarator(node.declarator, specified.type, context, role)
    if specified.storage not in (None, "register") or specified.alignas:
        error(f"a parameter cannot be '{specified.storage or '_Alignas'}'", node.pos)
    type = declared.type
    if isinstance(type, (Array, Function)):
        declared = declared._replace(type=Pointer(type.element if isinstance(type, Array) else type))
    if declared.name:
        is_array = isinstance(type, Array) or isinstance(s.innermost(node.declarator)[1], s.ArrayOf)
        symbol = Symbol(
            "register" if specified.storage else "local", declared.type, written_as_array=is_array
        )
        context.symbols[declared.name] = symbol
    return declared


def check_type_name(node: s.TypeName, context: Context) -> tuple[Type, tuple[c.Stmt, ...]]:
    """A type as in a cast, and the declarations of the array lengths that it computes."""
    start = len(context.lengths)
    specified = check_specifiers(node.specifiers, context)
    if specified.beyond_type or specified.alignas:
        fail(f"a type name cannot be '{specified.beyond_type or '_Alignas'}'", node.pos)
    return check_declarator(node.declarator, specified.type, context).type, context.take_lengths(start)


def require_reusable(type: Type) -> None:
    """Limit a type that gets a name, or each typedef could double the size of the one before."""
    if size(type) > MAX_TYPE_PARTS:
        fail(f"this type is too complex: it has more than {MAX_TYPE_PARTS} parts")


def requested_alignment(node: s.Expression | s.TypeName, context: Context) -> int:
    """What the declaration of a variable or typedef name asked for in place of its type's alignment, or 0."""
    match node:
        case Reference(name):
            return context.lookup(name).aligned
        case s.TypeName(specifiers, declarator) if not contains(declarator, s.PointerTo):
            names = [each.name for each in specifiers if isinstance(each, s.TypedefName)]
            return context.lookup(names[0]).aligned if names else 0
    return 0
