"""Needless jumps, and code that nothing reaches."""

from languages.two_address import nodes as n
from languages.two_address.operands import negated
from nanopass.codegen import Labels
from passes.two_address.peephole.table import RULES, Replacement


@RULES.rule
def jump_to_next_line(jump: n.Jump | n.JumpIf, label: n.Label) -> Replacement:
    return [label] if jump.label == label.name else None


@RULES.rule
def jump_to_jump(jump: n.Jump | n.JumpIf, *, labels: Labels[n.Instruction]) -> Replacement:
    end = labels.destination(jump.label)
    return None if end == jump.label else [jump.replace(label=end)]


@RULES.rule
def jump_to_return(jump: n.Jump, *, labels: Labels[n.Instruction]) -> Replacement:
    return [n.Return()] if isinstance(labels.instruction_at(jump.label), n.Return) else None


@RULES.rule
def jump_over_jump(test: n.Compare, branch: n.JumpIf, jump: n.Jump, label: n.Label) -> Replacement:
    """`JLT A; JMP B; A:` → `JGE B; A:`, or `JNLT B` after comparing floats."""
    if branch.label != label.name:
        return None
    return [test, n.JumpIf(negated(branch.condition, test.type), jump.label), label]


@RULES.rule
def unreachable_code(exit: n.Jump | n.Case | n.Return, following: n.Instruction) -> Replacement:
    return None if isinstance(following, n.Label) else [exit]


@RULES.rule
def unused_label(label: n.Label, *, labels: Labels[n.Instruction]) -> Replacement:
    return None if labels.is_used(label.name) else []
