"""`abs`, `div`, and a `rand` that gives glibc's sequence."""

from languages.runtime.arithmetic import binary, wrap
from languages.runtime.library.exports import Double, Exports, Int, Long, Room, Unsigned
from languages.runtime.process import Process
from languages.runtime.scalars import SIZES, Scalar

export = Exports()

_LONG_LAG, _SHORT_LAG = 31, 3  # each number is the sum of those this many places before it


@export
def abs_(process: Process, number: Int) -> Int:
    return abs(number)


@export.named("labs", "llabs", "imaxabs")
def labs(process: Process, number: Long) -> Long:
    return abs(number)


def _divide(process: Process, result: int, left: int, right: int, type: Scalar) -> None:
    process.memory.store(type, result, binary("/", type)(left, right))
    process.memory.store(type, result + SIZES[type], binary("%", type)(left, right))


@export
def div(process: Process, result: Room, left: Int, right: Int) -> None:
    _divide(process, result, left, right, "i32")


@export.named("ldiv", "lldiv", "imaxdiv")
def ldiv(process: Process, result: Room, left: Long, right: Long) -> None:
    _divide(process, result, left, right, "i64")


@export.named("srand", "srandom")
def srand(process: Process, seed: Unsigned) -> None:
    numbers = [wrap(seed or 1, "i32")]
    while len(numbers) < _LONG_LAG:
        numbers.append(16807 * numbers[-1] % 2147483647)
    process.recent_random[:] = numbers[_SHORT_LAG:] + numbers[:_SHORT_LAG]
    for _ in range(10 * _LONG_LAG):
        rand(process)


@export
def rand(process: Process) -> Int:
    recent = process.recent_random
    if not recent:
        srand(process, 1)
    recent.append((recent[-_SHORT_LAG] + recent.pop(0)) % 2**32)
    return recent[-1] >> 1


@export
def random(process: Process) -> Long:
    return rand(process)


@export
def srand48(process: Process, seed: Long) -> None:
    process.state["rand48"] = wrap(seed, "u32") << 16 | 0x330E


def _next_48_bits(process: Process) -> int:
    process.state["rand48"] = (0x5DEECE66D * process.state.get("rand48", 0) + 11) % 2**48
    return process.state["rand48"]


@export
def drand48(process: Process) -> Double:
    return _next_48_bits(process) / 2**48


@export
def lrand48(process: Process) -> Long:
    return _next_48_bits(process) >> 17
