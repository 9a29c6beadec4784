"""A block that has just set a flag knows how the test of that flag will go. This is what is left of a
predicate once it has been inlined into an `if`.

    A:  found = 0                          A:  found = 0
        goto J                       →         goto Y
    J:  if found != 0 goto X else Y

The block takes along any quads that stood in the way, as their results may be wanted later.
"""

from typing import Final

from languages.quads import Assignment, Block, Const, FlowFunction, FlowGraph, Goto, Quad
from languages.quads.flow import by_label, loops_of, may_loop, names_defined, substitute, with_blocks
from languages.quads.folding import constant_operands, destination_of, result_of
from nanopass import define_pass

HORIZON: Final = 8  # how many quads to look at, before the jump and after it


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def thread_known_tests(function: FlowFunction) -> FlowFunction:
    """Jump past a test whose outcome is already settled."""
    blocks = by_label(function.blocks)
    shortcuts = {block.label: found for block in function.blocks if (found := _shortcut(block, blocks))}
    # Going past a loop's header would make a second way into the loop.
    headers = {loop.header for loop in loops_of(function)} if shortcuts and may_loop(function) else set()
    for label, (passed, destination) in shortcuts.items():
        if not any(block.label in headers for block in passed):
            body = [quad for block in (blocks[label], *passed) for quad in block.body]
            blocks[label] = blocks[label].replace(
                body=tuple(body), exit=Goto(destination, pos=passed[-1].exit.pos)
            )
    return with_blocks(function, blocks.values())


def _shortcut(start: Block, blocks: dict[str, Block]) -> tuple[list[Block], str] | None:
    """The blocks that are sure to follow `start`, up to a settled test, and where that goes."""
    if type(start.exit) is not Goto:
        return None
    known: dict[str, Const] = {}
    for quad in start.body[-HORIZON:]:
        _follow(quad, known)
    passed, length, block = [], 0, start
    while known and type(block.exit) is Goto:
        block = blocks[block.exit.label]
        passed.append(block)
        length += len(block.body) + 1
        if length > HORIZON or not all(_follow(quad, known) for quad in block.body):
            return None
    given = constant_operands(substitute(block.exit, known))
    destination = given and destination_of(block.exit, given)
    return (passed, destination) if destination else None


def _follow(quad: Quad, known: dict[str, Const]) -> bool:
    """Note what `quad` assigns, and say whether that is a constant."""
    given = constant_operands(substitute(quad, known))
    if given and isinstance(quad, Assignment) and (result := result_of(quad, given)):
        known[quad.target.name] = result
        return True
    for name in names_defined(quad):
        known.pop(name, None)
    return False
