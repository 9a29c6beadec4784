"""A thousand values that are live at once make half a million edges, and most would be spilled anyway.

So where too many are live, the least used are left out of the interference graph. Each of those gets a
place that it shares with nothing, and colouring stays linear in the size of the code.
"""

from collections import Counter
from collections.abc import Callable

from nanopass.codegen.flow import Flow
from nanopass.codegen.machine import InstructionT

MAX_LIVE = 96


def relieve_pressure(flow: Flow[InstructionT], may_go: Callable[[int], bool]) -> None:
    """Set locations aside until few enough of the rest are live at any point."""
    if len(flow.locations) <= MAX_LIVE:
        return
    uses: Counter[int] = Counter()
    for number in range(len(flow.blocks)):
        live = set(flow.live_out(number))
        for step in reversed(flow.blocks[number]):
            if len(live) > MAX_LIVE:
                uses = uses or _weighted_uses(flow)
                surplus = sorted(filter(may_go, sorted(live)), key=uses.__getitem__)[: -MAX_LIVE // 2]
                flow.set_aside(surplus)
                live.difference_update(surplus)
            live.difference_update(step.writes)
            live.update(step.reads)
            if flow.aside:
                live.difference_update(flow.aside.intersection(step.reads))


def _weighted_uses(flow: Flow[InstructionT]) -> Counter[int]:
    uses: Counter[int] = Counter()
    for block, weight in zip(flow.blocks, flow.weights, strict=True):
        for step in block:
            for location in step.reads + step.writes:
                uses[location] += weight
    return uses
