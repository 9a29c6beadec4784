"""The reference interpreter: what a typed C program means. It shares no code with any pass.

Each function is turned, on its first call, into a graph of statements whose expressions are Python
closures (`code`). `places`, `expressions` and `statements` say what each production does.
"""

from functools import partial

from languages.c import typed as c
from languages.c.interpreter.functions import prepare
from languages.c.interpreter.places import address, initialise
from languages.c.interpreter.scope import Image, Scope
from languages.c.typed.building import ORDINARY, precedence
from languages.c.types import scalar_of, source_name
from languages.runtime.calls import Calls
from languages.runtime.linking import require_definitions, require_main
from nanopass import Outcome, Position, RunSettings, Trap, find

__all__ = ["run"]


def run(program: c.Units | c.Program, settings: RunSettings) -> Outcome:
    """Run `main`. A step is a statement or a test."""
    calls = Calls(settings)
    return calls.run(lambda: _load(program, Image(calls, c.layouts_of(program), {})))


def _load(program: c.Units | c.Program, image: Image) -> None:
    definitions = [
        *_chosen(program.definitions),
        *[local.definition for local in find(program, c.StaticLocal)],
    ]
    _require_complete(program, definitions)
    variables = [each for each in definitions if isinstance(each, (c.Variable, c.Data))]
    for definition in definitions:
        if isinstance(definition, c.FunctionDefinition):
            image.calls.define(definition.name, partial(prepare, definition, image))
    for variable in variables:
        try:
            image.calls.addresses[variable.name] = image.calls.process.memory.reserve(
                variable.size, variable.alignment
            )
        except Trap as trap:
            trap.position = variable.pos
            raise
    for variable in variables:
        _fill(variable, Scope(image))


def _require_complete(program: c.Units | c.Program, definitions: list[c.Definition]) -> None:
    """As in `link`, what only an `inline` function uses is not missed until that is needed."""
    start = Position(program.units[0].file, 1, 1) if isinstance(program, c.Units) and program.units else None
    functions = {each.name for each in definitions if isinstance(each, c.FunctionDefinition)}
    require_main(functions, start or program.pos)
    defined = {each.name for each in definitions}
    uses = [use for each in definitions if each.linkage != "inline" for use in find(each, c.Global)]
    require_definitions([(source_name(use.name), use.pos) for use in uses if use.name not in defined], ())


def _chosen(definitions: tuple[c.Definition, ...]) -> list[c.Definition]:
    """One definition for each name, as `link` would choose it."""
    chosen: dict[str, c.Definition] = {}
    for each in sorted(definitions, key=precedence, reverse=True):
        if chosen.setdefault(each.name, each) is not each and precedence(each) == ORDINARY:
            raise Trap(f"'{source_name(each.name)}' is defined in two files", each.pos)
    return list(chosen.values())


def _fill(variable: c.Variable | c.Data, scope: Scope) -> None:
    start, memory = scope.calls.addresses[variable.name], scope.memory
    if isinstance(variable, c.Variable):
        scope.closure(initialise(scope.constant(start), variable.entries, 0, scope))(scope.template)
        return
    for datum in variable.data:
        match datum:
            case c.NumberDatum(offset, constant):
                memory.store(scalar_of(constant.type), start + offset, constant.value)
            case c.BytesDatum(offset, data):
                memory.write(start + offset, data)
            case c.AddressDatum(offset, base, addend):
                memory.store(
                    "i64", start + offset, scope.closure(address(base, scope))(scope.template) + addend
                )
