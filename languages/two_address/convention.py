"""The calling convention, which the compiler and the machine's C library both follow."""

from collections.abc import Iterable
from functools import cache
from typing import Final

from languages.runtime.scalars import Scalar
from languages.two_address.nodes import Base, Indexed, Place
from nanopass.codegen import Bank, Physical

DEFAULT_REGISTERS: Final = 14
MAX_REGISTERS: Final = 10**9
ARGUMENT_REGISTERS: Final = 6
CELL: Final = 8  # bytes for each thing on the stack
ALLOCATION_ALIGNMENT: Final = 16  # of stack that a function takes as it runs
RED_ZONE: Final = 128  # bytes below SP that a function which calls nothing may use


@cache
def register_banks(registers: int) -> tuple[Bank, Bank]:
    """Integer and floating registers. Three in seven are callee-saved, but never the first two."""
    split = max(2, registers - 3 * registers // 7)
    return Bank("R", range(split), range(split, registers)), Bank("F", range(split), range(split, registers))


def bank_name(type: str) -> str:
    """Which registers hold values of a type."""
    return "F" if type[0] == "f" else "R"


def argument_operands(types: Iterable[Scalar], registers: int, stack: Base) -> list[Place]:
    """For each argument, its register, or else its place above `stack`, which is the caller's SP."""
    available = min(ARGUMENT_REGISTERS, len(register_banks(registers)[0].caller_saved))
    used = {"R": 0, "F": 0, "stack": 0}
    places: list[Place] = []
    for type in types:
        where = bank_name(type) if used[bank_name(type)] < available else "stack"
        places.append(
            Indexed(stack, CELL * used[where]) if where == "stack" else Physical(used[where], where)
        )
        used[where] += 1
    return places


def result_register(type: Scalar) -> Physical:
    """`R0` or `F0`."""
    return Physical(0, bank_name(type))
