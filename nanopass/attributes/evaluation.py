"""Three orders in which to evaluate the attributes of a tree. They give the same values."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NoReturn

from nanopass.attributes.dependencies import DependencyGraph, Instance
from nanopass.attributes.graphs import dependencies_first
from nanopass.automata.table import Table
from nanopass.diagnostics import CompileError
from nanopass.position import located


class CycleError(CompileError):
    """An attribute depends on itself. The message gives the path."""


class Evaluation(Mapping[str, object]):
    """The attributes of the root, by name. `order` lists all that were computed, in `passes` traversals."""

    def __init__(self, graph: DependencyGraph, order: Iterable[Instance], passes: int | None = None) -> None:
        self.graph, self.order, self.passes = graph, tuple(order), passes
        self._values = values = dict(graph.given)
        for instance in self.order:
            function, sources, position = graph.definitions[instance]
            with located(position):
                values[instance] = function(*[values[source] for source in sources])
        self._root = {name: value for (node, name), value in values.items() if node == 0}

    def of(self, node: int, attribute: str) -> object:
        """An attribute of any node, by its number in the graph."""
        return self._values[Instance(node, attribute)]

    def __getitem__(self, attribute: str) -> object:
        return self._root[attribute]

    def __iter__(self) -> Iterator[str]:
        return iter(self._root)

    def __len__(self) -> int:
        return len(self._root)

    def table(self) -> Table:
        return Table(
            ["attribute", "value"], [[self.graph.name(each), repr(self._values[each])] for each in self.order]
        )

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def on_demand(graph: DependencyGraph, *wanted: str) -> Evaluation:
    """Compute only what the `wanted` attributes of the root need; by default, all its synthesised ones."""
    names = graph.attributes.synthesised[graph.label(0)]
    for name in wanted:
        if name not in names:
            raise CompileError(f"{graph.label(0)} has no synthesised attribute '{name}'")
    order, cycle = dependencies_first([Instance(0, name) for name in wanted or names], graph.needs)
    if cycle:
        _report(graph, cycle)
    return Evaluation(graph, order)


def in_topological_order(graph: DependencyGraph) -> Evaluation:
    """Compute every attribute as soon as all that it needs are known."""
    missing = {instance: len(graph.needs(instance)) for instance in graph.definitions}
    users: dict[Instance, list[Instance]] = {}
    for instance in graph.definitions:
        for source in graph.needs(instance):
            users.setdefault(source, []).append(instance)
    order = [instance for instance, count in missing.items() if not count]
    for instance in order:  # the list grows as we go
        for user in users.get(instance, ()):
            missing[user] -= 1
            if not missing[user]:
                order.append(user)
    if len(order) < len(missing):
        _report(graph, dependencies_first(graph.definitions, graph.needs)[1])
    return Evaluation(graph, order)


def in_passes(graph: DependencyGraph) -> Evaluation:
    """Traverse the tree from left to right, computing what can be computed, until nothing is left."""
    order: dict[Instance, None] = {}
    waiting, passes = list(_traversal(graph)), 0
    while waiting:
        passes += 1
        for instance in waiting:
            if all(source in order for source in graph.needs(instance)):
                order[instance] = None
        if not any(instance in order for instance in waiting):
            _report(graph, dependencies_first(waiting, graph.needs)[1])
        waiting = [instance for instance in waiting if instance not in order]
    return Evaluation(graph, order, passes)


def _traversal(graph: DependencyGraph) -> Iterator[Instance]:
    """A node's inherited attributes on the way down, and its synthesised ones on the way up."""
    visits: dict[tuple[int, bool], list[Instance]] = {}
    for instance in graph.definitions:
        is_synthesised = instance.attribute in graph.attributes.synthesised[graph.label(instance.node)]
        visits.setdefault((instance.node, is_synthesised), []).append(instance)
    pending = [(0, False)]
    while pending:
        node, going_up = pending.pop()
        yield from visits.get((node, going_up), ())
        if not going_up:
            pending += [(node, True), *[(child, False) for child in reversed(graph.children[node])]]


def _report(graph: DependencyGraph, cycle: list[Instance]) -> NoReturn:
    path = " → ".join(graph.name(instance) for instance in reversed(cycle))
    raise CycleError(f"the attributes form a cycle: {path}", graph.definitions[cycle[0]].position)
