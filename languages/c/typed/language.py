"""The languages from `typecheck` to `link`. They share one interpreter."""

from languages.c import types
from languages.c.typed import invariants
from languages.c.typed import nodes as c
from nanopass import Language, Outcome, RunSettings


def _run(program: c.Units | c.Program, settings: RunSettings) -> Outcome:
    from languages.c.interpreter import run

    return run(program, settings)


def _show_type(type: types.Type) -> str:
    return types.spell(type, exact=True)


def _read_type(text: str) -> types.Type:
    from languages.c.types.reading import read_type

    return read_type(text)


TypedC = Language(
    "TypedC",
    entry=c.Units,
    productions=[
        *(types.Void, types.Integer, types.Floating, types.Pointer, types.Array, types.Struct),
        *(types.Function, types.Layout, types.Field, types.Bits),
        *(c.Units, c.Unit, c.FunctionDefinition, c.Variable, c.Entry),
        *(c.Local, c.Global, c.String, c.Dereference, c.Subscript, c.Member, c.Arrow, c.BitField),
        *(c.CompoundLiteral, c.Constant, c.AddressOf, c.Decay, c.Cast, c.Unary, c.Binary, c.PointerAdd),
        *(c.PointerDifference, c.Compare, c.Not, c.And, c.Or, c.Conditional, c.Comma, c.Assign),
        *(c.CompoundAssign, c.Increment, c.Call, c.VaStart, c.VaArg, c.Alloca, c.StatementExpression),
        *(c.Evaluate, c.Block, c.Declare, c.DeclareArray, c.StaticLocal, c.If, c.IfElse, c.While, c.DoWhile),
        *(c.For, c.Switch, c.Case, c.Default, c.Label, c.Goto, c.Break, c.Continue, c.Return),
    ],
    doc="C in which every expression has a type and every initialiser is flat.",
    interpreter=_run,
    invariants=[invariants.names_are_declared, invariants.jumps_are_enclosed, invariants.operands_fit],
    atoms={types.Type: (_show_type, _read_type)},
)
ConvertedC = TypedC.extend(
    "ConvertedC",
    add=[c.Convert],
    remove=[c.Cast],
    invariants=[invariants.conversions_are_explicit],
    doc="Every promotion and conversion is written out.",
)
EvaluatedC = ConvertedC.extend(
    "EvaluatedC",
    add=[c.Data, c.NumberDatum, c.BytesDatum, c.AddressDatum],
    remove=[c.Variable],
    doc="Static variables hold data, not expressions.",
)
LinkedC = EvaluatedC.extend(
    "LinkedC",
    entry=c.Program,
    add=[c.Program],
    remove=[c.Units, c.Unit],
    invariants=[invariants.globals_are_defined_once],
    doc="One program, in which each name has one definition.",
)
