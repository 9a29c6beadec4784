"""`qsort` and `bsearch`. They compare the pairs that glibc 2.36's do, so equal keys end up as there."""

from collections.abc import Callable

from languages.runtime.library.exports import Exports, Pointer, Size
from languages.runtime.process import Process

export = Exports()


@export
def qsort(process: Process, base: Pointer, count: Size, size: Size, compare: Pointer) -> None:
    memory = process.memory
    memory.span(base, count * size)

    def in_order(left: int, right: int) -> bool:
        return (process.call_back(compare, (left, right), "i32") or 0) <= 0

    if size:
        order = _merge_sort(list(range(base, base + count * size, size)), in_order)
        memory.write(base, b"".join([memory.read(address, size) for address in order]))


def _merge_sort(items: list[int], in_order: Callable[[int, int], bool]) -> list[int]:
    if len(items) < 2:
        return items
    left = _merge_sort(items[: len(items) // 2], in_order)[::-1]
    right = _merge_sort(items[len(items) // 2 :], in_order)[::-1]
    merged = []
    while left and right:
        merged.append((left if in_order(left[-1], right[-1]) else right).pop())
    return merged + (left or right)[::-1]


@export
def bsearch(
    process: Process, key: Pointer, base: Pointer, count: Size, size: Size, compare: Pointer
) -> Pointer:
    low, high = 0, count
    while low < high:
        middle = (low + high) // 2
        order = process.call_back(compare, (key, base + middle * size), "i32")
        if not order:
            return base + middle * size
        low, high = (low, middle) if order < 0 else (middle + 1, high)
    return 0
