"""The languages from instruction selection down to the listing. All of them run, and read their text back."""

from collections.abc import Iterable

from languages.quads import nodes as quads
from languages.rcma import nodes as r
from languages.rcma.invariants import (
    functions_are_closed,
    labels_are_unique,
    only_base_instructions,
    operators_fit_their_types,
)
from languages.rcma.text.printing import show_listing, show_module
from languages.runtime.scalars import Scalar
from nanopass import Language, Outcome, RunSettings, Syntax, find
from nanopass.codegen import Physical, Virtual


def _read_listing(text: str, file: str) -> r.Listing:
    from languages.rcma.text.reading import read_listing

    return read_listing(text, file)


def _read_module(text: str, file: str) -> r.Module:
    from languages.rcma.text.reading import read_module

    return read_module(text, file)


def _run_listing(listing: r.Listing, settings: RunSettings) -> Outcome:
    from languages.rcma.vm import RegisterMachine

    return RegisterMachine(listing, settings).outcome()


def _run_module(module: r.Module, settings: RunSettings) -> Outcome:
    from languages.rcma.vm import expand

    return _run_listing(expand(module), settings)


def _instructions(program: r.Module | r.Listing) -> int:
    bodies = [program.code] if isinstance(program, r.Listing) else [each.body for each in program.functions]
    return sum([not isinstance(line, r.Label) for body in bodies for line in body])


def _named_words(program: r.Module | r.Listing) -> Iterable[str]:
    from languages.quads.arrays import settable

    words: dict[str, Scalar] = {}
    for line in find(program, r.Instruction):
        for word in find(line, r.NamedWord):
            words.setdefault(word.name, line.type if isinstance(line, r.Load | r.Store) else "i32")
    return settable(words, program.data, "_")


_DATA = quads.Global, quads.Datum, quads.Const
_PLACES = r.Place, r.Symbol, r.NamedWord
_COMPUTING = r.Label, r.LoadConstant, r.Move, r.Compare, r.Jump, r.JumpIfZero
_EXTENSIONS = (
    *(r.Immediate, r.TypedArithmetic, r.TypedUnary, r.Convert, r.JumpIf),
    *(r.Load, r.Store, r.LoadAddress, r.Allocate, r.GetTop, r.SetTop, *_PLACES, *_DATA),
)

VirtualRCMa = Language(
    "VirtualRCMa",
    entry=r.Module,
    productions=[
        *(r.Function, quads.Slot, r.SlotAddress, Virtual, r.Receive, r.Invoke, r.Result, r.Table),
        *_COMPUTING,
        *_EXTENSIONS,
    ],
    doc="R-CMa instructions on virtual registers, with calls and frames still abstract.",
    syntax=Syntax(show_module, _read_module),
    interpreter=_run_module,
    invariants=[labels_are_unique, operators_fit_their_types, functions_are_closed],
    measure=_instructions,
    inputs=_named_words,
)
ConventionalRCMa = VirtualRCMa.extend(
    "ConventionalRCMa",
    add=[Physical, r.SafeCall],
    remove=[r.Receive, r.Invoke],
    doc="Arguments travel in R-1, R-2, … and results in R0.",
)
AllocatedRCMa = ConventionalRCMa.extend(
    "AllocatedRCMa", remove=[Virtual], doc="Every register is a real one."
)
CallerSavedRCMa = AllocatedRCMa.extend(
    "CallerSavedRCMa",
    add=[r.SaveLocals, r.RestoreLocals, r.Mark, r.Call],
    remove=[r.SafeCall],
    doc="Calls are the machine's own, and each saves the local registers that it must.",
)
FramedRCMa = CallerSavedRCMa.extend(
    "FramedRCMa",
    add=[r.FrameBase, r.Enter, r.Leave, r.Return],
    remove=[quads.Slot, r.SlotAddress, r.Result],
    doc="Each function takes its own frame memory, and gives it back before it returns.",
)

BaseRCMa = Language(
    "BaseRCMa",
    entry=r.Listing,
    productions=[
        *(Physical, *_COMPUTING, r.Arithmetic, r.Negate, r.Not, r.JumpIndexed),
        *(r.SaveLocals, r.RestoreLocals, r.Mark, r.Call, r.Return, r.Halt),
    ],
    doc="A listing of the course's instructions alone.",
    syntax=Syntax(show_listing, _read_listing),
    interpreter=_run_listing,
    invariants=[labels_are_unique, operators_fit_their_types, only_base_instructions],
    measure=_instructions,
    inputs=_named_words,
)
RCMa = BaseRCMa.extend(
    "RCMa",
    add=[*_EXTENSIONS, r.FrameBase, r.Enter, r.Leave, r.Start],
    drop_invariants=[only_base_instructions],
    doc="A listing for the Register C-Machine, with the extensions that all of C needs.",
)
