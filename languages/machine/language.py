"""The languages on the way from a flow graph to instruction selection."""

from collections.abc import Iterator

from languages.machine.trees import OPERANDS, TreeFunction
from languages.quads import Quads
from languages.quads import nodes as quads
from nanopass import Language, Outcome, RunSettings


def _run_packed(program: quads.Program, settings: RunSettings) -> Outcome:
    from languages.quads.interpreter import run

    return run(program, settings, packed=True)


LinearQuads = Quads.extend(
    "LinearQuads",
    remove=[quads.Switch, quads.Case],
    doc="Quads in their final order, where jumps may fall through.",
)
FixedArityQuads = LinearQuads.extend(
    "FixedArityQuads",
    remove=[quads.UnnamedArguments],
    doc="Quads in which every function takes a fixed number of arguments.",
    interpreter=_run_packed,
)
ScalarQuads = FixedArityQuads.extend(
    "ScalarQuads", remove=[quads.CopyBytes, quads.ZeroBytes], doc="Quads that move one scalar at a time."
)


def _run(program: quads.Program, settings: RunSettings) -> Outcome:
    from languages.machine.flattening import flatten

    return _run_packed(flatten(program), settings)


def flattens_to_valid_quads(program: quads.Program) -> Iterator[str]:
    """Types agree and labels exist, as they must in quads."""
    from languages.machine.flattening import flatten

    flat = flatten(program)
    for invariant in Quads.invariants:
        yield from invariant(flat)


def _statements(program: quads.Program) -> int:
    return sum([len(function.body) for function in program.functions if isinstance(function, TreeFunction)])


Trees = Language(
    "Trees",
    entry=quads.Program,
    productions=[
        *(quads.Global, quads.Datum, TreeFunction, quads.Slot, quads.Signature, quads.Aggregate, quads.Field),
        *OPERANDS,
    ],
    doc="Statements over expression trees, ready to be tiled with instructions.",
    interpreter=_run,
    invariants=[flattens_to_valid_quads],
    measure=_statements,
)
