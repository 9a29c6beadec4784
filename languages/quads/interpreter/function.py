"""Run a function as straight runs of steps. What the last step of a run gives chooses the next run."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

from languages.quads import nodes as q
from languages.quads.interpreter.steps import UNNAMED, Frame, Step, Steps, failing
from languages.quads.operands import defined
from languages.runtime.arithmetic import Numeric
from languages.runtime.calls import MAX_CALL_DEPTH, Callee, Calls, depth_of_frame
from languages.runtime.memory import stack_overflow
from languages.runtime.process import Exit, out_of_steps
from languages.runtime.scalars import align
from nanopass import Trap


class _Run:
    """Quads that no jump enters or leaves midway. It returns if it has no `exits` and no `default`."""

    __slots__ = ("count", "default", "exits", "quads", "steps")

    def __init__(self) -> None:
        self.quads: list[q.Quad] = []
        self.steps: list[Step] = []
        self.count = 0
        self.exits: dict[object, _Run] = {}
        self.default: _Run | None = None


def prepare(routine: q.Routine, calls: Calls, outputs: dict[str, Numeric]) -> Callee:
    """`routine`, ready to be called."""
    variadic = routine.signature.named is not None
    parameters = (*routine.parameters, *[UNNAMED] * variadic)
    steps = Steps(routine, calls, outputs)
    for parameter in parameters:
        steps.cell(parameter)
    slots, size, alignment = [], 0, 16
    for slot in routine.slots:
        slots.append((steps.cell(q.Address(slot.name)), align(size, slot.alignment)))
        size, alignment = slots[-1][1] + max(slot.size, 1), max(alignment, slot.alignment)
    first = _runs(routine, _step_maker(routine, steps, calls))
    rest = steps.template[len(parameters) :]
    depth = depth_of_frame(len(rest))

    def enter(arguments: Frame) -> Numeric:
        frame, top = arguments + rest, calls.pointer
        calls.depth += depth
        if calls.depth > MAX_CALL_DEPTH:
            stack_overflow()
        if slots:
            base = calls.push(size, alignment)
            for cell, offset in slots:
                frame[cell] = base + offset
        run, step, result = first, None, None
        try:
            while True:
                if calls.steps + run.count > calls.max_steps:
                    step = None
                    out_of_steps(calls.process.settings)
                calls.steps += run.count
                for step in run.steps:
                    result = step(frame)
                following = run.exits.get(result, run.default)
                if following is None:
                    break
                run = following
        except (Trap, RecursionError, Exit) as failure:
            reached = run.steps.index(step) if step in run.steps else 0
            if step:
                calls.steps -= run.count - reached - 1
            if isinstance(failure, Exit):
                raise
            raise calls.unwind(failure, routine.name, run.quads[reached].pos if run.quads else None) from None
        calls.pointer = top
        calls.depth -= depth
        assert isinstance(result, (int, float))
        return result

    result = routine.signature.result
    return Callee(
        tuple([p.type for p in parameters]), result if isinstance(result, str) else None, variadic, enter
    )


def _quads(routine: q.Routine) -> Iterator[q.Quad]:
    if isinstance(routine, q.Function):
        yield from routine.body
    elif isinstance(routine, q.FlowFunction):
        for block in routine.blocks:
            yield from (q.Label(block.label), *block.body, block.exit)
    else:
        raise TypeError(f"{type(routine).__name__} has no meaning here")


def _runs(routine: q.Routine, make_step: Callable[[q.Quad], Step]) -> _Run:
    """The first run of `routine`, linked to all the others."""
    labelled: defaultdict[str, _Run] = defaultdict(_Run)
    first = run = _Run()
    for quad in _quads(routine):
        if isinstance(quad, q.Label):
            run.default = labelled[quad.name]
            run = run.default
            continue
        run.quads.append(quad)
        run.steps.append(make_step(quad))
        run.count += 1
        following = _Run() if isinstance(quad, (q.If, q.Terminator)) else run
        match quad:
            case q.If(label=label, sense=sense):
                run.exits, run.default = {sense: labelled[label]}, following
            case q.Branch(then=then, otherwise=otherwise):
                run.exits, run.default = {True: labelled[then]}, labelled[otherwise]
            case q.Goto(label):
                run.default = labelled[label]
            case q.Switch(_, cases, default):
                run.exits, run.default = (
                    {case.value: labelled[case.label] for case in cases},
                    labelled[default],
                )
            case q.JumpTable(_, labels):
                run.exits, run.default = (
                    {n: labelled[label] for n, label in enumerate(labels)},
                    _off_table(quad),
                )
        run = following
    return first


def _off_table(table: q.JumpTable) -> _Run:
    run = _Run()
    run.quads, run.steps, run.count = [table], [failing(Trap("the index of a jump table is out of range"))], 1
    return run


def _step_maker(routine: q.Routine, steps: Steps, calls: Calls) -> Callable[[q.Quad], Step]:
    trace = calls.process.settings.trace
    if trace is None:
        return steps.step
    from languages.quads.text.printer import Printer

    printer = Printer(calls.addresses)
    printer.enter(routine)

    def traced(quad: q.Quad) -> Step:
        step, target = steps.step(quad), defined(quad)
        text = f"{routine.name}: " + printer.quad(quad).replace("\n", "; ")
        shown = steps.cell(target) if target and not isinstance(quad, q.Call) else None

        def traced_step(frame: Frame) -> object:
            if shown is None:
                trace(text)
                return step(frame)
            step(frame)
            return trace(f"{text:<40} // {frame[shown]}")

        return traced_step

    return traced
