"""The types of a production's fields, read from its annotations."""

from __future__ import annotations

import sys
import types
import typing
from collections.abc import Iterator
from enum import Enum
from typing import Literal, NamedTuple, cast

from nanopass.nodes.node import REQUIRED, DefinitionError, Node, Scope

_ATOMS = (int, float, str, bytes, bool, type(None))
_ATOM_NAMES = {atom.__name__: atom for atom in _ATOMS}  # most annotations need no eval


class MisfitError(TypeError):
    """A node was given a value that its field cannot hold."""


class FieldType(NamedTuple):
    """A union: a value may be any one of these alternatives."""

    nodes: tuple[type[Node], ...] = ()
    atoms: tuple[type, ...] = ()  # int, float, str, bytes, bool, NoneType and enumerations
    literals: tuple[object, ...] = ()
    element: FieldType | None = None  # tuple[element, ...]
    parts: tuple[FieldType, ...] | None = None  # tuple[first, second]

    def nested(self) -> Iterator[FieldType]:
        """This type, and those inside its tuples."""
        yield self
        for inner in (self.element, *(self.parts or ())):
            if inner is not None:
                yield from inner.nested()

    def kinds(self) -> list[type[Node]]:
        """The node classes that it mentions at any depth."""
        return [kind for inner in self.nested() for kind in inner.nodes]

    def __str__(self) -> str:
        names = [kind.__name__.replace("NoneType", "None") for kind in (*self.nodes, *self.atoms)]
        names += map(repr, self.literals)
        if self.element is not None:
            names.append(f"({self.element})*" if " | " in str(self.element) else f"{self.element}*")
        if self.parts is not None:
            names.append(f"({', '.join(map(str, self.parts))})")
        return " | ".join(names)

    def admit(self, value: object) -> object:
        """The value as a node stores it (a list becomes a tuple), or `ValueError` with the misfit."""
        if isinstance(value, self.nodes) or type(value) in self.atoms:
            return value
        if isinstance(value, tuple | list):
            if self.element is not None:
                return tuple([self.element.admit(item) for item in value])
            if self.parts is not None and len(value) == len(self.parts):
                return tuple([part.admit(item) for part, item in zip(self.parts, value, strict=True)])
        elif value in self.literals:
            return self.literals[self.literals.index(value)]
        elif isinstance(value, int) and int in self.atoms:
            return int(value)
        elif isinstance(value, int | float) and float in self.atoms and not abs(value) > sys.float_info.max:
            return float(value)
        elif isinstance(value, str) and str in self.atoms:
            return "".join(value)
        raise ValueError(value)


class Field(NamedTuple):
    """One field of a production. `default` means nothing when it is `required`."""

    name: str
    type: FieldType
    default: object

    @property
    def required(self) -> bool:
        return self.default is REQUIRED


def fields(kind: type[Node]) -> tuple[Field, ...]:
    """The fields of a production or nonterminal in order, inherited ones first."""
    schema = kind._schema
    if schema.fields is None:
        schema.fields = tuple(
            Field(name, read_type(annotation, scope, f"{kind.__name__}.{name}"), default)
            for name, (annotation, default, scope) in schema.declared.items()
        )
    return schema.fields


def read_type(annotation: object, scope: Scope, where: str) -> FieldType:
    """Understand an annotation, evaluating the parts that are text in `scope`."""
    if isinstance(annotation, typing.ForwardRef):
        annotation = annotation.__forward_arg__
    if isinstance(annotation, str):
        try:
            plain = scope[1].get(annotation) or scope[0].get(annotation) or _ATOM_NAMES.get(annotation)
            return read_type(plain or eval(annotation, *scope), scope, where)
        except NameError as failure:
            raise DefinitionError(f"the type of {where} cannot be resolved: {failure}") from None
    if annotation is None:
        annotation = type(None)
    if isinstance(annotation, type) and issubclass(annotation, Node):
        return FieldType(nodes=(annotation,))
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Literal:
        return FieldType(literals=arguments)
    if origin in (typing.Union, types.UnionType):
        return _union([read_type(argument, scope, where) for argument in arguments], where)
    if origin is tuple and arguments[1:] == (...,):
        return FieldType(element=read_type(arguments[0], scope, where))
    if origin is tuple:
        return FieldType(parts=tuple(read_type(argument, scope, where) for argument in arguments))
    if isinstance(annotation, type) and (annotation in _ATOMS or issubclass(annotation, Enum)):
        return FieldType(atoms=(annotation,))
    if type(annotation).__name__ == "TypeAliasType":
        return read_type(getattr(annotation, "__value__", None), scope, where)
    raise DefinitionError(
        f"{where} cannot have the type {annotation!r}: a field holds nodes, numbers, strings, bytes, "
        "None, literals, enumerations, or tuples of these (write tuple[X, ...] for a list)"
    )


def _union(choices: list[FieldType], where: str) -> FieldType:
    tuples = [choice for choice in choices if choice.element is not None or choice.parts is not None]
    if len(tuples) > 1:
        raise DefinitionError(f"the type of {where} has two kinds of tuple; make them productions")
    return (tuples[0] if tuples else FieldType())._replace(
        nodes=tuple(kind for choice in choices for kind in choice.nodes),
        atoms=tuple(atom for choice in choices for atom in choice.atoms),
        literals=tuple(literal for choice in choices for literal in choice.literals),
    )


def admit(kind: type[Node], index: int, value: object) -> object:
    """Check a value for a field, and say in the user's terms why it does not fit."""
    field = fields(kind)[index]
    try:
        return field.type.admit(value)
    except ValueError as failure:
        misfit = cast(object, failure.args[0])
    if isinstance(misfit, Node):
        found = f"the node {type(misfit).__name__}"
    elif isinstance(misfit, tuple | list):
        found = f"a sequence of {len(misfit)}"
    else:
        found = f"{misfit!r:.60}"
    raise MisfitError(f"{kind.__name__}.{field.name} takes {field.type}, not {found}")
