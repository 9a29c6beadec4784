"""What every interpreter and virtual machine shares, so that a program has one meaning.

The compiler needs only the scalar types, `INCLUDE_DIRECTORY` and `LIBRARY_NAMES`, which are here.
Interpreters import the rest from its modules: `arithmetic`, `memory`, `process` and `library`.
"""

import os

from languages.runtime.library.names import LIBRARY_NAMES
from languages.runtime.scalars import ADDRESS, SIZES, BinaryOperator, Relation, Scalar, UnaryOperator

INCLUDE_DIRECTORY = os.path.join(os.path.dirname(__file__), "include")

__all__ = [
    "ADDRESS",
    "INCLUDE_DIRECTORY",
    "LIBRARY_NAMES",
    "SIZES",
    "BinaryOperator",
    "Relation",
    "Scalar",
    "UnaryOperator",
]
