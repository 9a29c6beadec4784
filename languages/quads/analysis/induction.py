"""Induction variables: those that change by the same amount each time round a loop, in SSA form."""

from collections.abc import Iterator
from dataclasses import dataclass

from languages.quads.flow import by_label, loops_of, may_loop, plus_constant
from languages.quads.nodes import Binary, Const, Quad, Value, Var
from languages.quads.operands import defined
from languages.quads.values import Phi, SsaFunction
from languages.runtime.arithmetic import is_float, wrap


@dataclass(frozen=True)
class Counter:
    """`current = phi(start, next)` where `next = current + step`, and the step is invariant."""

    current: Var
    start: Value
    step: Value
    next: Var


@dataclass(frozen=True)
class CountedLoop:
    """A loop with a preheader, one latch and at least one counter."""

    guard: str | None  # the block before the preheader, if there is just one
    preheader: str
    header: str
    latch: str
    blocks: list[str]  # those of inner loops too
    always: list[str]  # the blocks, outside inner loops, that every full trip passes through
    counters: dict[str, Counter]  # under the name of `current`
    inside: dict[str, Quad]  # the definitions in the loop, inner loops included

    def is_invariant(self, value: Value) -> bool:
        """Whether `value` comes from outside the loop."""
        return type(value) is not Var or value.name not in self.inside


MAX_NESTING = 3  # loops with a deeper nest inside run too seldom to matter


def counted_loops(function: SsaFunction) -> Iterator[CountedLoop]:
    """The loops whose counters can be found, inner ones first."""
    if not may_loop(function):
        return
    blocks, loops = by_label(function.blocks), loops_of(function)
    heights: dict[str, int] = {}
    for loop in loops:
        heights[loop.header] = 1 + max([heights[inner.header] for inner in loop.inner], default=0)
        preheader = loops.preheader(loop)
        if preheader is None or len(loop.latches) > 1 or heights[loop.header] > MAX_NESTING:
            continue
        (latch,) = loop.latches
        quads = [quad for label in loop.nodes for quad in (*blocks[label].phis, *blocks[label].body)]
        inside = {target.name: quad for quad in quads if (target := defined(quad))}
        always = [label for label in loop.own if loops.dominators.dominates(label, latch)]
        entries = loops.dominators.graph.predecessors[preheader]
        found = CountedLoop(
            entries[0] if len(entries) == 1 else None,
            preheader,
            loop.header,
            latch,
            loop.nodes,
            always,
            {},
            inside,
        )
        for phi in blocks[loop.header].phis:
            if counter := _counter(phi, found):
                found.counters[phi.target.name] = counter
        if found.counters and latch in always:
            yield found


def _counter(phi: Phi, loop: CountedLoop) -> Counter | None:
    start, following = phi.sources[loop.preheader], phi.sources[loop.latch]
    update = loop.inside.get(following.name) if type(following) is Var else None
    if type(update) is not Binary or update.left != phi.target or is_float(phi.target.type):
        return None
    if added := plus_constant(update):
        return Counter(phi.target, start, Const(wrap(added[1], start.type), start.type), update.target)
    if update.operator == "+" and loop.is_invariant(update.right):
        return Counter(phi.target, start, update.right, update.target)
    return None
