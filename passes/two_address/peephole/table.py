"""The table that the rules join."""

from languages.two_address.nodes import Instruction, Jump, Label
from languages.two_address.operands import labels_of
from nanopass.codegen import Peephole

Replacement = list[Instruction] | None

RULES = Peephole[Instruction](
    label_of=lambda instruction: instruction.name if type(instruction) is Label else None,
    targets_of=labels_of,
    goto_of=lambda instruction: instruction.label if type(instruction) is Jump else None,
)
