"""Join the files into one program, in which every name has one definition.

    a.c: inline int f(void) {...}  int main(void) {...}      b.c: int f(void) {...}   →   b.c's f, main

`resolve` has already kept each file's `static` names apart. A `weak` or `inline` definition gives way
to an ordinary one, and an `inline` one is kept only if it is used. What no file defines must come from
the C library, if the program is to run.
"""

from languages.c import typed as c
from languages.c.typed.building import ORDINARY, precedence
from languages.c.types import Function, source_name
from languages.runtime.library import LIBRARY_FUNCTIONS, LIBRARY_NAMES
from nanopass import Pass, Position, define_pass, did_you_mean, error, find


def linker(complete: bool = False) -> Pass:
    """The `link` pass. A `complete` program must define `main` and all that it uses."""

    @define_pass(c.EvaluatedC, c.LinkedC, traverse=False)
    def link(files: c.Units) -> c.Program:
        """Join the files into one program, in which every name has one definition."""
        program = c.Program(files.layouts, _without_unused_inline(_choose_definitions(files.definitions)))
        if complete:
            _require_main(program, Position(files.units[0].file, 1, 1) if files.units else None)
            _require_definitions(program)
        return program

    return link


def _choose_definitions(definitions: tuple[c.Definition, ...]) -> dict[str, c.Definition]:
    chosen: dict[str, c.Definition] = {}
    for definition in definitions:
        earlier = chosen.get(definition.name)
        if earlier is None or precedence(definition) > precedence(earlier):
            chosen[definition.name] = definition
        elif precedence(definition) == ORDINARY:
            place = f" (see {earlier.pos})" if earlier.pos else ""
            error(f"'{source_name(definition.name)}' is defined in two files{place}", definition.pos)
    return chosen


def _without_unused_inline(chosen: dict[str, c.Definition]) -> tuple[c.Definition, ...]:
    unused = {name for name, definition in chosen.items() if definition.linkage == "inline"}
    pending = [definition for name, definition in chosen.items() if name not in unused]
    while pending and unused:
        for use in find(pending.pop(), c.Global):
            if use.name in unused:
                unused.remove(use.name)
                pending.append(chosen[use.name])
    kept = [definition for name, definition in chosen.items() if name not in unused]
    return tuple([_settled(each) for each in kept])


def _settled(definition: c.Definition) -> c.Definition:
    if definition.linkage == "inline":
        return definition.replace(linkage="internal")
    return definition.replace(linkage="external") if definition.linkage == "weak" else definition


def _require_main(program: c.Program, start: Position | None) -> None:
    main = next((each for each in program.definitions if each.name == "main"), None)
    if not isinstance(main, c.FunctionDefinition) or main.linkage != "external":
        error("the program has no function 'main' to start at", main.pos if main else start)


def _require_definitions(program: c.Program) -> None:
    defined = {definition.name: definition for definition in find(program, c.Definition)}
    reported = set()
    for use in find(program, c.Global):
        if use.name not in reported and (problem := _problem_with(use, defined)):
            error(f"'{source_name(use.name)}' {problem}", use.pos)
            reported.add(use.name)


def _problem_with(use: c.Global, defined: dict[str, c.Definition]) -> str | None:
    as_function = isinstance(use.type, Function)
    if use.name in defined:
        agrees = as_function == isinstance(defined[use.name], c.FunctionDefinition)
        return None if agrees else "is a function in one file and a variable in another"
    if use.name in LIBRARY_NAMES:
        agrees = as_function == (use.name in LIBRARY_FUNCTIONS)
        return None if agrees else f"is a {'variable' if as_function else 'function'} in the C library"
    name = source_name(use.name)
    others = {*map(source_name, defined), *LIBRARY_NAMES} - {name}
    return "is defined in none of the files, nor in the C library" + did_you_mean(name, others)
