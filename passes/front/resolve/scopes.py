"""Symbol tables: what each name means at one point of the source."""

from __future__ import annotations

from typing import Literal, NamedTuple

from pyrsistent import PMap, pmap

from nanopass import Position

Kind = Literal["variable", "function", "typedef name", "enumerator"]
Linkage = Literal["external", "internal"]


class Binding(NamedTuple):
    """The meaning of an ordinary name."""

    unique: str
    kind: Kind
    depth: int
    linkage: Linkage | None = None
    has_function_type: bool = False
    position: Position | None = None


class Tag(NamedTuple):
    """The meaning of the name after `struct`, `union` or `enum`."""

    unique: str
    keyword: str
    depth: int
    defined: bool = False


class Scope(NamedTuple):
    """All the visible names. Those of the innermost block have the scope's own `depth`; the file's is 0."""

    names: PMap[str, Binding] = pmap()
    tags: PMap[str, Tag] = pmap()
    depth: int = 0
    in_prototype: bool = False

    def inner(self, in_prototype: bool = False) -> Scope:
        return Scope(self.names, self.tags, self.depth + 1, in_prototype)

    def bind(self, name: str, binding: Binding) -> Scope:
        return Scope(self.names.set(name, binding), self.tags, self.depth, self.in_prototype)

    def bind_tag(self, name: str, tag: Tag) -> Scope:
        return Scope(self.names, self.tags.set(name, tag), self.depth, self.in_prototype)
