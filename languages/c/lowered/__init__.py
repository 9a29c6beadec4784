"""C on its way to quads: the productions and languages of the desugaring passes."""

from languages.c.lowered.language import (
    AssignedC,
    BreakFreeC,
    ByteAddressC,
    CoreC,
    DispatchC,
    ForFreeC,
    LiteralFreeC,
    LoopFreeC,
    PlainAssignC,
    StaticFreeC,
    StringFreeC,
    SubscriptFreeC,
    TwoArmedC,
    VaArgFreeC,
    WholeByteC,
)
from languages.c.lowered.nodes import Arm, Clear, Dispatch, Let, Temporary
from languages.c.lowered.rewriting import Bindings, ProgramWalk

__all__ = [
    "Arm",
    "AssignedC",
    "Bindings",
    "BreakFreeC",
    "ByteAddressC",
    "Clear",
    "CoreC",
    "Dispatch",
    "DispatchC",
    "ForFreeC",
    "Let",
    "LiteralFreeC",
    "LoopFreeC",
    "PlainAssignC",
    "ProgramWalk",
    "StaticFreeC",
    "StringFreeC",
    "SubscriptFreeC",
    "Temporary",
    "TwoArmedC",
    "VaArgFreeC",
    "WholeByteC",
]
