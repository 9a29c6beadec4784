"""Unique names that stay as close as they can to the ones that the user chose."""

from collections import Counter
from collections.abc import Container

from languages.c import syntax as s
from nanopass import find

FUNCTION_DECLARATORS = (s.FunctionOf, s.OldStyleFunctionOf)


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
    names = {enumerator.name for enumerator in find(unit, s.Enumerator)}
    sharing = {"extern"}  # and typedef names of function types: they make a block's name global
    for item in unit.items:
        for node in find(item, s.FunctionDefinition, s.Declaration, s.Call):
            if isinstance(node, s.FunctionDefinition):
                names.add(s.declared_name(node.declarator))
            elif isinstance(node, s.Declaration):
                shared = node is item or not sharing.isdisjoint(map(_word, node.specifiers))
                for declared in node.declarators:
                    is_function = isinstance(s.innermost(declared.declarator)[1], FUNCTION_DECLARATORS)
                    if shared or is_function:
                        names.add(s.declared_name(declared.declarator))
                    if is_function and "typedef" in node.specifiers:
                        sharing.add(s.declared_name(declared.declarator))
            elif isinstance(node.function, s.Identifier):  # a call may declare its function
                names.add(node.function.name)
    return names


def _word(specifier: s.Specifier | str) -> str:
    if isinstance(specifier, s.TypedefName):
        return specifier.name
    return specifier if isinstance(specifier, str) else ""
