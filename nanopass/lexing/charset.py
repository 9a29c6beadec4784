"""Sets of Unicode characters, and the classes of characters that an automaton cannot tell apart."""

import functools
import itertools
import sys
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

_PAST_LAST = sys.maxunicode + 1
_ESCAPES = {"\n": r"\n", "\t": r"\t", "\r": r"\r", " ": r"\x20"} | {c: "\\" + c for c in "\\[]^-"}


@dataclass(frozen=True, order=True)
class CharSet:
    """A set of characters, held as the sorted code points at which membership flips."""

    bounds: tuple[int, ...] = ()

    @staticmethod
    def between(first: str, last: str) -> "CharSet":
        return CharSet((ord(first), ord(last) + 1))

    @staticmethod
    def union(sets: Iterable["CharSet"]) -> "CharSet":
        bounds: list[int] = []
        for start, stop in sorted(span for charset in sets for span in charset.spans()):
            if bounds and start <= bounds[-1]:
                bounds[-1] = max(bounds[-1], stop)
            else:
                bounds += start, stop
        return CharSet(tuple(bounds))

    def spans(self) -> Iterator[tuple[int, int]]:
        """Half-open ranges of code points."""
        return zip(self.bounds[::2], self.bounds[1::2], strict=True)

    def __contains__(self, character: str) -> bool:
        return bisect_right(self.bounds, ord(character)) % 2 == 1

    def __invert__(self) -> "CharSet":
        return CharSet(tuple(sorted(set(self.bounds) ^ {0, _PAST_LAST})))

    def __str__(self) -> str:
        negated = self.bounds[-1:] == (_PAST_LAST,)
        spans = list((~self if negated else self).spans())
        if not negated and len(spans) == 1 and spans[0][1] - spans[0][0] == 1:
            return _show(spans[0][0])
        shown = "".join(_show_span(start, stop - 1) for start, stop in spans[:8])
        return f"[{'^' * negated}{shown}{'…' * (len(spans) > 8)}]"


def _show_span(first: int, last: int) -> str:
    return _show(first) if first == last else _show(first) + "-" * (last > first + 1) + _show(last)


def _show(code: int) -> str:
    character = chr(code)
    return _ESCAPES.get(character) or (character if character.isprintable() else ascii(character)[1:-1])


def _runs(key: Callable[[str], object]) -> dict[object, CharSet]:
    """All of Unicode, sorted into sets by `key`."""
    bounds: dict[object, list[int]] = {}
    start = 0
    for value, run in itertools.groupby(map(key, map(chr, range(_PAST_LAST)))):
        stop = start + len(list(run))
        bounds.setdefault(value, []).extend((start, stop))
        start = stop
    return {value: CharSet(tuple(points)) for value, points in bounds.items()}


@functools.cache
def shorthand(letter: str) -> CharSet:
    r"""`\d`, `\s` or `\w`, as Python's `re` means them; a capital letter gives the complement."""
    if letter.isupper():
        return ~shorthand(letter.lower())
    charset = _runs({"d": str.isdecimal, "s": str.isspace, "w": str.isalnum}[letter])[True]
    return CharSet.union([charset, CharSet.between("_", "_")]) if letter == "w" else charset


@functools.cache
def _categories() -> dict[object, CharSet]:
    return _runs(unicodedata.category)


def category(name: str) -> CharSet | None:
    """A Unicode general category such as `Lu`, or a family of them such as `L`."""
    sets = [charset for key, charset in _categories().items() if name in (key, str(key)[0])]
    return CharSet.union(sets) if sets else None


class Alphabet:
    """The coarsest division of Unicode into classes such that each given set is a union of classes.

    The characters from `starts[i]` up to the next start are in class `class_at[i]`, and
    `classes_of[charset]` lists the classes that make up one of the given sets.
    """

    def __init__(self, sets: Iterable[CharSet]) -> None:
        distinct = list(dict.fromkeys(sets))
        self.starts = sorted({0, *(bound for charset in distinct for bound in charset.bounds)} - {_PAST_LAST})
        owners: list[list[CharSet]] = [[] for _ in self.starts]
        for charset in distinct:
            for start, stop in charset.spans():
                for piece in range(bisect_left(self.starts, start), bisect_left(self.starts, stop)):
                    owners[piece].append(charset)
        numbers: dict[tuple[int, ...], int] = {}
        self.class_at: list[int] = []
        self.classes_of: dict[CharSet, list[int]] = {charset: [] for charset in distinct}
        bounds: list[list[int]] = []
        for span, inside in zip(itertools.pairwise([*self.starts, _PAST_LAST]), owners, strict=True):
            number = numbers.setdefault(tuple(map(id, inside)), len(bounds))
            if number == len(bounds):
                bounds.append([])
                for charset in inside:
                    self.classes_of[charset].append(number)
            bounds[number] += span
            self.class_at.append(number)
        self.classes = [CharSet(tuple(points)) for points in bounds]

    def class_of(self, character: str) -> int:
        return self.class_at[bisect_right(self.starts, ord(character)) - 1]
