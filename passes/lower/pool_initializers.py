"""A long table of constants would cost a store for each, in code and in time. Copy it from data instead.

int a[100] = {2, 3, 5, …};    →    static const int table[100] = {2, 3, 5, …};  int a[100] = table;
"""

from itertools import pairwise

from languages.c.lowered import LiteralFreeC, ProgramWalk
from languages.c.typed import (
    Block,
    Constant,
    Data,
    Declare,
    Definition,
    Entry,
    Global,
    NumberDatum,
    StaticLocal,
    Stmt,
    Unary,
)
from languages.c.types import scalar_of, size_of
from languages.runtime.arithmetic import unary
from nanopass import define_pass, rule

_LONG = 24  # entries


class PoolInitializers(ProgramWalk):
    """Initialise a large local from a constant global."""

    @rule
    def table(self, node: Declare) -> Stmt:
        entries = node.entries or ()
        data = [NumberDatum(entry.offset, value) for entry in entries if (value := _constant(entry))]
        if len(data) < max(_LONG, len(entries)) or not self._in_order(entries):
            return node
        name, size = self.fresh("table.", among=Definition), size_of(node.type, self.layouts)
        table = Data(name, "internal", node.type, size, node.alignment, tuple(data))
        return Block(
            (StaticLocal(table), node.replace(entries=(Entry(0, Global(name, node.type), node.type),)))
        )

    def _in_order(self, entries: tuple[Entry, ...]) -> bool:
        return all(a.offset + size_of(a.type, self.layouts) <= b.offset for a, b in pairwise(entries))


def _constant(entry: Entry) -> Constant | None:
    match entry:
        case Entry(value=Constant() as value, bits=None):
            return value
        case Entry(value=Unary("-", Constant(number), type), bits=None):
            return Constant(unary("-", scalar_of(type))(number), type)
    return None


pool_initializers = define_pass(LiteralFreeC)(PoolInitializers)
