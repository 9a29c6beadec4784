"""Source positions, and the ambient position that lets them ride along by themselves.

While a rule runs, `ambient.position` is the position of the node that it rewrites, and every node
built in that time takes it. So a pass never copies positions by hand.
"""

import threading
from typing import NamedTuple


class Position(NamedTuple):
    """A place in a source file. Lines and columns count from 1."""

    file: str
    line: int
    column: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


class _Ambient(threading.local):
    position: Position | None = None


ambient = _Ambient()


class located:
    """Give the nodes built inside a `with located(node.pos):` block that position."""

    __slots__ = ("_inner", "_outer")

    def __init__(self, position: Position | None) -> None:
        self._inner = position

    def __enter__(self) -> None:
        self._outer = ambient.position
        ambient.position = self._inner or self._outer

    def __exit__(self, *_: object) -> None:
        ambient.position = self._outer
