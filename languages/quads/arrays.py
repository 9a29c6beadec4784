"""A listing's arrays, as its user sees them: cells to set before a run, and to show after it.

What the user needs to know of an array is written in the globals, which every target keeps. The first
number in its data has the type of its cells, and an empty global called `output a` says that `a` is live.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from math import inf, isinf
from sys import float_info
from typing import Final

from languages.quads import nodes as q
from languages.runtime.arithmetic import Numeric, coerce, is_float, limits
from languages.runtime.memory import Memory
from languages.runtime.scalars import SIZES, Scalar

_LIVE: Final = "output "
_CELL: Final = re.compile(r"(.+)\[(-?[0-9]+)\]")

Objection = Callable[[str, Numeric], str | None]
"""What is wrong with giving a name this value, if anything is."""


def cell_type(array: q.Global) -> Scalar:
    """The type of the cells of `array`."""
    return next((datum.value.type for datum in array.data if isinstance(datum, q.Number)), "i32")


def live_mark(name: str) -> q.Global:
    """The global which says that the array `name` is live at the end."""
    return q.Global(_LIVE + name, 0, 1, exported=True, constant=True)


def settable(
    words: Mapping[str, Scalar], globals: Iterable[q.Global], prefix: str = ""
) -> dict[str, Objection]:
    """What `--set` may name: each of `words`, and `a[]` for the cells of an array.

    `prefix` is what the target puts before the name of a global.
    """
    inputs: dict[str, Objection] = {name: partial(_misfit, type) for name, type in words.items()}
    for item in globals:
        name = item.name.removeprefix(prefix)
        if item.exported and not item.constant and name not in words:
            inputs[f"{name}[]"] = partial(_cell_misfit, item)
    return inputs


def _misfit(type: Scalar, name: str, value: Numeric) -> str | None:
    if is_float(type):
        overflows = abs(value) != inf and (abs(value) > float_info.max or isinf(coerce(value, type)))
        return f"'{name}' is an {type}, and the value is too large for that" if overflows else None
    low, high = limits(type)
    if isinstance(value, int) and low <= value <= high:
        return None
    advice = "" if isinstance(value, int) else "; a .quads listing states another type as in 'x:f64'"
    return f"'{name}' has the type {type}, so it takes an integer from {low} to {high}{advice}"


def _cell_misfit(array: q.Global, name: str, value: Numeric) -> str | None:
    type, cell = cell_type(array), _CELL.fullmatch(name)
    if cell and int(cell[2]) in _offsets(array):
        return _misfit(type, name, value)
    rule = f"an offset counts bytes, and is a multiple of {SIZES[type]} below {array.size}"
    return f"there is no cell '{name}': {rule}"


def _offsets(array: q.Global) -> range:
    size = SIZES[cell_type(array)]
    return range(0, array.size - size + 1, size)


class Arrays:
    """The arrays of one run."""

    def __init__(self, globals: Iterable[q.Global], prefix: str = "") -> None:
        self._globals = {item.name.removeprefix(prefix): item for item in globals}
        self._live: list[tuple[str, Memory, int, bytes]] = []

    def start(self, memory: Memory, addresses: Mapping[str, int], inputs: Mapping[str, Numeric]) -> None:
        """Set the cells that `inputs` names, and note what the live arrays hold."""
        for name, value in inputs.items():
            if (cell := _CELL.fullmatch(name)) and (array := self._globals.get(cell[1])):
                memory.store(cell_type(array), addresses[array.name] + int(cell[2]), value)
        for name, array in self._globals.items():
            if _LIVE + name in self._globals:
                start = addresses[array.name]
                self._live.append((name, memory, start, memory.read(start, array.size)))

    def changes(self) -> dict[str, Numeric]:
        """The cells of the live arrays that differ from what they were at the start."""
        changed = {}
        for name, memory, start, before in self._live:
            array, after = self._globals[name], memory.read(start, len(before))
            type = cell_type(array)
            for at in _offsets(array):
                if before[at : at + SIZES[type]] != after[at : at + SIZES[type]]:
                    changed[f"{name}[{at}]"] = memory.load(type, start + at)
        return changed
