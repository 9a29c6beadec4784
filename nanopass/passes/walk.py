"""`Walk`: one run of a pass's rules over one tree."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar, cast

from nanopass.nodes.fresh import FreshNames
from nanopass.nodes.node import Node
from nanopass.nodes.structure import Handlers, Replacement, visit_nodes
from nanopass.nodes.traversal import DESCENTS

N = TypeVar("N", bound=Node)
E = TypeVar("E")
V = TypeVar("V")
F = TypeVar("F", bound=Callable[..., Replacement])


def rule(method: F) -> F:
    """Mark a method as a rule for the class that its node is annotated with. Children come first."""
    vars(method)["rule_order"] = "bottom-up"
    return method


def top_down(method: F) -> F:
    """Mark a method as a rule that gets its node untouched, and visits what it likes of the children."""
    vars(method)["rule_order"] = "top-down"
    return method


class Walk:
    """The base of a pass with several rules, and the optional second argument of a one-rule pass.

    Each run makes a new instance, so attributes set in `__init__` are state threaded through the
    traversal from left to right. They never escape, and the pass stays pure.
    """

    input: Node  # the whole tree that the pass was given
    _handlers: Handlers
    _wanted: int
    _fired: set[str]
    _names: dict[type[Node] | None, FreshNames]

    def visit(self, node: N) -> N:
        """Apply the pass to a subtree. Type checkers take the result to be of the argument's class."""
        if not node._mask & self._wanted:
            return node
        return cast(N, self._handlers[type(node)](node, self._handlers, self._wanted, self))

    def visit_all(self, nodes: Iterable[N]) -> tuple[N, ...]:
        """Apply the pass to each of a sequence, splicing in where a rule gives none or many."""
        return cast("tuple[N, ...]", visit_nodes(tuple(nodes), self._handlers, self._wanted, self))

    def descend(self, node: N) -> N:
        """Apply the pass to a node's children, but not to the node."""
        return cast(N, DESCENTS[type(node)](node, self._handlers, self._wanted, self))

    def fresh(self, hint: str = "t", *, among: type[Node] | None = None) -> str:
        """A name that is new to the input or, with `among=Label`, new to the input's labels."""
        if among not in self._names:
            self._names[among] = FreshNames(self.input, among=among)
        return self._names[among](hint)


class ScopedWalk(Walk, Generic[E]):
    """A walk that takes an environment down. Give `env` its outermost value in the class body."""

    env: E

    @contextmanager
    def scope(self, env: E) -> Iterator[None]:
        """Inside the block, `self.env` is `env`."""
        outer = getattr(self, "env", env)
        self.env = env
        try:
            yield
        finally:
            self.env = outer


class GatheringWalk(Walk, Generic[V]):
    """A walk that returns values up: a rule sends them, and the nearest enclosing `gather` gets them."""

    _gathered: list[V] | None = None

    def send_up(self, *values: V) -> None:
        """Hand values to the rule that is gathering."""
        if self._gathered is None:
            raise RuntimeError("send_up() was called with no gather() around it")
        self._gathered += values

    @contextmanager
    def gather(self) -> Iterator[list[V]]:
        """Collect what is sent up while the block visits children."""
        outer = self._gathered
        self._gathered = []
        try:
            yield self._gathered
        finally:
            self._gathered = outer
