"""Sets of small numbers as the bits of an `int`, and the least solution of set inclusions."""

from collections.abc import Iterator, Sequence


def members(bits: int) -> Iterator[int]:
    """The numbers in a bit set, smallest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def propagate(initial: Sequence[int], includes: Sequence[Sequence[int]]) -> list[int]:
    """The least sets with `sets[x] ⊇ initial[x]`, and `sets[x] ⊇ sets[y]` for each `y` in `includes[x]`.

    This is DeRemer and Pennello's *digraph*: one depth-first search, in which the members of a
    strongly connected component get the same set. It takes one union for each edge.
    """
    sets = list(initial)
    finished = len(sets) + 1
    low = [0] * len(sets)  # 0 until visited, then the lowest depth on `component` that can be reached
    component: list[int] = []
    for root in range(len(sets)):
        if low[root] or not includes[root]:
            continue
        component.append(root)
        low[root] = 1
        path = [(root, 1, iter(includes[root]))]
        while path:
            node, depth, remaining = path[-1]
            for other in remaining:
                if not low[other]:
                    component.append(other)
                    low[other] = len(component)
                    path.append((other, len(component), iter(includes[other])))
                    break
                low[node] = min(low[node], low[other])
                sets[node] |= sets[other]
            else:
                path.pop()
                if low[node] == depth:
                    for member in component[depth - 1 :]:
                        low[member], sets[member] = finished, sets[node]
                    del component[depth - 1 :]
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
                    sets[parent] |= sets[node]
    return sets
