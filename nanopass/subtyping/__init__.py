"""Structural equality and subtyping of recursive types, with the derivation of each answer.

A `Type` is a `Primitive`, `Named`, `Record` (of `Member`s), `Function`, `Pointer` or `Array`. A
`TypeSystem` holds the named types and answers with a `Derivation`. `read_type` reads the course notation.
"""

from nanopass.subtyping.notation import read_type
from nanopass.subtyping.relations import Derivation, TypeSystem
from nanopass.subtyping.types import Array, Function, Member, Named, Pointer, Primitive, Record, Type

__all__ = [
    "Array",
    "Derivation",
    "Function",
    "Member",
    "Named",
    "Pointer",
    "Primitive",
    "Record",
    "Type",
    "TypeSystem",
    "read_type",
]
