"""Give each virtual register one of the machine's, or a cell of the frame.

    MOV a, %t                   MOV a, R0
    SUB b, %t           →       SUB b, R0
    MOV %t, %u                  ADD [0], R0         (where %v was spilled)
    ADD %v, %u

The algorithms are the framework's. Under `--verify`, its checker proves the result right.
"""

from collections.abc import Callable, Iterator
from typing import Literal

from languages.two_address import AllocatedCode, ConventionalCode, TwoAddressMachine
from languages.two_address.nodes import Module, Procedure
from nanopass import Pass, define_pass
from nanopass.codegen import check_allocation, colour_registers, getreg

Allocator = Literal["colouring", "getreg"]


def allocate_registers(allocator: Allocator, explain: Callable[[str], None] | None = None) -> Pass:
    """The pass, with either allocator. `explain` gets `getreg`'s descriptors after each instruction."""

    def by_colouring(module: Module) -> Module:
        """Allocate registers by colouring each function's interference graph."""
        machine = TwoAddressMachine(module.registers)
        procedures = [item.replace(body=colour_registers(item.body, machine)) for item in module.procedures]
        return module.replace(procedures=tuple(procedures))

    def by_getreg(module: Module) -> Module:
        """Allocate registers a block at a time, by `getreg` with register and address descriptors."""
        machine = TwoAddressMachine(module.registers)

        def allocate(procedure: Procedure) -> Procedure:
            if explain:
                explain(f"{procedure.name}:")
            return procedure.replace(body=getreg(procedure.body, machine, explain))

        return module.replace(procedures=tuple([allocate(item) for item in module.procedures]))

    define = define_pass(ConventionalCode, AllocatedCode, name="allocate-registers", check=_check)
    return define({"colouring": by_colouring, "getreg": by_getreg}[allocator])


def _check(before: Module, after: Module) -> Iterator[str]:
    machine = TwoAddressMachine(before.registers)
    for old, new in zip(before.procedures, after.procedures, strict=True):
        for complaint in check_allocation(old.body, new.body, machine):
            yield f"in '{old.name}', {complaint}"
