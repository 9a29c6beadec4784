"""Names that clash with nothing in a tree."""

from collections.abc import Iterable

from nanopass.nodes.node import Node
from nanopass.nodes.traversal import find


class FreshNames:
    """Called with a hint such as `"t"`, gives the first of `t1`, `t2`, … that is still unused.

    A name is used if it is a string anywhere in the given trees, or in `avoid`. The result depends on
    nothing else, so a compilation restarted from printed text picks the same names. With `among`, only
    the strings that nodes of that class hold directly count, which is much quicker to find out.
    """

    def __init__(self, *trees: Node, avoid: Iterable[str] = (), among: type[Node] | None = None) -> None:
        self._among = among
        self._unread = list(trees)  # many passes never ask for a name
        self._used = set(avoid)
        self._counts: dict[str, int] = {}

    def __call__(self, hint: str = "t") -> str:
        if self._unread:
            self._read()
        count = self._counts.get(hint, 0) + 1
        while (name := f"{hint}{count}") in self._used:
            count += 1
        self._counts[hint] = count
        self._used.add(name)
        return name

    def _read(self) -> None:
        strings: list[str] = []
        nodes = below = self._unread  # the list grows as we go
        if self._among:
            nodes, below = [node for tree in nodes for node in find(tree, self._among)], []
        for node in nodes:
            node._strings(strings, below)
        self._used.update(strings)
        self._unread = []
