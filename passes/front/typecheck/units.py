"""Whole files. Each has its own declarations; struct layouts are gathered for the program."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import Function, source_name
from nanopass import find, warning
from passes.front.typecheck.context import Context, Shared
from passes.front.typecheck.linkage import define_tentative
from passes.front.typecheck.statements import check_items


def check_program(program: s.Program) -> c.Units:
    functions = [
        item for unit in program.units for item in unit.items if isinstance(item, s.FunctionDefinition)
    ]
    shared = Shared(frozenset([s.declared_name(function.declarator) for function in functions]))
    units = tuple([_check_unit(unit, Context(shared)) for unit in program.units])
    return c.Units(tuple(shared.layouts.values()), units)


def _check_unit(unit: s.TranslationUnit, context: Context) -> c.Unit:
    for item in unit.items:
        check_items((item,), context)
        context.local_typedefs.clear()
    define_tentative(context)
    definitions = [_with_final_linkage(definition, context) for definition in context.definitions]
    _warn_of_missing_statics(context)
    return c.Unit(unit.file, tuple(definitions), pos=unit.pos)


def _warn_of_missing_statics(context: Context) -> None:
    missing = {
        name for name, each in context.linkables.items() if each.linkage == "internal" and not each.definition
    }
    for definition in context.definitions if missing and not context.mistakes else ():
        for use in find(definition, c.Global):
            if use.name in missing and isinstance(use.type, Function):
                warning(f"the static function '{source_name(use.name)}' is used but never defined", use.pos)
                missing.remove(use.name)


def _with_final_linkage(definition: c.Definition, context: Context) -> c.Definition:
    """A declaration after an `inline` definition can still make it the external one, or any `weak`."""
    if definition.name in context.linkables and context.linkables[definition.name].weak:
        return definition.replace(linkage="weak")
    if definition.linkage == "inline":
        return definition.replace(linkage=context.linkables[definition.name].linkage)
    return definition
