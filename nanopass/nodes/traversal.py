"""Looking through and rebuilding trees of any language."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar, cast, overload

from nanopass.depth import retry_on_deep_stack
from nanopass.nodes.generate import generated
from nanopass.nodes.node import Node, bits_of
from nanopass.nodes.structure import Handler, Handlers, Replacement
from nanopass.position import ambient

N = TypeVar("N", bound=Node)
M = TypeVar("M", bound=Node)
K = TypeVar("K", bound=Node)
T = TypeVar("T")


def values(node: Node) -> tuple[object, ...]:
    """The values of a node's fields, in order."""
    return node._values()


def children(node: Node) -> list[Node]:
    """The nodes directly below this one, in order."""
    return node._children()


def descendants(tree: Node) -> Iterator[Node]:
    """Every node of the tree, parents first, left to right."""
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += node._children()[::-1]


def contains(tree: Node, *kinds: type[Node]) -> bool:
    """Whether the tree holds a node of one of these classes. Takes constant time."""
    return bool(tree._mask & bits_of(*kinds))


@overload
def find(tree: Node, kind: type[N], /) -> Iterator[N]: ...
@overload
def find(tree: Node, kind: type[N], other: type[M], /) -> Iterator[N | M]: ...
@overload
def find(tree: Node, kind: type[N], other: type[M], third: type[K], /) -> Iterator[N | M | K]: ...
@overload
def find(tree: Node, /, *kinds: type[Node]) -> Iterator[Node]: ...
def find(tree: Node, /, *kinds: type[Node]) -> Iterator[Node]:
    """The nodes of these classes, parents first. Subtrees without any are never entered."""
    wanted = bits_of(*kinds)
    pending = [tree]
    while pending:
        node = pending.pop()
        if node._mask & wanted:
            if node._schema.bit & wanted:
                yield node
            pending += node._children()[::-1]


def size(tree: Node) -> int:
    """How many nodes the tree has."""
    return sum(map(len, _levels(tree)))


def height(tree: Node) -> int:
    """How many nodes lie on the longest path down."""
    return sum(1 for _ in _levels(tree))


def _levels(tree: Node) -> Iterator[list[Node]]:
    level = [tree]
    while level:
        yield level
        level = [child for node in level for child in node._children()]


def fold(tree: Node, combine: Callable[[Node, Sequence[T]], T]) -> T:
    """Compute a value bottom-up: `combine` gets each node with the values of its children."""
    order, pending = [], [tree]
    while pending:
        node = pending.pop()
        below = node._children()
        order.append((node, len(below)))
        pending += below
    results: list[T] = []
    for node, count in reversed(order):
        start = len(results) - count
        results[start:] = [combine(node, results[start:])]
    return results[0]


class HandlerTable(dict[type[Node], Handler]):
    """The handler of each production, worked out when the production is first met."""

    def __init__(self, resolve: Callable[[type[Node]], Handler]) -> None:
        self._resolve = resolve

    def __missing__(self, kind: type[Node]) -> Handler:
        handler = self[kind] = self._resolve(kind)
        return handler


def _descent_of(kind: type[Node]) -> Handler:
    return cast(Handler, generated(kind, "_descend"))


DESCENTS = HandlerTable(_descent_of)
_Function = Callable[[Node], Replacement]


def _call(node: Node, handlers: Handlers, wanted: int, function: object) -> Replacement:
    return cast(_Function, function)(node)


_CALLS = HandlerTable(lambda _: _call)


def map_children(node: N, function: Callable[[Node], Replacement]) -> N:
    """The node with `function` applied to each child; the same object if none changes."""
    return cast(N, DESCENTS[type(node)](node, _CALLS, -1, function))


def _rewriting(kind: type[Node]) -> Handler:
    descend, bit = DESCENTS[kind], kind._schema.bit

    def handle(node: Node, handlers: Handlers, wanted: int, function: object) -> Replacement:
        rebuilt = descend(node, handlers, wanted, function)
        if not bit & wanted:
            return rebuilt
        outer = ambient.position
        ambient.position = node.pos or outer
        try:
            return cast(_Function, function)(cast(Node, rebuilt))
        finally:
            ambient.position = outer

    return handle


_REWRITES = HandlerTable(_rewriting)


@retry_on_deep_stack
def rewrite(tree: N, kind: type[M], function: Callable[[M], Replacement]) -> N:
    """Apply a pure function to every node of one class, bottom-up, sharing all that it leaves alone."""
    wanted = kind._schema.bits
    return cast(N, _REWRITES[type(tree)](tree, _REWRITES, wanted, function)) if tree._mask & wanted else tree
