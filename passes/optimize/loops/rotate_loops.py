"""A loop that tests at the top runs a branch and a jump on each trip. With a copy of the test at the bottom
it runs only the branch, and its body, now sure to run once entered, is a safe place to hoist from.

    L:  if i < n goto B else X          L:   if i < n goto B else X
    B:  i = i + 1                 →     B:   i = i + 1
        goto L                               goto B1
                                        B1:  if i < n goto B else X
"""

from typing import Final

from languages.quads import Block, Branch, FlowFunction, FlowGraph
from languages.quads.flow import by_label, loops_of, may_loop, redirected, with_blocks
from nanopass import Walk, define_pass
from nanopass.analysis import Loop

LONGEST_TEST: Final = 20


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def rotate_loops(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Move the test of each loop to its bottom, leaving a copy to guard the entry."""
    if not may_loop(function):
        return function
    blocks, loops = by_label(function.blocks), loops_of(function)
    places = {label: place for place, label in enumerate(blocks)}

    def tests_exit(label: str, loop: Loop[str]) -> bool:
        exit = blocks[label].exit
        if type(exit) is not Branch:
            return False
        return loops.contains(loop, exit.then) != loops.contains(loop, exit.otherwise)

    def is_top_tested(loop: Loop[str]) -> bool:
        if not tests_exit(loop.header, loop) or len(blocks[loop.header].body) > LONGEST_TEST:
            return False
        return loop.header not in loop.latches and not all(tests_exit(latch, loop) for latch in loop.latches)

    bottoms: dict[str, list[Block]] = {}
    for loop in reversed([loop for loop in loops if is_top_tested(loop)]):  # outer loops first
        bottom = blocks[loop.header].replace(label=walk.fresh("B", among=Block))
        for latch in loop.latches:
            blocks[latch] = redirected(blocks[latch], loop.header, bottom.label)
        bottoms.setdefault(max(loop.latches, key=places.__getitem__), []).append(bottom)
    return with_blocks(
        function, [new for label, old in blocks.items() for new in (old, *bottoms.get(label, ()))]
    )
