"""How a function uses its slots, for passes that move them into variables."""

from dataclasses import dataclass, field

from languages.quads.nodes import Address, Const, CopyBytes, FlowFunction, Load, Store, ZeroBytes
from languages.quads.operands import operands
from languages.runtime.arithmetic import is_float
from languages.runtime.scalars import SIZES, Scalar


@dataclass
class SlotUse:
    """The scalars that a slot is read and written as, by offset, and the moves of several at once."""

    size: int
    fields: dict[int, Scalar] = field(default_factory=dict)
    moves: list[CopyBytes | ZeroBytes] = field(default_factory=list)

    def add_field(self, offset: int, type: Scalar) -> bool:
        """Note an access, unless it straddles another or treats an integer's bits as a float's."""
        if known := self.fields.get(offset):
            return SIZES[known] == SIZES[type] and is_float(known) == is_float(type)
        end = offset + SIZES[type]
        for start in range(offset - 7, end):
            if start in self.fields and offset < start + SIZES[self.fields[start]]:
                return False
        self.fields[offset] = type
        return offset >= 0 and end <= self.size


def plain_slots(function: FlowFunction) -> dict[str, SlotUse]:
    """The slots whose address serves only to reach fixed, distinct fields, and never as `volatile`."""
    slots = {slot.name: SlotUse(slot.size) for slot in function.slots}
    for block in function.blocks:
        for quad in (*block.body, block.exit):
            for place, value in enumerate(operands(quad)):
                if type(value) is not Address or value.name not in slots:
                    continue
                use = slots[value.name]
                if type(quad) is Load or type(quad) is Store:
                    scalar = quad.target.type if type(quad) is Load else operands(quad)[2].type
                    fixed = quad.offset if place == 0 and not quad.volatile else None
                    if type(fixed) is Const and use.add_field(int(fixed.value), scalar):
                        continue
                elif type(quad) is ZeroBytes or (type(quad) is CopyBytes and not quad.volatile):
                    use.moves.append(quad)
                    continue
                del slots[value.name]
    return slots
