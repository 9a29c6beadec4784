"""The "current object" of an initialiser list (C11 6.7.9), and the stores gathered so far."""

from typing import NamedTuple

from languages.c import typed as c
from languages.c.types import Array, Bits, Layouts, Struct, Type, size_of


class Part(NamedTuple):
    """An object or a part of one."""

    type: Type
    offset: int = 0
    bits: Bits | None = None


class Level:
    """An aggregate that the cursor is inside, and which of its elements or members comes next."""

    __slots__ = ("count", "fields", "index", "offset", "step", "type")

    def __init__(self, type: Array | Struct, offset: int, layouts: Layouts) -> None:
        self.type, self.offset, self.index = type, offset, 0
        self.fields = layouts[type.tag].fields if isinstance(type, Struct) else ()
        self.step = size_of(type.element, layouts) if isinstance(type, Array) else 0
        self.count = len(self.fields) if isinstance(type, Struct) else type.length

    @property
    def is_union(self) -> bool:
        return isinstance(self.type, Struct) and self.type.keyword == "union"

    def is_full(self) -> bool:
        return isinstance(self.count, int) and self.index >= self.count

    def part(self) -> Part:
        if isinstance(self.type, Array):
            return Part(self.type.element, self.offset + self.index * self.step)
        field = self.fields[self.index]
        return Part(field.type, self.offset + field.offset, field.bits)

    def advance(self) -> None:
        self.index = len(self.fields) if self.is_union else self.index + 1


class Stores:
    """Entries by offset. A designator may go back, and then the later initialiser wins."""

    def __init__(self, layouts: Layouts) -> None:
        self._layouts = layouts
        self._entries: dict[int, list[c.Entry]] = {}
        self._union_members: dict[tuple[int, str], int] = {}
        self._last_offset = -1

    def entries(self) -> tuple[c.Entry, ...]:
        return tuple([entry for offset in sorted(self._entries) for entry in self._entries[offset]])

    def add(self, entry: c.Entry) -> None:
        if entry.offset > self._last_offset:
            self._entries[entry.offset], self._last_offset = [entry], entry.offset
            return
        if isinstance(entry.type, (Array, Struct)):
            self.clear(entry.type, entry.offset)
        # A string stays when one of its characters is replaced, and a bit-field when its neighbour is.
        here = self._entries.get(entry.offset, [])
        kept = [each for each in here if isinstance(each.type, Array) or each.bits != entry.bits]
        self._entries[entry.offset] = [*kept, entry]

    def clear(self, type: Type, start: int) -> None:
        """Forget what was stored in the object at `start`."""
        if start > self._last_offset:
            return
        span = range(start, start + size_of(type, self._layouts))
        for offset in span if len(span) < len(self._entries) else list(self._entries):
            if offset in span:
                self._entries.pop(offset, None)

    def enter(self, level: Level) -> None:
        """Prepare to store in a member: that undoes a store to the whole struct, or to another arm."""
        if not isinstance(level.type, Struct):
            return
        tag, here = level.type.tag, self._entries.get(level.offset)
        undone = bool(here and isinstance(here[0].type, Struct) and here[0].type.tag == tag)
        if level.is_union:
            undone |= self._union_members.get((level.offset, tag), level.index) != level.index
            self._union_members[level.offset, tag] = level.index
        if undone:
            self.clear(level.type, level.offset)
