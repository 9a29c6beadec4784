"""A store is dead if nothing can read it: its place is overwritten first, or it goes to a private slot that
no later quad reads.

    *p = 1
    *p = 2            →     *p = 2
    buffer[i] = 3           return
    return
"""

from typing import Final

from languages.quads import Call, Program, Quad
from languages.quads.analysis import Aliases, Memory, Place
from languages.quads.flow import flow_graph, with_blocks, with_body, with_functions
from languages.quads.operands import is_volatile
from languages.quads.values import Ssa, SsaBlock, SsaFunction
from nanopass import define_pass, find
from nanopass.analysis import liveness

REMEMBERED: Final = 16  # later stores at a time, which keeps a long initialiser linear


@define_pass(Ssa, no_costlier=True)
def remove_dead_stores(program: Program) -> Program:
    """Delete the stores whose value is never read."""
    aliases = Aliases(program)
    return with_functions(program, [_sweep(f, aliases.within(f)) for f in find(program, SsaFunction)])


def _sweep(function: SsaFunction, memory: Memory) -> SsaFunction:
    def slots_read(quad: Quad) -> list[str]:
        place = memory.read_by(quad)
        return [place.owner] if place and place.owner and place.owner in memory.private else []

    code = {block.label: block.body for block in function.blocks}
    live = liveness(flow_graph(function), code, slots_read, lambda _: ()) if memory.private else None

    def swept(block: SsaBlock) -> SsaBlock:
        read: set[str | None] = set()
        overwritten: list[Place] = []
        kept = []
        for quad in reversed(block.body):
            if (place := memory.written_by(quad)) and not is_volatile(quad):
                slot = place.owner if place.owner in memory.private and place.owner not in read else None
                if live and slot and not live.holds_after(block.label, slot):
                    continue
                if any(_covers(later, place) for later in overwritten):
                    continue
                overwritten = [place, *overwritten[:REMEMBERED]]
            if source := memory.read_by(quad):
                read.add(source.owner)
                overwritten = [later for later in overwritten if not memory.may_overlap(later, source)]
            elif type(quad) is Call:
                overwritten = [later for later in overwritten if later.owner in memory.private]
            kept.append(quad)
        return with_body(block, reversed(kept))

    return with_blocks(function, [swept(block) for block in function.blocks])


def _covers(outer: Place, inner: Place) -> bool:
    if type(outer.offset) is int and type(inner.offset) is int:
        return 0 <= inner.offset - outer.offset <= outer.size - inner.size and outer.base == inner.base
    return outer == inner
