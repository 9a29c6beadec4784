"""Generators derived from a language's declaration."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from enum import Enum
from typing import TYPE_CHECKING

from nanopass.diagnostics import did_you_mean
from nanopass.language import Language, NotInLanguage
from nanopass.nodes.fields import FieldType, fields
from nanopass.nodes.node import Node
from nanopass.testing.choices import Choices
from nanopass.testing.generation import from_choices

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    Overrides = Mapping[str | type, SearchStrategy[object]]


def trees(language: Language, overrides: Overrides | None = None, *, size: int = 20) -> SearchStrategy[Node]:
    """A strategy for the language's programs, of about `size` nodes at most, that keep its invariants.

    `overrides` gives a strategy for a field (`"Var.name"`), for a production (`Var`) or for every field
    of a plain type (`int`). Otherwise numbers are mostly small, and strings are one of a few names, so
    that uses often meet their definitions.
    """
    builder = _Builder(language, overrides or {})

    def tree(choices: Choices) -> Node:
        return builder.node(choices, (language.entry,), size)

    def is_valid(program: Node) -> bool:
        try:
            language.verify(program)
        except NotInLanguage:
            return False
        return True

    return from_choices(tree).filter(is_valid) if language.invariants else from_choices(tree)


class _Builder:
    def __init__(self, language: Language, overrides: Overrides) -> None:
        self.language, self.overrides = language, overrides
        known = [f"{kind.__name__}.{field.name}" for kind in language.productions for field in fields(kind)]
        for key in overrides:
            if isinstance(key, str) and key not in known:
                raise ValueError(f"{language.name} has no field '{key}'{did_you_mean(key, known)}")
            if isinstance(key, type) and issubclass(key, Node) and key not in language:
                raise ValueError(f"{language.name} has no production {key.__name__}")
        # The fewest nodes that each production needs, so that a tree can always be finished.
        self.smallest = dict.fromkeys(language.productions, math.inf)
        while (sizes := {kind: self._smallest_node(kind) for kind in self.smallest}) != self.smallest:
            self.smallest = sizes
        if self._smallest_value(FieldType(nodes=(language.entry,))) == math.inf:
            raise ValueError(f"{language.name} has no finite program")

    def _generated_fields(self, kind: type[Node]) -> list[FieldType]:
        return [field.type for field in fields(kind) if f"{kind.__name__}.{field.name}" not in self.overrides]

    def _smallest_node(self, kind: type[Node]) -> float:
        return (
            1 if kind in self.overrides else 1 + sum(map(self._smallest_value, self._generated_fields(kind)))
        )

    def _smallest_value(self, type: FieldType) -> float:
        if type.atoms or type.literals or type.element:
            return 0
        sizes = [self.smallest[kind] for kind in self.language.productions_of(*type.nodes)]
        return min(
            [*sizes, sum(map(self._smallest_value, type.parts)) if type.parts is not None else math.inf]
        )

    def node(self, c: Choices, kinds: tuple[type[Node], ...], room: float) -> Node:
        c = c.part(" ".join([kind.__name__ for kind in kinds]))
        options = sorted(self.language.productions_of(*kinds), key=self.smallest.__getitem__)
        options = [kind for kind in options if self.smallest[kind] <= max(room, self.smallest[options[0]])]
        kind = c.pick(options, [4 if room > 3 and self._branches(kind) else 1 for kind in options])
        if kind in self.overrides:
            return _checked(c.draw(self.overrides[kind]), kind)
        share = (room - self.smallest[kind]) / max(1, self._branches(kind))
        values = {}
        for field in fields(kind):
            override = self.overrides.get(f"{kind.__name__}.{field.name}")
            if override is None:
                values[field.name] = self._value(c, field.type, self._smallest_value(field.type) + share)
            else:
                values[field.name] = c.draw(override)
        build: Callable[..., Node] = kind
        return build(**values)

    def _branches(self, kind: type[Node]) -> int:
        return sum(bool(type.kinds()) for type in self._generated_fields(kind))

    def _value(self, c: Choices, type: FieldType, room: float) -> object:
        plain = bool(type.atoms or type.literals or type.element)
        smallest_node = self._smallest_value(FieldType(nodes=type.nodes))
        smallest_parts = self._smallest_value(FieldType(parts=type.parts))
        room = room if plain else max(room, min(smallest_node, smallest_parts))
        forms = {"atom": len(type.atoms), "literal": len(type.literals), "list": type.element is not None}
        match c.weighted({**forms, "node": 3 * (smallest_node <= room), "tuple": smallest_parts <= room}):
            case "atom":
                return self._atom(c, c.pick(type.atoms))
            case "literal":
                return c.pick(type.literals)
            case "node":
                return self.node(c, type.nodes, room)
            case "list" if type.element:
                each = self._smallest_value(type.element)
                most = int(min(room / max(each, 1), 1 + math.sqrt(room))) if type.element.kinds() else 3
                items = c.parts("item", 0, most)
                return tuple([self._value(item, type.element, room / max(most - 1, 1)) for item in items])
            case _:
                return tuple(
                    [self._value(c, part, room / len(type.parts or ())) for part in type.parts or ()]
                )

    def _atom(self, c: Choices, kind: type) -> object:
        if kind in self.overrides:
            return c.draw(self.overrides[kind])
        if kind is int:
            return c.pick((-1, 255, 2**31 - 1, -(2**31))) if c.chance(0.1) else c.integer(-2, 5)
        if issubclass(kind, Enum):
            return c.pick(list(kind))
        samples: dict[type, tuple[object, ...]] = {
            bool: (False, True),
            float: (0.0, 1.0, -1.5, 0.1, 1e100),
            str: ("x", "y", "z"),
            bytes: (b"", b"a", b"\0\xff"),
        }
        return c.pick(samples.get(kind, (None,)))


def _checked(value: object, kind: type[Node]) -> Node:
    if not isinstance(value, Node):
        raise TypeError(f"the strategy for {kind.__name__} gave {value!r}, which is not a node")
    return value
