"""A function as blocks of operators and operands, which is all that the views need to know."""

from collections.abc import Callable

from languages.quads import nodes as q
from languages.quads.flow import names_defined, names_used
from languages.quads.operands import is_volatile
from languages.quads.text.printer import show_constant, show_name
from languages.quads.values import Phi, ValueFunction
from languages.quads.values.meaning import as_flow_graphs
from languages.quads.values.text import as_listed
from nanopass import find
from nanopass.analysis import basic_blocks

_WORDS: dict[type[q.Quad], str] = {
    q.Copy: "=",
    q.Load: "=[]",
    q.Store: "[]=",
    q.Call: "call",
    q.Goto: "goto",
    q.Switch: "switch",
    q.JumpTable: "table",
    q.Return: "return",
    q.UnnamedArguments: "unnamed",
    q.Allocate: "allocate",
    q.SaveStack: "savestack",
    q.RestoreStack: "restorestack",
    Phi: "phi",
}


def blocks_of(function: q.Routine) -> list[list[q.Quad]]:
    """The basic blocks of a function in any form, with their labels and jumps."""
    if isinstance(function, ValueFunction):
        return [as_listed(block) for block in function.blocks]
    if isinstance(function, q.FlowFunction):
        return [[q.Label(block.label), *block.body, block.exit] for block in function.blocks]
    return basic_blocks(
        find(function, q.Quad),
        is_label=lambda quad: isinstance(quad, q.Label),
        is_jump=lambda quad: isinstance(quad, (q.Terminator, q.If)),
    )


def _temporaries(blocks: list[list[q.Quad]]) -> set[str]:
    """The variables that never carry a value out of their block, nor to or from the user."""
    assigned: set[str] = set()
    named: set[str] = set()
    for block in blocks:
        written: set[str] = set()
        for quad in block:
            named.update([name for name in names_used(quad) if name not in written])
            named.update([quad.name] if isinstance(quad, (q.Input, q.Output)) else [])
            written.update(names_defined(quad))
        assigned |= written
    return assigned - named


def operator_of(quad: q.Quad) -> str:
    """One word or sign for what `quad` does."""
    match quad:
        case (
            q.Binary(operator=word) | q.Compare(relation=word) | q.If(relation=word) | q.Branch(relation=word)
        ):
            return word
        case q.Unary():
            return "uminus" if quad.operator == "-" else "~"
        case q.Convert():
            return f"({quad.target.type})"
        case q.Input() | q.Output():
            return "input" if isinstance(quad, q.Input) else "output"
        case q.CopyBytes() | q.ZeroBytes():
            return f"{'copy' if isinstance(quad, q.CopyBytes) else 'zero'}{quad.size}" + "!" * is_volatile(
                quad
            )
    return _WORDS[type(quad)] + "!" * is_volatile(quad)


def spell(value: q.Value) -> str:
    """An operand, without its type."""
    if isinstance(value, q.Const):
        return show_constant(value, value.type)
    return "&" * isinstance(value, q.Address) + show_name(value.name)


def each_function(program: q.Program, lines: Callable[[list[list[q.Quad]], set[str]], list[str]]) -> str:
    """The `lines` made from each function's blocks and temporaries, under its name.

    Phis and DAGs show as the plain quads that they mean. `a = input a` and `output a` go without saying.
    """
    sections = []
    for function in as_flow_graphs(program).functions:
        blocks = blocks_of(function)
        shown = lines(
            [[quad for quad in block if not _is_implied(quad)] for block in blocks], _temporaries(blocks)
        )
        sections.append("".join([f"{line.rstrip()}\n" for line in [f"{show_name(function.name)}:", *shown]]))
    return "\n".join(sections)


def _is_implied(quad: q.Quad) -> bool:
    if isinstance(quad, q.Input):
        return quad.target.name == quad.name
    return isinstance(quad, q.Output) and quad.value == q.Var(quad.name, quad.value.type)
