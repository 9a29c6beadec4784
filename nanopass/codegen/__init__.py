"""Code generation for any machine: each algorithm takes a description of the target and names none.

| To | Use |
| --- | --- |
| select instructions by tiling trees at least cost | `RuleSet`, `Rule` |
| describe a machine's registers and instructions | `Machine`, `Bank`, `Effects` |
| name the places that hold values | `Virtual`, `Physical`, `Spill`, `Location` |
| allocate registers | `colour_registers`, `getreg` |
| prove an allocation right | `check_allocation` |
| find what is live in machine code | `live_after`, `last_reads` |
| improve neighbouring instructions | `Peephole`, `Labels`, `WindowRule` |
"""

from nanopass.codegen.checker import check_allocation
from nanopass.codegen.colouring import colour_registers
from nanopass.codegen.descriptors import getreg
from nanopass.codegen.flow import last_reads, live_after
from nanopass.codegen.machine import Bank, Effects, Location, Machine, Physical, Spill, Virtual
from nanopass.codegen.peephole import Labels, Peephole, WindowRule
from nanopass.codegen.tiling import Rule, RuleSet

__all__ = [
    "Bank",
    "Effects",
    "Labels",
    "Location",
    "Machine",
    "Peephole",
    "Physical",
    "Rule",
    "RuleSet",
    "Spill",
    "Virtual",
    "WindowRule",
    "check_allocation",
    "colour_registers",
    "getreg",
    "last_reads",
    "live_after",
]
