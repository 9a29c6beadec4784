"""The Register C-Machine. Its productions are in `nodes`.

`RCMa` is the language of listings: `RCMa.read` assembles one and `RCMa.run` runs it. `BaseRCMa` has the
course's instructions alone. The others lie on the way there from instruction selection.
"""

from languages.rcma import nodes
from languages.rcma.language import (
    AllocatedRCMa,
    BaseRCMa,
    CallerSavedRCMa,
    ConventionalRCMa,
    FramedRCMa,
    RCMa,
    VirtualRCMa,
)

__all__ = [
    "AllocatedRCMa",
    "BaseRCMa",
    "CallerSavedRCMa",
    "ConventionalRCMa",
    "FramedRCMa",
    "RCMa",
    "VirtualRCMa",
    "nodes",
]
