"""Struct and union definitions (C11 6.7.2.1)."""

from languages.c import syntax as s
from languages.c.types import (
    Array,
    DeclaredMember,
    Function,
    Integer,
    Struct,
    Type,
    is_bool,
    is_variably_modified,
    lay_out,
    size_of,
    spell,
)
from nanopass import error, located, warning
from passes.front.typecheck.alignments import check_alignment
from passes.front.typecheck.context import Abandoned, Context, fail
from passes.front.typecheck.declarators import MAX_TYPE_SIZE, Declared, check_declarator
from passes.front.typecheck.dispatch import check_statement, specified_type
from passes.front.typecheck.members import index_members
from passes.front.typecheck.specifiers import Specified, attribute_value, check_specifiers
from passes.front.typecheck.values import check_integer_constant


@specified_type.case
def _struct_or_union(node: s.StructOrUnion, context: Context) -> Type:
    struct = Struct(node.keyword, node.tag or "")
    if node.members is None:
        return struct
    members: list[DeclaredMember] = []
    names: set[str] = set()
    for declaration in node.members:
        try:
            with located(declaration.pos):
                for member in _check_members(declaration, node, context):
                    _check_place(member, members, names, struct, context)
                    members.append(member)
        except Abandoned:
            context.mistaken_tags.add(struct.tag)
    aligned, pack = (attribute_value(name, node.attributes, context) for name in ("aligned", "pack"))
    layout = context.layouts[struct.tag] = lay_out(struct, members, context.layouts, aligned, pack)
    context.members[struct.tag] = index_members(layout.fields, context)
    if any(_has_const(member.type, context) for member in members):
        context.tags_with_const.add(struct.tag)
    if layout.size > MAX_TYPE_SIZE:
        error(f"'{spell(struct)}' is too large")
    return struct


def _check_members(
    node: s.MemberDeclaration | s.StaticAssert, owner: s.StructOrUnion, context: Context
) -> list[DeclaredMember]:
    if isinstance(node, s.StaticAssert):
        check_statement(node, context)
        return []
    specified = check_specifiers(node.specifiers, context)
    if specified.beyond_type:
        fail(f"a member cannot be '{specified.beyond_type}'")
    if not node.declarators and not any(map(_is_anonymous, node.specifiers)):
        warning("this declares no member")
        return []
    declarators = node.declarators or (s.MemberDeclarator(s.Unnamed()),)
    return [_check_member(declarator, specified, owner, context) for declarator in declarators]


def _is_anonymous(specifier: s.Specifier | str) -> bool:
    return isinstance(specifier, s.StructOrUnion) and (specifier.tag or ".").startswith(".")


def _check_member(
    node: s.MemberDeclarator, specified: Specified, owner: s.StructOrUnion, context: Context
) -> DeclaredMember:
    declared = check_declarator(node.declarator, specified.type, context)
    type, subject = declared.type, f"member {declared}" if declared.name else "this member"
    if isinstance(type, Function):
        fail(f"{subject} cannot be a function, only a pointer to one", node.pos)
    if is_variably_modified(type):
        fail(f"{subject} needs a constant array length", node.pos)
    if not isinstance(type, Array):
        context.require_complete(type, subject, node.pos)
    width = None if node.width is None else _check_width(node.width, declared, specified, context)
    attributes = (*specified.attributes, *node.attributes, *owner.attributes)
    packed = any(attribute.name == "packed" for attribute in attributes)
    if packed:
        specified = specified._replace(typedef_aligned=0)
    elif specified.typedef_aligned and _element(type) is _element(specified.type):
        if width is not None:
            fail("a bit-field whose typedef has the attribute 'aligned' is not supported", node.pos)
        packed = True  # the typedef's alignment takes the place of the type's, even if it is lower
    aligned = check_alignment(declared, specified, node.attributes, context)
    return DeclaredMember(declared.name, type, width, aligned, packed)


def _check_width(node: s.Expression, declared: Declared, specified: Specified, context: Context) -> int:
    type = declared.type
    if not isinstance(type, Integer):
        fail(f"a bit-field must have an integer type, not '{spell(type)}'", node.pos)
    if specified.alignas:
        fail("a bit-field cannot have '_Alignas'", node.pos)
    width = check_integer_constant(node, context, "a bit-field's width")
    least, most = int(bool(declared.name)), 1 if is_bool(type) else 8 * size_of(type, context.layouts)
    if not least <= width <= most:
        fail(f"the width of this bit-field must be from {least} to {most}, not {width}", node.pos)
    context.has_wide_fields |= 32 < width < 64
    return width


def _check_place(
    member: DeclaredMember, earlier: list[DeclaredMember], names: set[str], struct: Struct, context: Context
) -> None:
    """Check a member against those before it, and add to their `names`."""
    if earlier and _is_flexible(earlier[-1].type):
        error(f"the flexible array member '{earlier[-1].name}' must come last")
    if _is_flexible(member.type) and struct.keyword == "union":
        fail("a union cannot have a flexible array member")
    if _is_flexible(member.type) and not names and struct.tag not in context.mistaken_tags:
        fail("a flexible array member must follow another named member")
    added = [member.name] if member.name else []
    if not member.name and isinstance(member.type, Struct):
        added = list(context.members[member.type.tag])
    for name in added:
        if name in names:
            error(f"'{spell(struct)}' has two members called '{name}'")
        names.add(name)


def _is_flexible(type: Type) -> bool:
    return isinstance(type, Array) and type.length is None


def _element(type: Type) -> Type:
    while isinstance(type, Array):
        type = type.element
    return type


def _has_const(type: Type, context: Context) -> bool:
    type = _element(type)
    return type.const or (isinstance(type, Struct) and type.tag in context.tags_with_const)
