"""Earlier passes work a piece at a time, and leave waste where the pieces meet.

    MOV R0, a               MOV R0, a
    MOV a, R0       →       INC R0
    ADD #1, R0          L1:
    JMP L1
L1:

The rules rely on two habits of compiled code. Condition codes are read at once or never, which is an
invariant of the language. And a register is read at the type it was written with, so it holds a narrow
value with its sign already extended.
"""

from languages.two_address import FramedCode
from languages.two_address.nodes import Procedure
from nanopass import define_pass
from passes.two_address.peephole import arithmetic, jumps, moves
from passes.two_address.peephole.table import RULES

__all__ = ["RULES", "arithmetic", "jumps", "moves", "peephole"]


@define_pass(FramedCode, traverse=False, idempotent=True, no_costlier=True, table=RULES.names)
def peephole(procedure: Procedure) -> Procedure:
    """Rewrite windows of neighbouring instructions until no rule applies."""
    body = RULES.rewrite(procedure.body)
    return procedure if body is procedure.body else procedure.replace(body=body)
