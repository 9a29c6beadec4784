"""Facts about instructions that the passes, the text form and the virtual machine all need."""

from typing import Final

from languages.rcma import nodes as r
from languages.runtime import BinaryOperator, Relation, Scalar, UnaryOperator
from nanopass.codegen import Physical

RESULT: Final = Physical(0)

TESTS: Final[dict[Relation, r.Test]] = {
    "<": "le", ">": "gr", "==": "eq", "<=": "leq", ">=": "geq", "!=": "neq",
}  # fmt: skip

# With a NaN, `nle` holds and `geq` does not, so each test needs an opposite of its own.
OPPOSITE: Final[dict[r.Test, r.Test]] = {
    "le": "nle", "gr": "ngr", "eq": "neq", "leq": "nleq", "geq": "ngeq",
    "nle": "le", "ngr": "gr", "neq": "eq", "nleq": "leq", "ngeq": "geq",
}  # fmt: skip

Jumping = r.Jump | r.JumpIfZero | r.JumpIf | r.JumpIndexed


def argument(number: int) -> Physical:
    """The register in which the `number`th argument travels, counting from 1."""
    return Physical(-number)


def copy(target: r.Register, source: r.Operand) -> r.Instruction:
    """The instruction that puts a register's value, or a number, in `target`."""
    return r.LoadConstant(target, source.value) if isinstance(source, r.Immediate) else r.Move(target, source)


def label_for(name: str) -> str:
    """The label of a C function or variable."""
    return f"_{name}"


def applies_to(operator: BinaryOperator | UnaryOperator, type: Scalar) -> bool:
    """Whether the machine has this operator in this type."""
    return type[0] != "f" or operator in ("+", "-", "*", "/")


def targets_of(instruction: r.Instruction) -> tuple[str, ...]:
    """The labels that an instruction may jump to."""
    if isinstance(instruction, Jumping) and isinstance(instruction.label, str):
        return (instruction.label,)
    return instruction.labels if isinstance(instruction, r.Table) else ()


def startup() -> tuple[r.Instruction, ...]:
    """The code at address 0 of a compiled program."""
    return r.Start(), r.Mark(), r.Call(r.Symbol(label_for("main"))), r.Halt()
