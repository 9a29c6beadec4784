"""`malloc` and `free`, with a free list for each class of sizes.

The bookkeeping is kept outside the program's memory, where a stray write cannot reach it.
"""

from collections import defaultdict

from languages.runtime.memory import Memory
from languages.runtime.scalars import align
from nanopass import Trap


class Heap:
    """The blocks that a program has asked for."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._capacities: dict[int, int] = {}
        self._free: defaultdict[int, list[int]] = defaultdict(list)

    def allocate(self, size: int, alignment: int = 16) -> int:
        """The address of a block of at least `size` bytes."""
        capacity = _size_class(size)
        free = self._free[capacity]
        if free and free[-1] % alignment == 0:
            address = free.pop()
        else:
            address = self._memory.reserve(capacity, max(alignment, 16))
        self._capacities[address] = capacity
        return address

    def capacity(self, address: int) -> int:
        """How many bytes the block at `address` holds."""
        if address not in self._capacities:
            raise Trap("this pointer was freed already, or did not come from malloc")
        return self._capacities[address]

    def release(self, address: int) -> None:
        """Let the block at `address` be used again."""
        self._free[self.capacity(address)].append(address)
        del self._capacities[address]


def _size_class(size: int) -> int:
    """Round up by at most a quarter, so that blocks of like size can stand in for each other."""
    return align(max(size, 1), 1 << max(size.bit_length() - 3, 4))
