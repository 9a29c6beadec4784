"""The meaning of quads, as a list or as a flow graph. A step is a quad; labels are free."""

from dataclasses import replace
from functools import partial

from languages.quads import nodes as q
from languages.quads.arrays import Arrays
from languages.quads.interpreter.function import prepare
from languages.runtime.arithmetic import Numeric
from languages.runtime.calls import Calls
from languages.runtime.linking import require_definitions, require_main
from nanopass import Outcome, RunSettings, find

__all__ = ["run"]


def run(program: q.Program, settings: RunSettings, *, packed: bool = False) -> Outcome:
    """Run `main`. What its `Output`s show is in the outcome's `values`.

    In a `packed` program, a variadic call already passes the address of its unnamed arguments.
    """
    _require_complete(program)
    calls, arrays = Calls(settings, packed), Arrays(program.globals)
    outputs: dict[str, Numeric] = {}

    def load() -> None:
        memory = calls.process.memory
        for routine in program.functions:
            calls.define(routine.name, partial(prepare, routine, calls, outputs))
        for item in program.globals:
            calls.addresses[item.name] = memory.reserve(item.size, item.alignment)
        for item in program.globals:
            for datum in item.data:
                at = calls.addresses[item.name] + datum.offset
                match datum:
                    case q.Number(value=constant):
                        memory.store(constant.type, at, constant.value)
                    case q.Bytes(value=data):
                        memory.write(at, data)
                    case q.Pointer(name=name, addend=addend):
                        memory.store("i64", at, calls.address_of(name) + addend)
        arrays.start(memory, calls.addresses, settings.inputs)

    outcome = calls.run(load, outputs)
    return replace(outcome, values={**outcome.values, **arrays.changes()})


def _require_complete(program: q.Program) -> None:
    functions = [routine.name for routine in program.functions]
    require_main(functions, program.pos)
    uses = [(pointer.name, pointer.pos) for pointer in find(program, q.Pointer)]
    for routine in program.functions:
        slots = {slot.name for slot in routine.slots}
        uses += [
            (use.name, use.pos or routine.pos) for use in find(routine, q.Address) if use.name not in slots
        ]
    require_definitions(uses, [*functions, *[item.name for item in program.globals]])
