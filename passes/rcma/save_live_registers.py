"""There is one register file, so the caller saves: just the range that is read again after the call.

                                saveloc R2 R3
safecall _f 1                   mark
                        →       call _f
                                restoreloc R2 R3
add.i32 R0 R2 R3                add.i32 R0 R2 R3
"""

from languages.rcma import AllocatedRCMa, CallerSavedRCMa
from languages.rcma import nodes as r
from languages.rcma.registers import MACHINE
from nanopass import contains, define_pass, located
from nanopass.codegen import Location, Physical, live_after


@define_pass(AllocatedRCMa, CallerSavedRCMa, traverse=False)
def save_live_registers(function: r.Function) -> r.Function:
    """Put `saveloc` and `restoreloc` around the calls that local registers live across."""
    if not contains(function, r.SafeCall):
        return function
    body: list[r.Instruction] = []
    for line, live in zip(function.body, live_after(function.body, MACHINE), strict=True):
        if isinstance(line, r.SafeCall):
            with located(line.pos):
                body += _call(line, live)
        else:
            body.append(line)
    return function.replace(body=tuple(body))


def _call(call: r.SafeCall, live: tuple[Location, ...]) -> list[r.Instruction]:
    numbers = [register.number for register in live if isinstance(register, Physical) and register.number > 0]
    if not numbers:
        return [r.Mark(), r.Call(call.callee)]
    first, last = min(numbers), max(numbers)
    return [r.SaveLocals(first, last), r.Mark(), r.Call(call.callee), r.RestoreLocals(first, last)]
