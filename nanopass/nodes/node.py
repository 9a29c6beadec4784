"""`Node` and `Nonterminal`: declare a tree's shape with annotated classes.

Each production gets one bit, and each node caches the bits of all the productions in its subtree.
With that mask a pass skips the subtrees that hold nothing for it, and membership in a language is one
comparison. Fields are checked as a node is built, so no ill-formed tree ever exists.
"""

from __future__ import annotations

import itertools
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, ClassVar, Self, TypeVar, cast, dataclass_transform

from nanopass.position import Position

if TYPE_CHECKING:
    from nanopass.nodes.fields import Field

T = TypeVar("T")

REQUIRED = object()
_RESERVED = {"pos", "at", "replace"}
_MUTABLE = {"list", "dict", "set", "typing.List", "List"}
_bits = itertools.count()


class DefinitionError(TypeError):
    """A production, language, pass or pipeline was declared wrongly."""


class Schema:
    """What a node class declares. Annotations are resolved on first use, so they may look ahead."""

    def __init__(self, bit: int) -> None:
        self.bit = bit  # 0 for a nonterminal
        self.bits = bit  # with those of the productions that derive from it
        self.productions: list[type[Node]] = []
        self.declared: dict[str, tuple[object, object, Scope]] = {}  # annotation, default, where
        self.fields: tuple[Field, ...] | None = None


Scope = tuple[dict[str, object], dict[str, object]]


def _keyword_only(*, default: T, kw_only: bool) -> T:
    """Tells type checkers that `pos` is given by keyword."""
    return default


def _annotations(namespace: dict[str, object]) -> dict[str, object]:
    if sys.version_info >= (3, 14) and "__annotations__" not in namespace:
        import annotationlib

        annotate = annotationlib.get_annotate_from_class_namespace(namespace)
        return annotationlib.call_annotate_function(annotate, annotationlib.Format.STRING) if annotate else {}
    return cast("dict[str, object]", namespace.get("__annotations__", {}))


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(_keyword_only,))
class _NodeType(type):
    """Turns annotations into slots. The methods of a production are generated when first needed."""

    def __new__(mcs, name: str, bases: tuple[type, ...], namespace: dict[str, object]) -> _NodeType:
        if namespace.get("__module__") == __name__:
            return super().__new__(mcs, name, bases, namespace)
        schema = Schema(0 if Nonterminal in bases else 1 << next(_bits))
        for base in reversed(bases):
            if issubclass(base, Node):
                if base._schema.bit:
                    raise DefinitionError(
                        f"{name} derives from the production {base.__name__}; "
                        f"list Nonterminal among the bases of {base.__name__} to make it a nonterminal"
                    )
                schema.declared |= base._schema.declared
        caller = sys._getframe(1)
        nearby = {} if caller.f_locals is caller.f_globals else dict(caller.f_locals)
        for field, annotation in _annotations(namespace).items():
            if "ClassVar" in str(annotation):
                continue
            if field in _RESERVED or field.startswith("_"):
                raise DefinitionError(f"{name} cannot have a field called '{field}': nodes use that name")
            if str(annotation).partition("[")[0] in _MUTABLE:
                raise DefinitionError(f"{name}.{field} must be immutable: write tuple[X, ...]")
            schema.declared[field] = annotation, namespace.pop(field, REQUIRED), (caller.f_globals, nearby)
        names = tuple(schema.declared)
        namespace |= {"_schema": schema, "__slots__": names if schema.bit else (), "__match_args__": names}
        created = super().__new__(mcs, name, bases, namespace)
        nearby[name] = created
        if schema.bit and issubclass(created, Node):
            for ancestor in created.__mro__:
                if issubclass(ancestor, Node):
                    ancestor._schema.bits |= schema.bit
                    ancestor._schema.productions.append(created)
        return created


class _Slots(metaclass=_NodeType):
    __slots__ = ("_hash", "_mask", "pos")

    if TYPE_CHECKING:  # as properties, or they would count as fields

        @property
        def _mask(self) -> int: ...
        @property
        def _hash(self) -> int | None: ...


class Node(_Slots):
    """An immutable tree node, equal to any other of the same shape. A subclass is a production.

    `pos`, the source position, is given by keyword or taken from the node being rewritten. It takes no
    part in equality.
    """

    __slots__ = ()
    _schema: ClassVar[Schema] = Schema(0)

    if TYPE_CHECKING:
        pos: Position | None = _keyword_only(default=None, kw_only=True)
    else:

        def __new__(cls, *values, **named):
            from nanopass.nodes.generate import install_constructor

            if not cls._schema.bit:
                raise TypeError(f"{cls.__name__} is a nonterminal; build one of its productions")
            install_constructor(cls)
            return cls(*values, **named)

    def replace(self, **changes: object) -> Self:
        """A copy with some fields changed, at the same position."""
        return cast(Self, self._generate("replace")(self, **changes))

    def at(self, place: Node | Position | None) -> Self:
        """A copy at the given position, or at that of the given node."""
        return self.replace(pos=place.pos if isinstance(place, Node) else place)

    def _values(self) -> tuple[object, ...]:
        return cast("tuple[object, ...]", self._generate("_values")(self))

    def _children(self) -> list[Node]:
        return cast("list[Node]", self._generate("_children")(self))

    def _strings(self, strings: list[str], nodes: list[Node]) -> None:
        self._generate("_strings")(self, strings, nodes)

    @classmethod
    def _generate(cls, method: str) -> Callable[..., object]:
        from nanopass.nodes.generate import generated

        return generated(cls, method)

    def __eq__(self, other: object) -> bool:
        return bool(self._generate("__eq__")(self, other))

    def __hash__(self) -> int:
        return cast(int, self._generate("__hash__")(self))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"nodes are immutable; use node.replace({name}=...)")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("nodes are immutable")

    def __reduce__(self) -> tuple[object, ...]:
        from nanopass.nodes.flat import flatten, unflatten

        return unflatten, (flatten(self),)

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __repr__(self) -> str:
        from nanopass.formats.python import python_text

        return python_text(self)

    def _repr_html_(self) -> str:
        from nanopass.formats.notebook import tree_html

        return tree_html(self)


class Nonterminal(Node):
    """A class that lists this among its bases is a nonterminal: its subclasses are its productions."""

    __slots__ = ()
    _schema: ClassVar[Schema] = Schema(0)


def bits_of(*kinds: type[Node]) -> int:
    """The mask of these productions and of the productions of these nonterminals."""
    mask = 0
    for kind in kinds:
        mask |= kind._schema.bits
    return mask


def is_production(kind: type[Node]) -> bool:
    """Whether nodes of exactly this class can be built."""
    return bool(kind._schema.bit)
