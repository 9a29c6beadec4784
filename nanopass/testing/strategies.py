"""The bridge to Hypothesis, both ways. No other module touches Hypothesis's extension interfaces.

Under `@given`, Hypothesis makes the decisions of a generator written with `Choices`. In a campaign,
our `Choices` make the decisions of any strategy, as a Hypothesis backend. So example *n* of a seed
depends on nothing else, and any worker can make it.
"""

from __future__ import annotations

import itertools
import math
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from hypothesis.control import BuildContext
from hypothesis.errors import StopTest, UnsatisfiedAssumption
from hypothesis.internal.conjecture.data import ConjectureData
from hypothesis.internal.conjecture.providers import PrimitiveProvider
from hypothesis.strategies import SearchStrategy

from nanopass.testing.choices import Choices

if TYPE_CHECKING:
    from hypothesis.internal.intervalsets import IntervalSet

T = TypeVar("T")


class Rejected(Exception):
    """The strategy's filters or assumptions turned these decisions down."""


class BuiltStrategy(SearchStrategy[T]):
    """The values that a function builds from `Choices`."""

    def __init__(self, build: Callable[[Choices], T]) -> None:
        super().__init__()
        self.build = build

    def __repr__(self) -> str:
        return f"from_choices({getattr(self.build, '__name__', '...')})"

    def do_draw(self, data: ConjectureData) -> T:
        if isinstance(data.provider, _Backend):
            return self.build(data.provider.open[-1])
        spans = _Spans(data)
        value = self.build(_DrawnChoices(spans, ()))
        spans.enter(())
        return value


def draw_with(choices: Choices, strategy: SearchStrategy[T]) -> T:
    """Draw from a strategy, with `choices` making its decisions."""
    if isinstance(strategy, BuiltStrategy):
        built: BuiltStrategy[T] = strategy
        return built.build(choices)
    data = ConjectureData(random=None, provider=_Backend, provider_kw={"choices": choices})
    try:
        with BuildContext(data, wrapped_test=draw_with):
            return data.draw(strategy)
    except (StopTest, UnsatisfiedAssumption):
        raise Rejected from None


class _Backend(PrimitiveProvider):
    """Answers Hypothesis's five kinds of question from `Choices`, with a part for each span."""

    lifetime = "test_case"

    def __init__(self, data: ConjectureData | None, /, *, choices: Choices) -> None:
        super().__init__(data)
        self.open = [choices]

    def span_start(self, label: int, /) -> None:
        self.open.append(self.open[-1].part(str(label)))

    def span_end(self, discard: bool, /) -> None:
        self.open.pop()

    def draw_boolean(self, p: float = 0.5) -> bool:
        return p >= 1 or (p > 0 and self.open[-1].chance(p))

    def draw_integer(
        self,
        min_value: int | None = None,
        max_value: int | None = None,
        *,
        weights: dict[int, float] | None = None,
        shrink_towards: int = 0,
    ) -> int:
        choices = self.open[-1]
        low = -math.inf if min_value is None else min_value - shrink_towards
        high = math.inf if max_value is None else max_value - shrink_towards
        centre = int(max(low, min(high, 0)))
        # Any width up to the whole range, so that small numbers and the bounds are both common.
        widest = 64 if math.inf in (-low, high) else int(high - low).bit_length()
        reach = 1 << (widest if widest <= 7 else choices.pick((widest, 1, 3, 7, widest // 2, widest - 1)))
        first, last = int(max(low, centre - reach)), int(min(high, centre + reach))
        if widest > 7 and choices.chance(0.1):
            return shrink_towards + choices.pick((first, last))
        return shrink_towards + choices.integer(first, last)

    def draw_float(
        self,
        *,
        min_value: float = -math.inf,
        max_value: float = math.inf,
        allow_nan: bool = True,
        smallest_nonzero_magnitude: float,
    ) -> float:
        scale = self.open[-1].pick((1.0, 0.25, 1e-3, 1e-300, 1e280, -0.0, math.inf), (6, 4, 4, 1, 1, 1, 1))
        value = self.draw_integer() * scale
        if math.isnan(value) and allow_nan:
            return value
        if math.isnan(value) or 0 < abs(value) < smallest_nonzero_magnitude:
            value = 0.0
        if not min_value <= value <= max_value and math.isfinite(max_value - min_value):
            value = min_value + (max_value - min_value) * (self.open[-1].integer(0, 1024) / 1024)
        return min(max_value, max(min_value, value))

    def draw_string(self, intervals: IntervalSet, *, min_size: int = 0, max_size: int = 8) -> str:
        if not len(intervals):
            return ""
        indices = self._indices(len(intervals), min_size, max_size)
        return "".join([intervals.char_in_shrink_order(index) for index in indices])

    def draw_bytes(self, min_size: int = 0, max_size: int = 8) -> bytes:
        return bytes(self._indices(256, min_size, max_size))

    def _indices(self, alphabet: int, shortest: int, longest: int) -> list[int]:
        length = self.open[-1].integer(shortest, min(longest, shortest + 8))
        return [self.draw_integer(0, alphabet - 1) for _ in range(length)]


_Path = tuple[tuple[int, str], ...]


@dataclass
class _Spans:
    """Keeps Hypothesis's spans, which guide its shrinker, in step with the part that is deciding."""

    data: ConjectureData
    path: _Path = ()
    serials: Iterator[int] = field(default_factory=itertools.count)

    def enter(self, path: _Path) -> ConjectureData:
        while self.path != path[: len(self.path)]:
            self.data.stop_span()
            self.path = self.path[:-1]
        for _, label in path[len(self.path) :]:
            self.data.start_span(zlib.crc32(label.encode()))
        self.path = path
        return self.data


class _DrawnChoices(Choices):
    """Decisions made by Hypothesis."""

    def __init__(self, spans: _Spans, path: _Path) -> None:
        self._spans = spans
        self._path = path
        self.serial = path[-1][0] if path else next(spans.serials)

    def part(self, label: str) -> _DrawnChoices:
        return _DrawnChoices(self._spans, (*self._path, (next(self._spans.serials), label)))

    def parts(self, label: str, low: int, high: int) -> Iterator[Choices]:
        for count in range(high):
            part = self.part(label)
            if not part.chance(0.95 if count < low else 1 - 1 / (high - count + 1)):
                return
            yield part

    def integer(self, low: int, high: int) -> int:
        return self._spans.enter(self._path).draw_integer(low, high)

    def pick(self, options: Sequence[T], weights: Sequence[float] | None = None) -> T:
        if weights is None:
            return options[self.integer(0, len(options) - 1)]
        # Hypothesis draws small ranges evenly, so give each option its share of 100 tickets.
        ticket = self.integer(0, 99) * sum(weights) / 100
        return next(o for o, end in zip(options, itertools.accumulate(weights), strict=True) if ticket < end)

    def chance(self, probability: float) -> bool:
        return self._spans.enter(self._path).draw_boolean(probability)

    def draw(self, strategy: SearchStrategy[T]) -> T:
        return self._spans.enter(self._path).draw(strategy)
