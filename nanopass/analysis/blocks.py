"""Basic blocks: runs of instructions that are entered only at the top and left only at the bottom."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def basic_blocks(
    instructions: Iterable[T], *, is_label: Callable[[T], bool], is_jump: Callable[[T], bool]
) -> list[list[T]]:
    """Cut before each leader: the first instruction, every label, and whatever follows a jump."""
    blocks: list[list[T]] = []
    after_jump = True
    for instruction in instructions:
        if after_jump or is_label(instruction):
            blocks.append([])
        blocks[-1].append(instruction)
        after_jump = is_jump(instruction)
    return blocks
