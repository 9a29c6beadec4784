"""Depth-first search over dependencies, shared by the static tests and by evaluation on demand."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


def dependencies_first(
    roots: Iterable[Vertex], needs: Callable[[Vertex], Iterable[Vertex]]
) -> tuple[list[Vertex], list[Vertex]]:
    """All that `roots` need, each after its own needs; and the first cycle met, as a closed path."""
    finished: dict[Vertex, None] = {}
    cycle: list[Vertex] = []
    for root in roots:
        path = {} if root in finished else {root: iter(needs(root))}
        while path:
            vertex = next(reversed(path))
            needed = next((other for other in path[vertex] if other not in finished), None)
            if needed is None:
                finished[path.popitem()[0]] = None
            elif needed not in path:
                path[needed] = iter(needs(needed))
            elif not cycle:
                trail = list(path)
                cycle = [*trail[trail.index(needed) :], needed]
    return list(finished), cycle
