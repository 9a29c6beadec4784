"""Berry and Sethi's construction: an NFA without ε-moves that has one state for each leaf.

Being in a leaf's state means "that leaf was the last one read". For `(a|b)*a(a|b)`, with its leaves
numbered 0 to 4, the start moves to first = {0, 1, 2}, leaf 2 to next = {3, 4}, and last = {3, 4} accept.
"""

from typing import NamedTuple

from nanopass.automata.automaton import Automaton, LimitError
from nanopass.automata.bitsets import members
from nanopass.automata.table import Table
from nanopass.lexing.charset import CharSet
from nanopass.lexing.regex import Alternation, Concatenation, Leaf, Regex, Repetition

MAX_EDGES = 500_000


class Positions(NamedTuple):
    """What the construction finds out about an expression, whose leaves count from 0."""

    leaves: tuple[CharSet, ...]
    empty: bool
    first: frozenset[int]
    last: frozenset[int]
    next: tuple[frozenset[int], ...]

    def table(self) -> Table:
        rows = [
            [str(n), str(leaf), "yes" * (n in self.first), "yes" * (n in self.last), show_set(self.next[n])]
            for n, leaf in enumerate(self.leaves)
        ]
        return Table(["leaf", "reads", "first", "last", "next"], rows)

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def show_set(numbers: frozenset[int]) -> str:
    return "{" + ", ".join(map(str, sorted(numbers))) + "}"


def positions(regex: Regex) -> Positions:
    """Number the leaves from left to right, and compute empty, first, last and next."""
    leaves: list[CharSet] = []
    following: list[int] = []

    def link(last: int, first: int) -> None:
        for leaf in members(last):
            following[leaf] |= first
        if last.bit_count() * first.bit_count() > MAX_EDGES or last.bit_count() ** 2 > 8 * MAX_EDGES:
            check_size()

    def check_size() -> None:
        if sum(bits.bit_count() for bits in following) > MAX_EDGES:
            raise LimitError(
                f"the Berry-Sethi automaton has more than {MAX_EDGES:,} moves, which is the limit"
            )

    def visit(node: Regex) -> tuple[bool, int, int]:
        """Empty, and the bit sets first and last."""
        match node:
            case Leaf(characters):
                bit = 1 << len(leaves)
                leaves.append(characters)
                following.append(0)
                return False, bit, bit
            case Alternation(choices):
                empty, first, last = False, 0, 0
                for its_empty, its_first, its_last in [visit(choice) for choice in choices]:
                    empty, first, last = empty or its_empty, first | its_first, last | its_last
                return empty, first, last
            case Concatenation(parts):
                empty, first, last = True, 0, 0
                for its_empty, its_first, its_last in [visit(part) for part in parts]:
                    link(last, its_first)
                    first = first | its_first if empty else first
                    last = last | its_last if its_empty else its_last
                    empty = empty and its_empty
                return empty, first, last
            case Repetition(body, operator):
                empty, first, last = visit(body)
                if operator != "?":
                    link(last, first)
                return empty or operator != "+", first, last

    empty, first, last = visit(regex)
    check_size()
    first_set, last_set, *next_sets = [frozenset(members(bits)) for bits in (first, last, *following)]
    return Positions(tuple(leaves), empty, first_set, last_set, tuple(next_sets))


def berry_sethi(*rules: Regex) -> Automaton[str, CharSet]:
    """The NFA for one expression, or for several: then a final state tells which one matched."""
    names = ["start"]
    edges: list[list[tuple[CharSet, int]]] = [[]]
    accepting: dict[int, int] = {}
    for rule, regex in enumerate(rules):
        found, base = positions(regex), len(names)
        names += [f"leaf {base - 1 + leaf}" for leaf in range(len(found.leaves))]
        edges[0] += [(found.leaves[leaf], base + leaf) for leaf in sorted(found.first)]
        edges += [[(found.leaves[leaf], base + leaf) for leaf in sorted(after)] for after in found.next]
        accepting |= {base + leaf: rule for leaf in sorted(found.last)}
        if found.empty:
            accepting.setdefault(0, rule)
    return Automaton(tuple(names), tuple(map(tuple, edges)), accepting)
