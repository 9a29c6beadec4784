"""Designators, which move an initialiser's cursor: `.a[2] = value`, and GNU's `[2 ... 5] = value`."""

from collections.abc import Sequence

from languages.c import syntax as s
from languages.c.types import Array, Struct, Type, spell
from nanopass import contains
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.cursor import Level
from passes.front.typecheck.members import member_path
from passes.front.typecheck.values import check_integer_constant

Item = s.Expression | s.InitializerList | s.Designated
_EFFECTS = (s.Call, s.Assign, s.CompoundAssign, s.Prefix, s.Postfix, s.StatementExpression, s.VaArg)


def designate(designators: Sequence[s.Designator], outermost: Level, context: Context) -> list[Level]:
    """The cursor that points at the designated part of `outermost`."""
    cursor: list[Level] = []
    type: Type = outermost.type
    offset = outermost.offset
    for designator in designators:
        for index in _indices(designator, type, context):
            assert isinstance(type, (Array, Struct))
            cursor.append(Level(type, offset, context.layouts))
            cursor[-1].index = index
            type, offset, _ = cursor[-1].part()
    return cursor


def _indices(designator: s.Designator, type: Type, context: Context) -> list[int]:
    """Which element or member is meant: several steps for a member of an anonymous struct."""
    if isinstance(designator, s.AtMember):
        if not isinstance(type, Struct):
            fail(f"'.{designator.name}' needs a struct or union, not '{spell(type)}'", designator.pos)
        return [number for number, _ in member_path(type, designator.name, context)]
    if not isinstance(designator, s.AtIndex) or not isinstance(type, Array):
        fail(f"an index in an initialiser needs an array, not '{spell(type)}'", designator.pos)
    index = check_integer_constant(designator.index, context, "an index in an initialiser")
    if index < 0 or (isinstance(type.length, int) and index >= type.length):
        fail(f"the index {index} is outside '{spell(type)}'", designator.pos)
    return [index]


def expand_ranges(items: Sequence[Item], context: Context) -> list[Item]:
    """Write `[1 ... 3] = v` as `[1] = v, [2] = v, [3] = v`."""
    expanded: list[Item] = []
    for item in items:
        if isinstance(item, s.Designated):
            expanded += _expand(item, context)
        else:
            expanded.append(item)
    return expanded


def _expand(item: s.Designated, context: Context) -> list[s.Designated]:
    paths: list[tuple[s.Designator, ...]] = [()]
    for designator in item.designators:
        choices = [designator]
        if isinstance(designator, s.AtIndex) and designator.last:
            first = check_integer_constant(designator.index, context, "the start of a range")
            last = check_integer_constant(designator.last, context, "the end of a range")
            if not 0 <= first <= last:
                fail("this range of indices is empty or negative", designator.pos)
            context.spell_out_range(len(paths) * (last - first + 1), designator.pos)
            if contains(item.value, *_EFFECTS):
                fail("a value with side effects is not supported for a range of indices", item.value.pos)
            choices = [s.AtIndex(s.IntegerConstant(i), pos=designator.pos) for i in range(first, last + 1)]
        paths = [(*path, choice) for path in paths for choice in choices]
    return [item.replace(designators=path) for path in paths]
