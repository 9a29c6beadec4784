"""The languages between linked C and quads. Each is the one before, less one piece of sugar."""

from languages.c import typed as c
from languages.c.lowered.nodes import Arm, Clear, Dispatch, Let, Temporary

LiteralFreeC = c.LinkedC.extend(
    "LiteralFreeC", remove=[c.CompoundLiteral], doc="Every object in a function has a declaration."
)
AssignedC = LiteralFreeC.extend(
    "AssignedC",
    add=[Clear],
    remove=[c.Entry],
    doc="Locals get their values by assignment, which may now copy a whole array.",
)
StaticFreeC = AssignedC.extend(
    "StaticFreeC", remove=[c.StaticLocal], doc="Every global is defined at the top of the program."
)
StringFreeC = StaticFreeC.extend("StringFreeC", remove=[c.String], doc="Strings are constant globals.")

TwoArmedC = StringFreeC.extend("TwoArmedC", remove=[c.If], doc="Every `if` has an `else`.")
BreakFreeC = TwoArmedC.extend(
    "BreakFreeC", remove=[c.Break, c.Continue], doc="Every jump names the label that it goes to."
)
ForFreeC = BreakFreeC.extend("ForFreeC", remove=[c.For], doc="Loops are `while` and `do`.")
LoopFreeC = ForFreeC.extend("LoopFreeC", remove=[c.While, c.DoWhile], doc="Loops are labels and jumps.")
DispatchC = LoopFreeC.extend(
    "DispatchC",
    add=[Dispatch, Arm],
    remove=[c.Switch, c.Case, c.Default],
    doc="A `switch` is one jump to one of several labels.",
)

SubscriptFreeC = DispatchC.extend(
    "SubscriptFreeC", remove=[c.Subscript, c.Arrow], doc="`*` is the one way to follow a pointer."
)
VaArgFreeC = SubscriptFreeC.extend(
    "VaArgFreeC", remove=[c.VaArg], doc="Unnamed arguments are read through an ordinary pointer."
)
PlainAssignC = VaArgFreeC.extend(
    "PlainAssignC",
    add=[Let, Temporary],
    remove=[c.CompoundAssign, c.Increment],
    doc="`=` is the one operator that stores.",
)
WholeByteC = PlainAssignC.extend("WholeByteC", remove=[c.BitField], doc="Every access is to whole bytes.")
ByteAddressC = WholeByteC.extend(
    "ByteAddressC",
    remove=[c.PointerAdd, c.PointerDifference],
    doc="Arithmetic on a pointer is a `Binary` that counts bytes.",
)
CoreC = ByteAddressC.extend(
    "CoreC", remove=[c.Not, c.And, c.Or], doc="All that is left of C: `?:` is the one operator that chooses."
)
