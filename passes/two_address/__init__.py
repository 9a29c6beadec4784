"""The back end for the two-address machine."""

from collections.abc import Callable

from languages.two_address.convention import DEFAULT_REGISTERS, MAX_REGISTERS
from nanopass import Pipeline
from passes.backend import tree_passes
from passes.two_address.align_slots import align_slots
from passes.two_address.allocate_registers import Allocator, allocate_registers
from passes.two_address.apply_calling_convention import apply_calling_convention
from passes.two_address.commute_operands import commute_operands
from passes.two_address.emit import emit
from passes.two_address.lay_out_frames import lay_out_frames
from passes.two_address.make_two_address import make_two_address
from passes.two_address.peephole import peephole
from passes.two_address.reread_inputs import reread_inputs
from passes.two_address.select_instructions import select_instructions
from passes.two_address.split_temporaries import split_temporaries

__all__ = ["two_address_passes"]


def two_address_passes(
    level: int = 2,
    registers: int = DEFAULT_REGISTERS,
    allocator: Allocator = "colouring",
    explain: Callable[[str], None] | None = None,
) -> Pipeline:
    """`TabledFlow` → `TwoAddress`. `explain` gets `getreg`'s descriptors, a line at a time."""
    if registers < 2:
        raise ValueError("the two-address machine needs at least 2 registers")
    return Pipeline(
        *([split_temporaries] if level == 1 else []),
        reread_inputs,
        tree_passes().insert_before("form-trees", align_slots),
        select_instructions,
        *([commute_operands] if level else []),
        make_two_address,
        apply_calling_convention(min(registers, MAX_REGISTERS)),
        allocate_registers(allocator, explain),
        lay_out_frames,
        *([peephole] if level else []),
        emit,
    )
