"""Making strategies out of functions, and numbered examples out of strategies."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import TYPE_CHECKING, TypeVar

from nanopass.testing.choices import Choices, RandomChoices, Record

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")

_ATTEMPTS = 200


def from_choices(build: Callable[[Choices], T]) -> SearchStrategy[T]:
    """A Hypothesis strategy for the values that `build` makes from the decisions that it is given."""
    from nanopass.testing.strategies import BuiltStrategy

    return BuiltStrategy(build)


def example(strategy: SearchStrategy[T], seed: int = 0, number: int = 0) -> T:
    """The program that a campaign with this seed tests as its example `number`."""
    return recorded_example(strategy, seed, number)[0]


def recorded_example(strategy: SearchStrategy[T], seed: int, number: int) -> tuple[T, Record]:
    from nanopass.testing.strategies import Rejected

    random = Random(f"{seed}/{number}")
    for _ in range(_ATTEMPTS):
        choices = RandomChoices(random)
        try:
            return choices.draw(strategy), choices.record()
        except Rejected:
            continue
    raise ValueError(f"the generator rejected {_ATTEMPTS} programs in a row: loosen its filters")
