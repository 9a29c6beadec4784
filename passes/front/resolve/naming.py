"""Unique names that stay as close as they can to the ones that the user chose."""

from collections import Counter
from collections.abc import Container

from languages.c import syntax as s
from nanopass import find


def innermost(declarator: s.Declarator) -> tuple[s.Declarator, s.Declarator | None]:
    """The name in a declarator, and the declarator next to it, which says what kind of thing it is."""
    around = None
    while isinstance(declarator, (s.PointerTo, s.ArrayOf, s.FunctionOf, s.OldStyleFunctionOf)):
        around, declarator = declarator, declarator.inner
    return declarator, around


class Namespace:
    """Hands out `x`, then `x.1`, `x.2` and so on. A `reserved` name always gets a suffix."""

    def __init__(self, reserved: Container[str] = ()) -> None:
        self._reserved = reserved
        self._counts: dict[str, int] = {}

    def claim(self, name: str) -> str:
        count = self._counts.get(name, int(name in self._reserved))
        self._counts[name] = count + 1
        return f"{name}.{count}" if count else name


def count_global_names(program: s.Program) -> Counter[str]:
    """For each name that may belong to a global, how many files use it so."""
    return Counter([name for unit in program.units for name in _global_names(unit)])


def _global_names(unit: s.TranslationUnit) -> set[str]:
    declarators = []
    for item in unit.items:
        if isinstance(item, s.Declaration):
            declarators += [declared.declarator for declared in item.declarators]
        elif isinstance(item, s.FunctionDefinition):
            declarators.append(item.declarator)
            for inner in find(item.body, s.Declaration):
                shared = "extern" in inner.specifiers
                declarators += [each.declarator for each in inner.declarators if shared or _is_function(each)]
    named = [innermost(declarator)[0] for declarator in declarators]
    called = [call.function for call in find(unit, s.Call)]  # a call may declare its function
    return {each.name for each in [*named, *called] if isinstance(each, (s.Named, s.Identifier))}


def _is_function(declared: s.InitDeclarator) -> bool:
    return isinstance(innermost(declared.declarator)[1], (s.FunctionOf, s.OldStyleFunctionOf))
