"""What the optimiser knows about quads, built on the language-independent `nanopass.analysis`."""

from languages.quads.analysis.aliases import Aliases, Memory, Place
from languages.quads.analysis.calls import call_graph, repeated_blocks
from languages.quads.analysis.contents import Contents
from languages.quads.analysis.induction import CountedLoop, Counter, counted_loops
from languages.quads.analysis.recurrences import Recurrences
from languages.quads.analysis.slots import SlotUse, plain_slots
from languages.quads.analysis.variables import assignment_counts, code_of, live_variables, shared_variables

__all__ = [
    "Aliases",
    "Contents",
    "CountedLoop",
    "Counter",
    "Memory",
    "Place",
    "Recurrences",
    "SlotUse",
    "assignment_counts",
    "call_graph",
    "code_of",
    "counted_loops",
    "live_variables",
    "plain_slots",
    "repeated_blocks",
    "shared_variables",
]
