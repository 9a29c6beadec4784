"""The stack is aligned to eight bytes. A frame that needs more rounds SP down and finds its slots from
there, but it cannot if SP goes on moving. So a function that allocates as it runs aligns each slot by hand:

    slot x[32] align 16             slot x[47] align 8
    call f(&x)              →       x.1 = &x + 15
                                    x.1 = x.1 & -16
                                    call f(x.1)
"""

from languages.machine import ScalarQuads
from languages.quads import Address, Allocate, Binary, Const, Function, Quad, RestoreStack, Slot, Var
from languages.two_address.convention import CELL
from nanopass import Walk, contains, define_pass, rewrite


@define_pass(ScalarQuads, traverse=False, idempotent=True)
def align_slots(function: Function, walk: Walk) -> Function:
    """Reach a strictly aligned slot through a pointer, where the stack pointer moves."""
    if not contains(function, Allocate, RestoreStack):
        return function
    pointers: dict[str, Var] = {}
    slots: list[Slot] = []
    entry: list[Quad] = []
    for slot in function.slots:
        if slot.alignment > CELL:
            pointer = pointers[slot.name] = Var(walk.fresh(f"{slot.name}."), "i64")
            entry.append(Binary(pointer, "+", Address(slot.name), Const(slot.alignment - 1, "i64")))
            entry.append(Binary(pointer, "&", pointer, Const(-slot.alignment, "i64")))
            slot = Slot(slot.name, slot.size + slot.alignment - 1, CELL)
        slots.append(slot)
    if not pointers:
        return function
    body = rewrite(function, Address, lambda address: pointers.get(address.name, address)).body
    return function.replace(slots=tuple(slots), body=(*entry, *body))
