"""The languages of three-address code. They share one text form and one interpreter.

Compiling needs neither, so each is loaded when first used.
"""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from languages.quads import nodes as q
from nanopass import Language, Line, Node, Outcome, RunSettings, Syntax, find

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    from nanopass.analysis import Drawing


def _show(program: q.Program) -> list[Line]:
    from languages.quads.text.printer import Printer

    return Printer().program(program)


def _read_quads(text: str, file: str) -> q.Program:
    from languages.quads.text.reader import Reader

    return Reader(text, file).program()


def _read_flow_graph(text: str, file: str) -> q.Program:
    from languages.quads.text.reader import FlowReader

    return FlowReader(text, file).program()


def _run(program: q.Program, settings: RunSettings) -> Outcome:
    from languages.quads.interpreter import run

    return run(program, settings)


def _drawings(program: q.Program) -> "dict[str, Drawing]":
    from languages.quads.views import drawings

    return drawings(program)


def _generator(name: str) -> Callable[[], "SearchStrategy[Node]"]:
    return lambda: getattr(import_module("languages.quads.generator"), name)()


def _view(name: str) -> Callable[[q.Program], str]:
    return lambda program: str(getattr(import_module("languages.quads.views"), name)(program))


def well_formed(program: q.Program) -> Iterator[str]:
    """Types agree, jumps land on labels, and each name means one thing."""
    from languages.quads.invariants import complaints

    return complaints(program)


def count_quads(program: q.Program) -> int:
    """A program's static size. Labels do not count."""
    return sum([not isinstance(quad, q.Label) for quad in find(program, q.Quad)])


def _inputs(program: q.Program) -> Iterable[str]:
    from languages.quads.arrays import settable

    return settable({quad.name: quad.target.type for quad in find(program, q.Input)}, program.globals)


Quads = Language(
    "Quads",
    entry=q.Program,
    productions=[
        *(q.Global, q.Datum, q.Function, q.Signature, q.Aggregate, q.Field, q.Slot, q.Operand),
        *(q.Assignment, q.Store, q.CopyBytes, q.ZeroBytes, q.Call, q.Allocate, q.SaveStack, q.RestoreStack),
        *(q.Output, q.Label, q.If, q.Goto, q.Switch, q.Case, q.JumpTable, q.Return),
    ],
    doc="Three-address code: each function is a list of quads, with labels and jumps.",
    syntax=Syntax(_show, _read_quads),
    interpreter=_run,
    invariants=[well_formed],
    views={name: _view(name.replace("-", "_")) for name in ("dot", "postfix", "triples", "indirect-triples")},
    drawings=_drawings,
    measure=count_quads,
    inputs=_inputs,
    generator=_generator("quad_lists"),
)

FlowGraph = Quads.extend(
    "FlowGraph",
    add=[q.FlowFunction, q.Block, q.Branch],
    remove=[q.Function, q.Label, q.If],
    doc="Quads in basic blocks, each of which names all its successors.",
    syntax=Syntax(_show, _read_flow_graph),
    generator=_generator("flow_graphs"),
)

TabledFlow = FlowGraph.extend(
    "TabledFlow",
    remove=[q.Switch, q.Case],
    doc="A flow graph whose switches have become jump tables and branches.",
)
