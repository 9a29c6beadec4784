"""The languages from instruction selection down to assembly. Each lacks a convenience of the one before.

Compiling needs neither the assembler nor the machine, so each is loaded when first used.
"""

from collections.abc import Iterable, Iterator

from languages.quads import nodes as quads
from languages.two_address import nodes as n
from nanopass import Language, Line, Outcome, RunSettings, Syntax, find
from nanopass.codegen import Physical, Spill, Virtual


def _show(unit: n.Unit) -> Iterable[Line]:
    from languages.two_address.text.printer import show_unit

    return show_unit(unit)


def _read_module(text: str, file: str) -> n.Unit:
    from languages.two_address.text.assembler import read_module

    return read_module(text, file)


def _read_listing(text: str, file: str) -> n.Unit:
    from languages.two_address.text.assembler import read_listing

    return read_listing(text, file)


def _run_abstractly(module: n.Module, settings: RunSettings) -> Outcome:
    from languages.two_address.vm import AbstractProcessor

    return AbstractProcessor(module, settings).outcome()


def _run(unit: n.Unit, settings: RunSettings) -> Outcome:
    from languages.two_address.vm import Processor

    return Processor(unit, settings).outcome()


def _named_words(unit: n.Unit) -> Iterable[str]:
    from languages.quads.arrays import settable
    from languages.runtime.process import Process
    from languages.two_address.vm.image import Image

    image = Image(unit)
    image.load(Process(RunSettings()))
    return settable(image.words, unit.data)


def well_formed(unit: n.Unit) -> Iterator[str]:
    """Operands suit their instructions, jumps land on labels, and each name means one thing."""
    from languages.two_address.invariants import complaints

    return complaints(unit)


def condition_codes_used_at_once(module: n.Module) -> Iterator[str]:
    """Whatever reads them directly follows what set them, or follows a comparison and then only moves."""
    from languages.two_address.invariants import stale_condition_codes

    return stale_condition_codes(module)


def count_instructions(unit: n.Unit) -> int:
    """A program's static size. Labels do not count."""
    return sum([not isinstance(instruction, n.Label) for instruction in find(unit, n.Instruction)])


SelectedCode = Language(
    "SelectedCode",
    entry=n.Module,
    productions=[
        *(n.Procedure, quads.Slot, quads.Global, quads.Datum, quads.Const),
        *(
            Virtual,
            n.Special,
            n.Local,
            n.Area,
            n.Immediate,
            n.Absolute,
            n.Indirect,
            n.Indexed,
            n.IndirectIndexed,
        ),
        *(n.Move, n.Arithmetic, n.Modify, n.Convert, n.LoadAddress, n.Compare, n.Set),
        *(n.Label, n.Jump, n.JumpIf, n.Case),
        *(n.Compute, n.ComputeUnary, n.Enter, n.Invoke, n.Leave, n.Argument),
    ],
    doc="The machine's instructions and modes, with three addresses, virtual registers and abstract calls.",
    syntax=Syntax(_show, _read_module),
    interpreter=_run_abstractly,
    invariants=[well_formed, condition_codes_used_at_once],
    measure=count_instructions,
    inputs=_named_words,
)

DestructiveCode = SelectedCode.extend(
    "DestructiveCode",
    remove=[n.Compute, n.ComputeUnary],
    doc="Code in two-address form: each result overwrites an operand.",
)

ConventionalCode = DestructiveCode.extend(
    "ConventionalCode",
    remove=[n.Enter, n.Invoke, n.Leave, n.Argument],
    add=[Physical, n.CallUsing, n.ReturnUsing],
    doc="Code that moves arguments and results to where the calling convention wants them.",
)

AllocatedCode = ConventionalCode.extend(
    "AllocatedCode",
    remove=[Virtual],
    add=[Spill],
    doc="Code whose values are in the machine's registers, or in numbered cells of the frame.",
)

FramedCode = AllocatedCode.extend(
    "FramedCode",
    remove=[Spill, n.Local, n.Area, quads.Slot, n.CallUsing, n.ReturnUsing],
    add=[n.Call, n.Return, n.Push, n.Pop],
    doc="Functions of real instructions, which build their own frames and save their own registers.",
    interpreter=_run,
)

TwoAddress = FramedCode.extend(
    "TwoAddress",
    entry=n.Listing,
    remove=[n.Module, n.Procedure],
    add=[n.Halt, n.JumpIndirect],
    doc="The assembly language of the two-address machine.",
    syntax=Syntax(_show, _read_listing),
    drop_invariants=[condition_codes_used_at_once],
)
