"""The languages of SSA form and of DAGs. Their text, checks and interpreter are loaded when first used."""

from collections.abc import Iterator
from functools import partial

from languages.quads.language import TabledFlow
from languages.quads.nodes import Block, Copy, FlowFunction, Program
from languages.quads.values.nodes import Attached, Dag, DagFunction, Phi, SsaBlock, SsaFunction
from nanopass import CompileError, Diagnostic, Line, Outcome, RunSettings, Syntax

_MAX_PROBLEMS = 20


def _show(program: Program) -> list[Line]:
    from languages.quads.values.text import ValuePrinter

    return ValuePrinter().program(program)


def _read(text: str, file: str, dags: bool = False) -> Program:
    from languages.quads.values.meaning import form_problems
    from languages.quads.values.text import DagReader, SsaReader

    program = (DagReader if dags else SsaReader)(text, file).program()
    if found := [Diagnostic("error", message, node.pos) for message, node in form_problems(program)]:
        raise CompileError(list(dict.fromkeys(found))[:_MAX_PROBLEMS])
    return program


def _run(program: Program, settings: RunSettings) -> Outcome:
    from languages.quads.values.meaning import as_flow_graphs

    return TabledFlow.run(as_flow_graphs(program), settings)


def single_assignment(program: Program) -> Iterator[str]:
    """Each value is defined once, and before every use; phis match their block's predecessors."""
    from languages.quads.values.meaning import form_problems

    return (message for message, _ in form_problems(program))


NamedValues = TabledFlow.extend(
    "NamedValues",
    add=[SsaFunction, SsaBlock, Phi, DagFunction, Dag, Attached],
    remove=[FlowFunction, Block],
    doc="What SSA form and DAGs have in common. A pass that is declared for it runs on either.",
    syntax=Syntax(_show, _read),
    interpreter=_run,
    invariants=[single_assignment],
)

Ssa = NamedValues.extend(
    "Ssa",
    remove=[DagFunction, Dag, Attached],
    doc="Static single assignment: each variable has one definition, and that dominates its uses.",
)

Dags = NamedValues.extend(
    "Dags",
    remove=[SsaFunction, SsaBlock, Phi, Copy],
    doc="Each block is a directed acyclic graph of values, with variables attached to its nodes.",
    syntax=Syntax(_show, partial(_read, dags=True)),
)
