"""What is known while one function is being turned into closures and points."""

from __future__ import annotations

import struct
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from languages.c.interpreter.code import Closure, Code, Frame, Part, combine
from languages.c.interpreter.control import Point
from languages.c.types import VOID, Layouts, Type
from languages.runtime.arithmetic import Numeric
from languages.runtime.calls import Calls
from languages.runtime.scalars import align
from nanopass import Position


class Image(NamedTuple):
    """What all the functions of a run share."""

    calls: Calls
    layouts: Layouts
    strings: dict[bytes, int]


class Surroundings(NamedTuple):
    """What a statement needs to know of those around it."""

    region: Point
    last_array: int  # the cell with the address of the innermost variable-length array, or of the frame
    broken: Point | None = None
    continued: Point | None = None
    switch: Point | None = None


class Scope:
    """The frame as laid out so far, and the point that the next statement will follow."""

    def __init__(self, image: Image, parameters: int = 0) -> None:
        self.calls, self.layouts, self.strings = image
        self.memory = self.calls.process.memory
        self._names = self.memory.names()
        self.template: Frame = [0] * parameters  # each call's frame starts as a copy
        self._constants: dict[int | bytes, int] = {}

        self.locals: dict[str, int] = {}
        self.in_memory: set[str] = set()  # the locals whose cell holds their address
        self.temporaries: dict[str, int] = {}
        self.places: list[tuple[int, int]] = []  # a cell, and the offset in the stack frame that it points to
        self.size, self.alignment = 0, 16

        self.has_alloca = False  # then no variable-length array is freed before the return
        self.result_type: Type = VOID
        self.result, self.unnamed, self.base = self.cell(), self.cell(), self.cell()
        self.labels: defaultdict[str, Point] = defaultdict(Point)
        self.first = self.last = Point()
        self.first.region, self.end = self.first, Point()
        self.around = Surroundings(self.first, self.base)

    def cell(self, initial: Numeric = 0) -> int:
        """A new cell."""
        self.template.append(initial)
        return len(self.template) - 1

    def constant(self, value: Numeric) -> int:
        """A cell that holds `value`."""
        key = struct.pack("d", value) if isinstance(value, float) else value  # 0.0 is neither 0 nor -0.0
        if key not in self._constants:
            self._constants[key] = self.cell(value)
        return self._constants[key]

    def room(self, size: int, alignment: int = 16) -> int:
        """A cell with the address of `size` new bytes of the stack frame."""
        self.places.append((self.cell(), align(self.size, alignment)))
        self.size, self.alignment = self.places[-1][1] + max(size, 1), max(self.alignment, alignment)
        return self.places[-1][0]

    def python(self, body: str, *parts: Part, where: Position | None = None) -> Closure:
        """A closure whose `body` has `{0}` and so on for the `parts`. A trap in it is at `where`."""
        return combine(body, parts, self._names, where)

    def giving(self, expression: str, *parts: Code, where: Position | None = None) -> Closure:
        """The same, for one expression."""
        return combine("return " + expression, parts, self._names, where)

    def closure(self, code: Code) -> Closure:
        """`code`, as something to call."""
        return self.giving("{0}", code) if isinstance(code, int) else code

    def sequence(self, codes: Sequence[Code]) -> Code:
        """Evaluate all of `codes`, and give the last one's value."""
        if len(codes) <= 4:
            body = "".join([f"{{{n}}}; " for n in range(len(codes) - 1)]) + f"return {{{len(codes) - 1}}}"
            return codes[0] if len(codes) == 1 else self.python(body, *codes)
        closures = [self.closure(code) for code in codes]
        return lambda frame: [closure(frame) for closure in closures][-1]

    def kept(self, code: Code, effects: list[Code]) -> int:
        """A cell with the value of `code`, once the `effects`, to which this adds, have happened."""
        cell = self.cell()
        effects.append(self.python("{0} = {1}", cell, code))
        return cell

    def then(self, point: Point) -> Point:
        """Have control go on to `point`."""
        point.region = self.around.region
        self.last.next = point
        self.last = point
        return point

    def do(self, code: Code, position: Position | None) -> Point:
        """Have control go on to evaluate `code`."""
        action = self.closure(code)
        if trace := self.calls.process.settings.trace:
            action = self.closure(self.sequence([partial(_announce, trace, position), action]))
        return self.then(Point(action, position))

    def jump(self, target: Point | None, position: Position | None) -> None:
        """Have control go to `target`. What comes next is reached only by another jump."""
        self.last.position = self.last.position or position
        self.last.next = target
        self.last = Point()


def _announce(trace: Callable[[str], None], position: Position | None, _: Frame) -> int:
    trace(str(position or "(no position)"))
    return 0
