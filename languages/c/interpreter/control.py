"""Statements as a graph of points, so that a `goto` or a `case` may lead anywhere.

A statement expression is a region that runs by itself. A jump out of one is an exception.
"""

from __future__ import annotations

from languages.c.interpreter.code import CLOSURE_FILE, Closure, Frame
from languages.runtime.calls import Calls
from languages.runtime.process import out_of_steps
from nanopass import Position


def _nothing(_: Frame) -> int:
    return 0


class Point:
    """An action, whose result chooses among the `exits`. Any other result leads to `next`."""

    __slots__ = ("action", "exits", "next", "position", "region")

    def __init__(self, action: Closure = _nothing, position: Position | None = None) -> None:
        self.action, self.position = action, position
        self.exits: dict[object, Point] = {}
        self.next: Point | None = None
        self.region: Point | None = None  # named by its first point


class Leave(Exception):
    """Control goes on at a point of an enclosing region."""

    def __init__(self, target: Point) -> None:
        self.target = target


def run_region(first: Point, frame: Frame, calls: Calls) -> int:
    """Follow the points from `first` until one has no next."""
    point = first
    while point.region is first:
        try:
            if calls.steps >= calls.max_steps:
                out_of_steps(calls.process.settings)
            calls.steps += 1
            following = point.exits.get(point.action(frame), point.next)
        except Leave as jump:
            following = jump.target
        if following is None:
            return 0
        point = following
    raise Leave(point)


def innermost_position(failure: BaseException) -> Position | None:
    """Where `failure` arose. Reading that from the traceback costs nothing while all goes well."""
    position, traceback = None, failure.__traceback__
    while traceback:
        python = traceback.tb_frame
        if python.f_code is run_region.__code__:
            position = python.f_locals["point"].position or position
        elif python.f_code.co_filename == CLOSURE_FILE:
            position = python.f_locals["where"] or position
        traceback = traceback.tb_next
    return position
