"""Initialisers, flattened to stores at offsets (C11 6.7.9).

    struct { int a[2]; char c; } x = { 1, 2, .c = 'z' };   →   (0: 1), (4: 2), (8: 'z')

Each pair of braces has a cursor: a stack of the aggregates that it is inside. A designator moves the
cursor, and a value that does not fit the aggregate under it makes it go down: that is brace elision.
"""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import Array, Integer, Struct, Type, size_of, spell, unqualified
from nanopass import error, warning
from passes.front.typecheck.assignments import require_assignable
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.cursor import Level, Part, Stores
from passes.front.typecheck.designators import designate, expand_ranges
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.values import check_value

MAX_OBJECT_SIZE = 1 << 30

Initializer = s.Expression | s.InitializerList
_STRINGS = (s.StringLiteral, s.WideStringLiteral)


def check_initializer(
    node: Initializer, type: Type, subject: str, context: Context
) -> tuple[Type, tuple[c.Entry, ...], int]:
    """The object's type with its length filled in, its entries, and how far a flexible member reaches."""
    if not isinstance(type, Array):
        context.require_complete(type, subject)
    flattener = _Flattener(type, context)
    flattener.store(node, Part(type))
    if isinstance(type, Array) and type.length is None:
        type = Array(type.element, flattener.open_length)
    require_small_enough(type, subject, context)
    return type, flattener.stores.entries(), flattener.open_end


def check_automatic_initializer(
    node: Initializer, type: Type, subject: str, context: Context
) -> tuple[Type, tuple[c.Entry, ...]]:
    """The same for an object in a frame, which has no room beyond its type's size."""
    type, entries, reach = check_initializer(node, type, subject, context)
    if reach and not isinstance(type, Array):
        fail("a flexible array member can be initialised only in a static object")
    return type, entries


def require_small_enough(type: Type, subject: str, context: Context) -> None:
    size = size_of(type, context.layouts)
    if size > MAX_OBJECT_SIZE:
        fail(f"{subject} needs {size:,} bytes, over the limit of {MAX_OBJECT_SIZE:,} for one object")


class _Flattener:
    def __init__(self, whole: Type, context: Context) -> None:
        self.whole, self.context = whole, context
        self.stores = Stores(context.layouts)
        self.overflowed = False
        self.open_length = self.open_end = 0  # how far an array of unknown length has been filled

    def store(self, node: Initializer, part: Part) -> None:
        """Initialise `part` from a list in braces or from one expression, without brace elision."""
        type = part.type
        if not isinstance(node, s.InitializerList):
            if isinstance(type, Array) and isinstance(node, _STRINGS):
                self._store_string(node, type, part.offset)
            elif isinstance(type, Array):
                fail("an array's initialiser must be a list in braces or a string", node.pos)
            else:
                self._store_value(check_value(node, self.context), part)
        elif isinstance(type, Struct) or (isinstance(type, Array) and not _is_string(node.items[:1], type)):
            self.stores.clear(type, part.offset)
            self._store_list(node, Level(type, part.offset, self.context.layouts))
        elif not node.items or isinstance(node.items[0], s.Designated):
            fail(f"these braces must hold one plain value for '{spell(type)}'", node.pos)
        else:
            if type is not self.whole and not isinstance(type, Array):
                warning(f"there are needless braces around this '{spell(type)}'", node.pos)
            self.store(node.items[0], part)
            for excess in node.items[1:]:
                if isinstance(excess, s.Expression):
                    check_value(excess, self.context)
            if len(node.items) > 1:
                report = error if isinstance(type, Array) else warning
                report(f"too many initialisers for '{spell(type)}'", node.items[1].pos)

    def _store_list(self, node: s.InitializerList, outermost: Level) -> None:
        cursor = [outermost]
        for item in expand_ranges(node.items, self.context):
            if isinstance(item, s.Designated):
                cursor = designate(item.designators, outermost, self.context)
                for level in cursor[:-1]:
                    self._enter(level)
                item = item.value
            while len(cursor) > 1 and cursor[-1].is_full():
                cursor.pop()
                cursor[-1].advance()
            self._store_item(item, cursor)

    def _store_item(self, item: Initializer, cursor: list[Level]) -> None:
        value = None if isinstance(item, s.InitializerList) else check_value(item, self.context)
        while not cursor[-1].is_full():
            part = self._enter(cursor[-1])
            type = part.type
            if value is None or (isinstance(type, Array) and _is_string((item,), type)):
                self.store(item, part)
            elif isinstance(type, Array) or (isinstance(type, Struct) and not _is_struct(value, type)):
                cursor.append(Level(type, part.offset, self.context.layouts))
                continue
            else:
                self._store_value(value, part)
            cursor[-1].advance()
            return
        if not self.overflowed and not self.context.mistaken_tags:  # a member may have been left out
            warning(f"too many initialisers for '{spell(cursor[-1].type)}'", item.pos)
        self.overflowed = True

    def _enter(self, level: Level) -> Part:
        self.stores.enter(level)
        if level.count is None:
            self._fill_open_array(level.type, level.offset, level.index + 1, level.step)
        return level.part()

    def _fill_open_array(self, type: Type, offset: int, length: int, step: int) -> None:
        if type is not self.whole:
            fields = self.context.layouts[self.whole.tag].fields if isinstance(self.whole, Struct) else ()
            if not fields or fields[-1].type is not type or fields[-1].offset != offset:
                fail("a flexible array member cannot be initialised inside another object")
        self.open_length = max(self.open_length, length)
        self.open_end = offset + self.open_length * step

    def _store_value(self, value: c.Expr, part: Part) -> None:
        require_assignable(value, part.type, "this initialiser", self.context)
        if isinstance(value, c.CompoundLiteral) and isinstance(part.type, Struct):
            self.stores.clear(part.type, part.offset)  # its entries serve directly, so they can be static
            for entry in value.entries:
                self.stores.add(entry.replace(offset=part.offset + entry.offset))
        else:
            self.stores.add(c.Entry(part.offset, value, part.type, part.bits, pos=value.pos))

    def _store_string(self, node: s.Expression, type: Array, offset: int) -> None:
        string = check_expression(node, self.context)
        assert isinstance(string, c.String)
        element, layouts = unqualified(type.element), self.context.layouts
        step = size_of(string.type.element, layouts)
        narrow = step == 1 and isinstance(element, Integer) and element.name.endswith("char")
        if not narrow and element != string.type.element:
            fail(f"a string of '{spell(string.type.element)}' cannot initialise '{spell(type)}'", node.pos)
        length = len(string.value) // step
        if not isinstance(type.length, int):
            self._fill_open_array(type, offset, length, step)
        elif length > type.length:
            if length > type.length + 1:  # only the terminator may be left out
                warning(f"this string is too long for '{spell(type)}'", node.pos)
            length = type.length
        self.stores.clear(type, offset)
        if length:
            stored = Array(element, length)
            self.stores.add(c.Entry(offset, c.String(string.value[: length * step], stored), stored))


def _is_string(items: tuple[object, ...], type: Array) -> bool:
    return bool(items) and isinstance(items[0], _STRINGS) and isinstance(type.element, Integer)


def _is_struct(value: c.Expr, type: Struct) -> bool:
    return isinstance(value.type, Struct) and value.type.tag == type.tag
