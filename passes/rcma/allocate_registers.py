"""The R-CMa never runs out of registers, but each move costs a step, and a call must save the local ones.

Graph colouring gives a local register only to what lives across a call, and the lowest to what lives
across most. All else goes in global registers, at best the very one in which it arrives or must leave.

    move %n R-1                     move R1 R-1
    sub.i32 %t %n 1                 sub.i32 R-1 R1 1
    move R-1 %t
    safecall _f 1           →       safecall _f 1
    move %r R0
    mul.i32 %p %n %r                mul.i32 R0 R1 R0
    move R0 %p
"""

from collections.abc import Iterator

from languages.rcma import AllocatedRCMa, ConventionalRCMa
from languages.rcma import nodes as r
from languages.rcma.registers import MACHINE
from nanopass import define_pass
from nanopass.codegen import check_allocation, colour_registers


def _values_stay_in_place(before: r.Module, after: r.Module) -> Iterator[str]:
    for old, new in zip(before.functions, after.functions, strict=True):
        for complaint in check_allocation(old.body, new.body, MACHINE):
            yield f"in {old.name}, {complaint}"


@define_pass(ConventionalRCMa, AllocatedRCMa, traverse=False, check=_values_stay_in_place)
def allocate_registers(function: r.Function) -> r.Function:
    """Replace virtual registers by few real ones, and fewer local ones."""
    return function.replace(body=colour_registers(function.body, MACHINE))
