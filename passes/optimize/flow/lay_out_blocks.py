"""A jump to the next block is free, so the order of the blocks decides how many jumps run.

    A:  if e != 0 goto R else B          A:  if e != 0 goto R else B
    R:  return 1                   →     B:  if n > 0 goto A else C
    B:  if n > 0 goto A else C           C:  return 0
    C:  return 0                         R:  return 1

A block is ready once its predecessors, back edges apart, are placed. Next comes the ready block that is
deepest in loops, by preference a successor of the last, and otherwise the earliest in the old order.
"""

from heapq import heappop, heappush

from languages.quads import Block, Branch, FlowFunction, FlowGraph, Goto
from languages.quads.flow import by_label, loops_of, with_blocks
from nanopass import define_pass
from nanopass.analysis import Loops


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def lay_out_blocks(function: FlowFunction) -> FlowFunction:
    """Order the blocks so that the likely paths fall through."""
    if len(function.blocks) <= 2:
        return function
    blocks, loops = by_label(function.blocks), loops_of(function)
    order = _latches_first(_greedy_order(blocks, loops), blocks, loops)
    return with_blocks(function, [blocks[label] for label in dict.fromkeys([*order, *blocks])])


def _greedy_order(blocks: dict[str, Block], loops: Loops[str]) -> list[str]:
    graph = loops.dominators.graph
    ranks = {label: rank for rank, label in enumerate(graph.reverse_postorder)}
    places = {label: place for place, label in enumerate(blocks)}
    detours = _detours(blocks, loops)
    forward = {
        label: [s for s in graph.successors[label] if ranks[s] > rank and s not in detours]
        for label, rank in ranks.items()
        if label not in detours
    }
    waiting = dict.fromkeys(forward, 0)
    for successors in forward.values():
        for successor in successors:
            waiting[successor] += 1

    order: list[str] = []
    ready = [(0, 0, 0, graph.entry)]  # a heap: deepest first, then the latest made ready, then the old order
    while ready:
        order.append(heappop(ready)[-1])
        for label in forward[order[-1]]:
            waiting[label] -= 1
            if not waiting[label]:
                heappush(ready, (-loops.depth(label), -len(order), places[label], label))
    return order


def _detours(blocks: dict[str, Block], loops: Loops[str]) -> set[str]:
    """The blocks that run only in place of a loop that is skipped. That is rare, so they go last."""
    graph = loops.dominators.graph
    detours = set()
    for loop in loops:
        entry = loops.dominators.parent[loop.header]
        arm = entry if type(blocks[entry].exit) is Goto and entry != graph.entry else loop.header
        guard = loops.dominators.parent[arm]
        for other in graph.successors[guard] if type(blocks[guard].exit) is Branch else ():
            exit = blocks[other].exit
            if other != arm and type(exit) is Goto and len(graph.predecessors[other]) == 1:
                rejoins = [p for p in graph.predecessors[exit.label] if loops.dominators.dominates(arm, p)]
                if rejoins and exit.label != loop.header:
                    detours.add(other)
    return detours


def _latches_first(order: list[str], blocks: dict[str, Block], loops: Loops[str]) -> list[str]:
    """Where a loop ends with an exit test and then a block that jumps back, let that fall into the header."""
    graph = loops.dominators.graph
    moved: dict[str, str] = {}
    for test, latch, following in zip(order, order[1:], order[2:], strict=False):
        exit, loop = blocks[latch].exit, loops.innermost.get(latch)
        if loop is None or latch == loop.header:
            continue
        if exit == Goto(loop.header) and following in graph.successors[test]:
            moved.setdefault(loop.header, latch)
    latches = set(moved.values())
    return [each for label in order if label not in latches for each in (moved.get(label), label) if each]
