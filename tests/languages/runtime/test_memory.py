import pytest

from languages.runtime.heap import Heap
from languages.runtime.memory import Memory, function_address, load_source, store_source
from nanopass import LimitReached, Trap


def test_scalars_are_little_endian_and_need_no_alignment():
    memory = Memory()
    at = memory.reserve(16) + 1
    memory.store("i32", at, -2)
    assert memory.read(at, 5) == b"\xfe\xff\xff\xff\0"
    assert (memory.load("u16", at), memory.load("i64", at)) == (0xFFFE, 0xFFFFFFFE)


@pytest.mark.parametrize("address", [0, 8, -1, function_address(0), 123456789, 0x40000000, 0xDEADBEEF, 2**63])
def test_every_way_in_traps_on_a_bad_address(address):
    memory = Memory()
    for access in (
        lambda: memory.load("u8", address),
        lambda: memory.store("u8", address, 0),
        lambda: memory.copy(memory.stack_low, address, 1),
        lambda: memory.fill(address, 1),
        lambda: memory.string(address),
        lambda: eval(load_source("u8", str(address)), memory.names()),
        lambda: eval(store_source("f64", str(address), "0.0"), memory.names()),
    ):
        with pytest.raises(Trap, match="bad address"):
            access()


def test_a_string_without_an_end_traps():
    memory = Memory()
    memory.fill(memory.top - 4, 4, ord("x"))
    assert memory.string(memory.top - 4, 4) == b"xxxx"
    with pytest.raises(Trap):
        memory.string(memory.top - 4)


def test_freed_blocks_are_used_again_within_the_limit():
    heap = Heap(Memory(max_memory=4096))
    for size in range(2600, 3000):
        heap.release(heap.allocate(size))
    with pytest.raises(LimitReached):
        heap.allocate(4000)
