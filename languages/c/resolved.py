"""C as written, but with every name tied to its declaration by being made unique.

A name that clashes gets a suffix: `x.1` for a second local `x`, `x.main` for a `static` in `main`, and
`x.2u` for unit 2's own `x` when another file has one too. A struct, union or enum always has a tag,
unique in the program; one that was written without starts with a dot.
"""

from typing import Literal

from languages.c.syntax import (
    ArrayOf,
    Declarator,
    Expression,
    FunctionOf,
    Identifier,
    Named,
    OldStyleFunctionOf,
    ParsedC,
    PointerTo,
)


class Linked(Declarator):
    """A name that other declarations may share. `Named` is left for names without linkage."""

    name: str
    linkage: Literal["external", "internal"]


class Reference(Expression):
    """A use of the variable, function or enumerator that was declared with this name."""

    name: str


class ImplicitFunction(Expression):
    """The `f` of `f(x)` when nothing declares it."""

    name: str


class Builtin(Expression):
    """A function that the compiler itself provides, without its prefix `__builtin_`."""

    name: str


class FunctionName(Expression):
    """`__func__`."""

    name: str


ResolvedC = ParsedC.extend(
    "ResolvedC",
    add=[Linked, Reference, ImplicitFunction, Builtin, FunctionName],
    remove=[Identifier],
    doc="C as written, with every name made unique.",
)


def innermost(declarator: Declarator) -> tuple[Declarator, Declarator | None]:
    """The name in a declarator, and the declarator next to it, which says what kind of thing it is."""
    around = None
    while isinstance(declarator, (PointerTo, ArrayOf, FunctionOf, OldStyleFunctionOf)):
        around, declarator = declarator, declarator.inner
    return declarator, around


def declared_name(declarator: Declarator) -> str:
    """The name in a declarator, or `""` if it is abstract."""
    name, _ = innermost(declarator)
    return name.name if isinstance(name, (Named, Linked)) else ""
