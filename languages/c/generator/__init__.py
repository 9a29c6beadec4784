"""Random C programs that are well typed, end quickly, and have one meaning under `gcc -fwrapv`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from languages.c.generator.features import FEATURES, Feature
from languages.c.generator.programs import program
from nanopass import SourceFile, SourceFiles, did_you_mean
from nanopass.testing import Choices, from_choices

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["FEATURES", "Feature", "c_programs"]


def c_programs(
    *, features: Iterable[str] = FEATURES, without: Iterable[str] = (), size: int = 6
) -> SearchStrategy[SourceFiles]:
    """A strategy for programs that use only `features`, less those in `without`.

    `size` is the most statements that `main` has at its top level; the other functions grow with it.
    """
    wanted, unwanted = list(features), list(without)
    for name in wanted + unwanted:
        if name not in FEATURES:
            hint = did_you_mean(name, FEATURES) or f"; there are {', '.join(FEATURES)}"
            raise ValueError(f"the C generator has no feature '{name}'{hint}")
    if size < 2:
        raise ValueError("the size of generated C programs must be at least 2")
    allowed = [feature for feature in FEATURES if feature in wanted and feature not in unwanted]

    def c_program(choices: Choices) -> SourceFiles:
        files = program(choices, allowed, size)
        return SourceFiles(tuple([SourceFile(name, text) for name, text in files.items()]))

    return from_choices(c_program)
