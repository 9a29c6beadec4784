"""Finding a member by name, through any anonymous structs and unions on the way."""

from languages.c.types import Field, Struct, spell, unqualified
from nanopass import did_you_mean
from passes.front.typecheck.context import Abandoned, Context, MemberPath, fail


def member_path(struct: Struct, name: str, context: Context) -> MemberPath:
    """The way down to a member: each field passed, with its number in the layout that holds it."""
    paths = context.members.get(struct.tag)
    if paths is not None and name in paths:
        return paths[name]
    if struct.tag in context.mistaken_tags:
        raise Abandoned
    shown = spell(unqualified(struct))
    if paths is None:
        fail(f"'{shown}' is incomplete here, so it has no member '{name}'")
    fail(f"'{shown}' has no member '{name}'{did_you_mean(name, paths)}")


def index_members(fields: tuple[Field, ...], context: Context) -> dict[str, MemberPath]:
    """The path to every member that a struct with these fields makes visible."""
    paths: dict[str, MemberPath] = {}
    for number, field in enumerate(fields):
        if field.name:
            paths[field.name] = ((number, field),)
        elif isinstance(field.type, Struct):
            inner = context.members[field.type.tag]
            paths.update({name: ((number, field), *path) for name, path in inner.items()})
    return paths
