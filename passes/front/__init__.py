"""The front end: from C text to one typed, linked tree."""

from collections.abc import Sequence
from os import PathLike

from nanopass import Pipeline
from passes.front.parse import parse
from passes.front.preprocess import preprocessor
from passes.front.scan import scan

__all__ = ["syntax_passes"]


def syntax_passes(include_dirs: Sequence[str | PathLike[str]] = (), defines: Sequence[str] = ()) -> Pipeline:
    """From source files to syntax trees. The options are those of `-I DIR` and `-D NAME[=VALUE]`."""
    return Pipeline(scan, preprocessor(include_dirs, defines), parse)
