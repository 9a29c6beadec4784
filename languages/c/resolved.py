"""C as written, but with every name tied to its declaration by being made unique.

A name that clashes gets a suffix: `x.1` for a second local `x`, `x.main` for a `static` in `main`, and
`x.2u` for unit 2's own `x` when another file has one too. A struct, union or enum always has a tag,
unique in the program; one that was written without starts with a dot.
"""

from collections.abc import Iterator
from typing import Literal

from languages.c.syntax import Expression, Identifier, Name, ParsedC, Program
from nanopass import contains


class Linked(Name):
    """A name that other declarations may share. `Named` is left for names without linkage."""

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


class Unresolved(Expression):
    """A name whose misuse has been reported. It is there so that later passes can look for other errors."""


def is_resolved(program: Program) -> Iterator[str]:
    """Only a program that was refused has an `Unresolved`."""
    if contains(program, Unresolved):
        yield "a name is unresolved"


ResolvedC = ParsedC.extend(
    "ResolvedC",
    add=[Linked, Reference, ImplicitFunction, Builtin, FunctionName, Unresolved],
    remove=[Identifier],
    invariants=[is_resolved],
    doc="C as written, with every name made unique.",
)
