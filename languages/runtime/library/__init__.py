"""The C library, written in Python. Each module loads when a program first calls into it."""

from importlib import import_module

from languages.runtime.library.exports import Exports, LibraryFunction
from languages.runtime.library.names import LIBRARY_DATA, LIBRARY_FUNCTIONS, LIBRARY_NAMES

__all__ = ["LIBRARY_DATA", "LIBRARY_FUNCTIONS", "LIBRARY_NAMES", "LibraryFunction", "library_function"]


def library_function(name: str) -> LibraryFunction:
    """The function `name`, which must be one of `LIBRARY_FUNCTIONS`."""
    exports: Exports = import_module(f"{__name__}.{LIBRARY_FUNCTIONS[name]}").export
    return exports.functions[name]
