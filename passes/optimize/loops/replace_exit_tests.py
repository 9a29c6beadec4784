"""Once its addresses are stepped, a counter often serves only to end the loop. A pointer can do that too,
and the counter then dies.

    L:  i = phi(P: 0, L: j)                 P:  end:i64 = a + 4 * n, in several quads
        p:i64 = phi(P: a, L: q)             L:  p:i64 = phi(P: a, L: q)
        *p = 0                        →         *p = 0
        j = i + 1                               q:i64 = p + 4
        q:i64 = p + 4                           if q < end goto L else X
        if j < n goto L else X

The two tests agree as long as neither variable wraps. The pointer cannot, being used on every trip.
"""

from collections import Counter as Tally
from typing import Final

from languages.quads import Address, Binary, Branch, Const, Convert, Load, Quad, Store, Value, Var
from languages.quads.analysis import CountedLoop, Counter, counted_loops
from languages.quads.flow import MIRRORED, NEGATED, by_label, names_used, with_blocks, with_body, with_exit
from languages.quads.values import Ssa, SsaBlock, SsaFunction
from languages.runtime.arithmetic import limits, wrap
from languages.runtime.scalars import Relation
from nanopass import Walk, define_pass

MAX_STRIDE: Final = 1 << 20  # so that the distance to the limit fits in 64 bits
SMALL_START: Final = 1 << 29  # a counter that starts nearer to zero has far to go before it wraps


@define_pass(Ssa, traverse=False)
def replace_exit_tests(function: SsaFunction, walk: Walk) -> SsaFunction:
    """End a loop by comparing a pointer, if the counter has no other use."""
    loops = [loop for loop in counted_loops(function) if len(loop.counters) > 1]
    if not loops:
        return function
    blocks = by_label(function.blocks)
    reads = Tally([name for quad in function.quads() for name in names_used(quad)])
    for loop in loops:
        latch = blocks[loop.latch]
        for counter in loop.counters.values():
            test = _condition(latch.exit, loop.header, counter.next)
            only_counts = reads[counter.current.name] == 1 and reads[counter.next.name] == 2
            if not test or not only_counts or counter.next.type not in ("i32", "u32"):
                continue
            relation, bound = test
            if not loop.is_invariant(bound):
                continue
            pointer, ratio = _follower(counter, loop, blocks)
            guard = loop.guard and _condition(blocks[loop.guard].exit, loop.preheader, counter.start)
            if pointer and _never_wraps(counter, relation, bound, guard == test, ratio):
                setup = _limit(counter, bound, pointer, ratio, walk)
                assert isinstance(latch.exit, Branch)
                out = latch.exit.otherwise if latch.exit.then == loop.header else latch.exit.then
                exit = Branch(relation, pointer.next, setup[-1].target, loop.header, out, pos=latch.exit.pos)
                blocks[loop.latch] = with_exit(latch, exit)
                preheader = blocks[loop.preheader]
                blocks[loop.preheader] = with_body(preheader, [*preheader.body, *setup])
    return with_blocks(function, blocks.values())


def _condition(jump: Quad, label: str, subject: Value) -> tuple[Relation, Value] | None:
    """How `subject` must compare with what for `jump` to go to `label`."""
    if type(jump) is not Branch or subject not in (jump.left, jump.right) or jump.then == jump.otherwise:
        return None
    relation = jump.relation if jump.then == label else NEGATED[jump.relation]
    return (relation, jump.right) if jump.left == subject else (MIRRORED[relation], jump.left)


def _stride(counter: Counter) -> int:
    """The step, as a signed number; 0 unless it is a small constant."""
    if type(counter.step) is not Const:
        return 0
    step = wrap(int(counter.step.value), "i32")
    lost_nothing = wrap(step, counter.step.type) == counter.step.value
    return step if lost_nothing and abs(step) < MAX_STRIDE else 0


def _follower(counter: Counter, loop: CountedLoop, blocks: dict[str, SsaBlock]) -> tuple[Counter | None, int]:
    """A counter that addresses memory on every trip, and how many times as fast as `counter` it goes."""
    for quad in [quad for label in loop.always for quad in blocks[label].body]:
        if isinstance(quad, (Load, Store)) and (type(quad.base) is Address or type(quad.offset) is Const):
            address = quad.offset if type(quad.base) is Address else quad.base
            pointer = loop.counters.get(address.name) if type(address) is Var else None
            if pointer and address.type == "i64" and _stride(counter):
                ratio, remainder = divmod(_stride(pointer), _stride(counter))
                if ratio > 0 and not remainder:
                    return pointer, ratio
    return None, 0


def _never_wraps(counter: Counter, relation: Relation, bound: Value, guarded: bool, ratio: int) -> bool:
    """Whether the test ends the loop before the counter overflows. If `guarded`, it also held on entry."""
    step, (low, high) = _stride(counter), limits(counter.next.type)

    def has_room(value: Value) -> bool:
        return type(value) is Const and low <= value.value + step <= high

    if relation[0] != ("<" if step > 0 else ">"):
        return False
    start = counter.start
    if type(start) is Const and abs(start.value) < SMALL_START and (low < 0 or step > 0) and ratio > 1:
        return True  # the pointer would leave memory first
    later_trips = has_room(bound) or (relation in ("<", ">") and abs(step) == 1)
    return later_trips and (guarded or has_room(start))


def _limit(
    counter: Counter, bound: Value, pointer: Counter, ratio: int, walk: Walk
) -> list[Binary | Convert]:
    """Quads for `pointer.start + (bound - counter.start) * ratio`."""
    first, last, count, distance, end = [Var(walk.fresh("t"), "i64") for _ in range(5)]
    return [
        Convert(first, counter.start),
        Convert(last, bound),
        Binary(count, "-", last, first),
        Binary(distance, "*", count, Const(ratio, "i64")),
        Binary(end, "+", pointer.start, distance),
    ]
