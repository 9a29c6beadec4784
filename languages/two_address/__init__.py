"""The two-address machine: its assembly language, and the languages that lead to it.

`SelectedCode` → `DestructiveCode` → `ConventionalCode` → `AllocatedCode` → `FramedCode` → `TwoAddress`.
Their productions are in `nodes`. `TwoAddressMachine` describes the machine to the register allocators.
"""

from languages.two_address import nodes
from languages.two_address.description import TwoAddressMachine
from languages.two_address.language import (
    AllocatedCode,
    ConventionalCode,
    DestructiveCode,
    FramedCode,
    SelectedCode,
    TwoAddress,
)

__all__ = [
    "AllocatedCode",
    "ConventionalCode",
    "DestructiveCode",
    "FramedCode",
    "SelectedCode",
    "TwoAddress",
    "TwoAddressMachine",
    "nodes",
]
