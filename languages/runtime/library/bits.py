"""What GNU's built-in functions on bits call, as they call libgcc where a machine lacks the instruction.

The results that gcc leaves undefined, `clz(0)` and `ctz(0)`, are the width.
"""

from collections.abc import Callable

from languages.runtime.arithmetic import wrap
from languages.runtime.library.exports import Exports, Int, Pointer, Size
from languages.runtime.process import Process

export = Exports()

# Each takes an unsigned number and its width.
BIT_FUNCTIONS: dict[str, Callable[[int, int], int]] = {
    "popcount": lambda number, width: number.bit_count(),
    "parity": lambda number, width: number.bit_count() & 1,
    "clz": lambda number, width: width - number.bit_length(),
    "ctz": lambda number, width: (number & -number).bit_length() - 1 if number else width,
    "ffs": lambda number, width: (number & -number).bit_length(),
    "bswap": lambda number, width: int.from_bytes(number.to_bytes(8, "little"), "big") >> 64 - width,
}


def _export_bit_function(name: str) -> None:
    def body(process: Process, number: int, width: int) -> int:
        return BIT_FUNCTIONS[name](number, min(max(width, 0), 64))

    export.add(f"__{name}", ("u64", "i32"), "u64", body)


for _name in BIT_FUNCTIONS:
    _export_bit_function(_name)


@export
def ffs(process: Process, number: Int) -> Int:
    return BIT_FUNCTIONS["ffs"](number, 32)


@export.named("__overflows")
def overflows(
    process: Process,
    operator: Int,
    left: Size,
    left_size: Int,
    right: Size,
    right_size: Int,
    result: Pointer,
    size: Int,
) -> Int:
    """Each size is that of an integer type, and negative for a signed one."""
    left = wrap(left, "i64") if left_size < 0 else left
    right = wrap(right, "i64") if right_size < 0 else right
    exact = left + right if operator == ord("+") else left - right if operator == ord("-") else left * right
    stored = wrap(exact, "u64").to_bytes(8, "little")[: abs(size)]
    process.memory.write(result, stored)
    return int.from_bytes(stored, "little", signed=size < 0) != exact
