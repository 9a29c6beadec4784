"""Slots become offsets from `BP`. A function that needs no frame memory takes none.

.slot c 1 1                     enter 16 16
.slot n 4 4
store.i32 [&n] R-1      →       store.i32 [BP] R-1
load.i8 R0 [&c]                 load.i8 R0 [BP+4]
result R0                       leave
                                return
"""

from languages.quads.nodes import Slot
from languages.rcma import CallerSavedRCMa, FramedRCMa
from languages.rcma import nodes as r
from nanopass import Walk, contains, define_pass, rule, top_down

FRAME_ALIGNMENT = 16


class LayOutFrames(Walk):
    """Give each slot an offset in its function's frame, and take and give back that frame."""

    @top_down
    def function(self, node: r.Function) -> r.Function:
        self.offsets: dict[str, int] = {}
        size = 0
        for slot in sorted(node.slots, key=lambda slot: -slot.alignment):  # so that there is little padding
            self.offsets[slot.name] = size + -size % slot.alignment
            size = self.offsets[slot.name] + slot.size
        alignment = max([FRAME_ALIGNMENT, *[slot.alignment for slot in node.slots]])
        self.has_frame = contains(node, r.SlotAddress) or contains(node, r.Allocate)
        entry = [r.Enter(size + -size % FRAME_ALIGNMENT, alignment)] if self.has_frame else []
        return r.Function(node.name, (), (*entry, *self.visit_all(node.body)))

    @top_down
    def place(self, node: r.Place) -> r.Place:
        if not isinstance(node.origin, r.SlotAddress):
            return node
        return r.Place(r.FrameBase(), self.offsets[node.origin.name] + node.offset, node.index, node.scale)

    @rule
    def result(self, node: r.Result) -> list[r.Instruction]:
        return [r.Leave(), r.Return()] if self.has_frame else [r.Return()]


lay_out_frames = define_pass(CallerSavedRCMa, FramedRCMa, consumes=[Slot, r.SlotAddress])(LayOutFrames)
