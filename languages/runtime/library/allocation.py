"""`malloc` and its family."""

from languages.runtime.errors import Errno
from languages.runtime.library.exports import Exports, Int, Pointer, Size
from languages.runtime.process import Process
from nanopass import LimitReached

export = Exports()

_ABSURD = 1 << 40  # programs ask for such sizes to see that they get a null pointer


@export
def aligned_alloc(process: Process, alignment: Size, size: Size) -> Pointer:
    """Gives a null pointer when memory is full, unless the user set the limit: then the run ends."""
    if not alignment or alignment & alignment - 1:
        process.set_errno(Errno.EINVAL)
        return 0
    process.address_of("errno")  # while there is still room for it
    try:
        return process.heap.allocate(size, alignment)
    except LimitReached:
        if process.settings.max_memory is not None and size < _ABSURD:
            raise
    process.set_errno(Errno.ENOMEM)
    return 0


@export
def malloc(process: Process, size: Size) -> Pointer:
    return aligned_alloc(process, 16, size)


@export
def posix_memalign(process: Process, place: Pointer, alignment: Size, size: Size) -> Int:
    if alignment < 8 or alignment & alignment - 1:
        return Errno.EINVAL
    if block := aligned_alloc(process, alignment, size):
        process.memory.store("i64", place, block)
    return 0 if block else Errno.ENOMEM


@export
def calloc(process: Process, count: Size, size: Size) -> Pointer:
    untouched = process.memory.top
    if block := malloc(process, count * size):
        process.memory.fill(block, max(min(count * size, untouched - block), 0))
    return block


@export
def realloc(process: Process, block: Pointer, size: Size) -> Pointer:
    if not block:
        return malloc(process, size)
    if not size:
        free(process, block)
        return 0
    capacity = process.heap.capacity(block)
    if size <= capacity:
        return block
    if moved := malloc(process, size):
        process.memory.copy(moved, block, capacity)
        free(process, block)
    return moved


@export
def free(process: Process, block: Pointer) -> None:
    if block:
        process.heap.release(block)


@export
def strndup(process: Process, text: Pointer, limit: Size) -> Pointer:
    data = process.memory.string(text, limit) + b"\0"
    if block := malloc(process, len(data)):
        process.memory.write(block, data)
    return block


@export
def strdup(process: Process, text: Pointer) -> Pointer:
    return strndup(process, text, _ABSURD)
