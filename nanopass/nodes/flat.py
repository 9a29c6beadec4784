"""A tree as a flat table, children first. Pickle and JSON use it, since both choke on deep nesting."""

from collections.abc import Callable
from typing import NamedTuple, cast

from nanopass.nodes.node import Node
from nanopass.position import Position


class Reference(NamedTuple):
    """Stands for the node in an earlier row."""

    row: int


Row = tuple[type[Node], tuple[object, ...], Position | None]


def flatten(tree: Node) -> list[Row]:
    """One row for each distinct node object; the root is last."""
    rows: list[Row] = []
    numbers: dict[int, int] = {}

    def refer(value: object) -> object:
        if isinstance(value, Node):
            return Reference(numbers[id(value)])
        return tuple(map(refer, value)) if isinstance(value, tuple) else value

    pending = [(tree, False)]
    while pending:
        node, ready = pending.pop()
        if id(node) in numbers:
            continue
        if ready:
            rows.append((type(node), tuple(map(refer, node._values())), node.pos))
            numbers[id(node)] = len(rows) - 1
        else:
            pending += [(node, True), *[(child, False) for child in reversed(node._children())]]
    return rows


def unflatten(rows: list[Row]) -> Node:
    """The tree that `flatten` took apart."""
    nodes: list[Node] = []

    def follow(value: object) -> object:
        if isinstance(value, Reference):
            return nodes[value.row]
        return tuple(map(follow, value)) if isinstance(value, tuple) else value

    for kind, values, position in rows:
        nodes.append(cast("Callable[..., Node]", kind)(*map(follow, values), pos=position))
    return nodes[-1]
