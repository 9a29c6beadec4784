"""Differences between two listings, quickly.

`difflib` alone is quadratic on the repetitive lines of intermediate code. So lines that occur once on each
side anchor the comparison first (patience diff), and `difflib` sees only the short gaps between them.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import pairwise

_LOOK_AHEAD = 100
_CONTEXT = 3


def matching_lines(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of indices of lines that stay, in order."""
    pairs: list[tuple[int, int]] = []
    gaps = [(0, len(old), 0, len(new))]
    while gaps:
        i, i_end, j, j_end = gaps.pop()
        while i < i_end and j < j_end and old[i] == new[j]:
            pairs.append((i, j))
            i, j = i + 1, j + 1
        while i < i_end and j < j_end and old[i_end - 1] == new[j_end - 1]:
            i_end, j_end = i_end - 1, j_end - 1
            pairs.append((i_end, j_end))
        left, right = old[i:i_end], new[j:j_end]
        if set(left).isdisjoint(right):
            continue
        if anchors := _anchors(left, right):
            found = [(i + a, j + b) for a, b in anchors]
            ends = [(i - 1, j - 1), *found, (i_end, j_end)]
            gaps += [(a + 1, c, b + 1, d) for (a, b), (c, d) in pairwise(ends)]
            pairs += found
        else:
            pairs += [(i + a, j + b) for a, b in _by_windows(left, right)]
    return sorted(pairs)


def _anchors(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """The longest run, in order on both sides, of lines that occur once on each."""
    in_old, in_new = Counter(old), Counter(new)
    place = {line: index for index, line in enumerate(new)}
    unique = [(index, place[line]) for index, line in enumerate(old) if in_old[line] == in_new[line] == 1]
    tops: list[int] = []  # the least last place of a run of each length
    lengths = []
    for _, at in unique:
        length = bisect_left(tops, at)
        tops[length : length + 1] = [at]
        lengths.append(length)
    run: list[tuple[int, int]] = []
    for pair, length in zip(reversed(unique), reversed(lengths), strict=True):
        if length == len(tops) - 1 - len(run):
            run.append(pair)
    return run[::-1]


def _by_windows(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """`difflib` on a window that slides down both sides."""
    pairs: list[tuple[int, int]] = []
    i = j = 0
    while i < len(old) and j < len(new):
        matcher = SequenceMatcher(None, old[i : i + _LOOK_AHEAD], new[j : j + _LOOK_AHEAD], autojunk=False)
        found = [(i + a + k, j + b + k) for a, b, size in matcher.get_matching_blocks() for k in range(size)]
        pairs += found
        i, j = (found[-1][0] + 1, found[-1][1] + 1) if found else (i + _LOOK_AHEAD, j + _LOOK_AHEAD)
    return pairs


def unified_difference(before: str, after: str, old_title: str, new_title: str) -> str:
    """The two texts' difference in the form of `diff -u`."""
    old, new = before.splitlines(), after.splitlines()
    rows: list[tuple[str, int, int]] = []  # a marked line, and the numbers that it has or would have
    i = j = 0
    for next_i, next_j in [*matching_lines(old, new), (len(old), len(new))]:
        rows += [(f"-{old[at]}", at, j) for at in range(i, next_i)]
        rows += [(f"+{new[at]}", next_i, at) for at in range(j, next_j)]
        rows += [(f" {line}", next_i, next_j) for line in old[next_i : next_i + 1]]
        i, j = next_i + 1, next_j + 1
    hunks: list[list[int]] = []
    for index in (index for index, row in enumerate(rows) if row[0][0] != " "):
        if not hunks or index - _CONTEXT > hunks[-1][1]:
            hunks.append([max(0, index - _CONTEXT), 0])
        hunks[-1][1] = index + _CONTEXT + 1
    lines = [f"--- {old_title}", f"+++ {new_title}"]
    for start, stop in hunks:
        texts, (_, i, j) = [row[0] for row in rows[start:stop]], rows[start]
        removed, added = sum(text[0] != "+" for text in texts), sum(text[0] != "-" for text in texts)
        lines += [f"@@ -{i + bool(removed)},{removed} +{j + bool(added)},{added} @@", *texts]
    return "\n".join([*lines, ""])
