"""The decisions that a generator makes, kept as a tree so that a failing program shrinks quickly.

A generator asks a `Choices` for each decision, and for a `part` of it before building each piece of
the program. Campaigns answer from a seed and keep the answers in a `Record`. Deleting one part of the
record then deletes one piece of the program and leaves the others as they were. As the generator
builds every candidate, a shrunk program is as valid as the first.
"""

from __future__ import annotations

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


class Choices(ABC):
    """A source of decisions. Each has a simplest answer, with which the generator must finish."""

    serial: int
    """A number for making names: no other part has it, and it stays the same while shrinking."""

    @abstractmethod
    def part(self, label: str) -> Choices:
        """The decisions for one piece. Shrinking may replace it by a piece inside with the same label."""

    @abstractmethod
    def parts(self, label: str, low: int, high: int) -> Iterator[Choices]:
        """Between `low` and `high` pieces, of which shrinking may delete any, or all."""

    @abstractmethod
    def integer(self, low: int, high: int) -> int:
        """A number from `low` to `high` inclusive. The simplest is the nearest to zero."""

    @abstractmethod
    def pick(self, options: Sequence[T], weights: Sequence[float] | None = None) -> T:
        """One of the options, which are compared with `==`. The simplest is the first."""

    def weighted(self, options: Mapping[T, float]) -> T:
        """One of the keys, as often as its weight says. A weight of zero rules a key out."""
        possible = [option for option, weight in options.items() if weight]
        return self.pick(possible, [options[option] for option in possible])

    def chance(self, probability: float) -> bool:
        """True with that probability. The simplest answer is False."""
        return self.pick((False, True), (1 - probability, probability))

    @abstractmethod
    def draw(self, strategy: SearchStrategy[T]) -> T:
        """A value from any Hypothesis strategy."""


class Record(NamedTuple):
    """The answers of one part, and its parts. A missing answer, or None, means the simplest."""

    label: str
    serial: int
    answers: tuple[object, ...] = ()
    parts: tuple[Record, ...] = ()


def nearest_zero(low: int, high: int) -> int:
    return max(low, min(high, 0))


class _OwnChoices(Choices):
    def draw(self, strategy: SearchStrategy[T]) -> T:
        from nanopass.testing.strategies import draw_with

        return draw_with(self, strategy)


class RandomChoices(_OwnChoices):
    """Answers at random, and remembers."""

    def __init__(self, random: Random, label: str = "", serials: Iterator[int] | None = None) -> None:
        self._random = random
        self._label = label
        self._serials = serials or itertools.count()
        self.serial = next(self._serials)
        self._answers: list[object] = []
        self._parts: list[RandomChoices] = []

    def part(self, label: str) -> Choices:
        self._parts.append(RandomChoices(self._random, label, self._serials))
        return self._parts[-1]

    def parts(self, label: str, low: int, high: int) -> Iterator[Choices]:
        for _ in range(self._random.randint(low, high)):
            yield self.part(label)

    def integer(self, low: int, high: int) -> int:
        answer = self._random.randint(low, high)
        self._answers.append(answer)
        return answer

    def pick(self, options: Sequence[T], weights: Sequence[float] | None = None) -> T:
        index = self._random.choices(range(len(options)), weights)[0]
        self._answers.append(_Picked(options[index]) if index else None)
        return options[index]

    def record(self) -> Record:
        parts = tuple([part.record() for part in self._parts])
        return Record(self._label, self.serial, tuple(self._answers), parts)


class _Picked(NamedTuple):
    """The option and not its index, so that the answer survives when other options go."""

    option: object


class ReplayedChoices(_OwnChoices):
    """Answers from a record, and with the simplest answer wherever the record does not fit."""

    def __init__(self, record: Record, serials: Iterator[int] | None = None) -> None:
        self.serial = record.serial
        self._serials = serials or itertools.count(1_000_000)  # for parts that the record lacks
        self._answers = iter(record.answers)
        self._unused = list(record.parts)

    def _take(self, label: str) -> Record | None:
        index = next((index for index, part in enumerate(self._unused) if part.label == label), None)
        return None if index is None else self._unused.pop(index)

    def part(self, label: str) -> Choices:
        return ReplayedChoices(self._take(label) or Record(label, next(self._serials)), self._serials)

    def parts(self, label: str, low: int, high: int) -> Iterator[Choices]:
        for _ in range(high):
            if (record := self._take(label)) is None:
                return
            yield ReplayedChoices(record, self._serials)

    def integer(self, low: int, high: int) -> int:
        answer = next(self._answers, None)
        return answer if isinstance(answer, int) and low <= answer <= high else nearest_zero(low, high)

    def pick(self, options: Sequence[T], weights: Sequence[float] | None = None) -> T:
        answer = next(self._answers, None)
        if isinstance(answer, _Picked):
            return next((option for option in options if option == answer.option), options[0])
        return options[0]
