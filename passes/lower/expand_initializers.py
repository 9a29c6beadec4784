"""An initialiser is a series of assignments, after zeroing if they leave gaps.

struct point p = {.y = 2};    →    struct point p;  clear p;  p.y = 2;
"""

from languages.c.lowered import AssignedC, Clear, LiteralFreeC, ProgramWalk
from languages.c.typed import Assign, BitField, Block, Declare, Entry, Evaluate, Expr, Local, Member, Stmt
from languages.c.types import size_of
from nanopass import define_pass, rule


class ExpandInitializers(ProgramWalk):
    """Turn the initialisers of locals into assignments."""

    @rule
    def declaration(self, node: Declare) -> Stmt:
        if node.entries is None:
            return node
        local = Local(node.name, node.type)
        zeroing = () if self._covers(node.entries, local) else (Clear(local),)
        stores = [Evaluate(Assign(_part(local, entry), entry.value)) for entry in node.entries]
        return Block((node.replace(entries=None), *zeroing, *stores))

    def _covers(self, entries: tuple[Entry, ...], local: Local) -> bool:
        covered = 0
        for entry in entries:
            if entry.offset <= covered and not entry.bits:
                covered = max(covered, entry.offset + size_of(entry.type, self.layouts))
        return covered >= size_of(local.type, self.layouts)


def _part(local: Local, entry: Entry) -> Expr:
    if entry.bits:
        return BitField(local, "", entry.offset, entry.bits, entry.type)
    return local if entry.type == local.type else Member(local, "", entry.offset, entry.type)


expand_initializers = define_pass(LiteralFreeC, AssignedC, consumes=[Entry])(ExpandInitializers)
