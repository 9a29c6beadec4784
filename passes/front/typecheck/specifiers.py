"""Declaration specifiers: `static const unsigned long` and the like (C11 6.7.1 to 6.7.5)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, get_args

from languages.c import syntax as s
from languages.c import types
from languages.c.types import INT, Array, Function, Pointer, Type, qualified, source_name
from nanopass import warning
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.dispatch import check_expression, specified_type
from passes.front.typecheck.values import check_integer_constant

MAX_ALIGNMENT = 4096

_SPELLINGS = {
    types.VOID: "void",
    types.BOOL: "_Bool",
    types.CHAR: "char",
    types.SCHAR: "signed char",
    types.UCHAR: "unsigned char",
    types.SHORT: "short, signed short, short int, signed short int",
    types.USHORT: "unsigned short, unsigned short int",
    types.INT: "int, signed, signed int",
    types.UINT: "unsigned, unsigned int",
    types.LONG: "long, signed long, long int, signed long int",
    types.ULONG: "unsigned long, unsigned long int",
    types.LONG_LONG: "long long, signed long long, long long int, signed long long int",
    types.ULONG_LONG: "unsigned long long, unsigned long long int",
    types.FLOAT: "float",
    types.DOUBLE: "double",
    types.LONG_DOUBLE: "long double",
}
_BASIC_TYPES = {
    tuple(sorted(words.split())): type
    for type, spellings in _SPELLINGS.items()
    for words in spellings.split(",")
}
_TYPE_WORDS = frozenset(get_args(s.BasicType))
_STORAGE_CLASSES = frozenset(get_args(s.StorageClass))


class Specified(NamedTuple):
    """What a list of specifiers says."""

    type: Type
    storage: str | None
    inline: bool
    no_return: bool
    alignas: int  # from `_Alignas`, which is stricter than the attribute about where it may stand
    attributes: tuple[s.Attribute, ...]
    typedef_aligned: int  # comes with the type, so it is lost on a pointer to it

    @property
    def beyond_type(self) -> str | None:
        """A keyword that only a full declaration may have, unlike a member or a cast."""
        return self.storage or ("inline" if self.inline else "_Noreturn" if self.no_return else None)


_LONE_WORDS = {word: Specified(_BASIC_TYPES[word,], None, False, False, 0, (), 0) for word in _TYPE_WORDS}


def check_specifiers(specifiers: s.Specifiers, context: Context) -> Specified:
    """Sort the specifiers, which may come in any order, and check that they go together."""
    if len(specifiers) == 1 and isinstance(specifiers[0], str) and specifiers[0] in _LONE_WORDS:
        return _LONE_WORDS[specifiers[0]]
    words, storage, named, attributes, alignas, typedef_aligned = [], [], [], [], 0, 0
    for specifier in specifiers:
        if isinstance(specifier, str):
            if specifier in _TYPE_WORDS:
                words.append(specifier)
            elif specifier in _STORAGE_CLASSES:
                storage.append(specifier)
        elif isinstance(specifier, s.TypedefName):
            symbol = context.lookup(specifier.name)
            if symbol.kind != "typedef":
                fail(f"'{source_name(specifier.name)}' is not a type", specifier.pos)
            named.append(symbol.type)
            typedef_aligned = symbol.aligned
        elif isinstance(specifier, s.Attribute):
            attributes.append(specifier)
        elif isinstance(specifier, s.Alignas):
            alignas = max(alignas, _check_alignas(specifier, context))
        else:
            named.append(specified_type(specifier, context))
    if len(storage) > 1:
        fail(f"a declaration can have only one storage class, not '{' '.join(storage)}'")
    type = _base_type(words, named)
    if "restrict" in specifiers:
        require_restrictable(type)
    type = qualified(type, "const" in specifiers, "volatile" in specifiers)
    inline, no_return = "inline" in specifiers, "_Noreturn" in specifiers
    return Specified(
        type, storage[0] if storage else None, inline, no_return, alignas, tuple(attributes), typedef_aligned
    )


def _base_type(words: Sequence[str], named: list[Type]) -> Type:
    if named:
        return named[0] if len(named) == 1 and not words else fail("a declaration can have only one type")
    if not words:
        warning("no type is given, so it is 'int'")
        return INT
    return _BASIC_TYPES.get(tuple(sorted(words))) or fail(f"'{' '.join(words)}' is not a type")


def require_restrictable(type: Type) -> None:
    while isinstance(type, Array):
        type = type.element
    if not isinstance(type, Pointer) or isinstance(type.target, Function):
        fail("only a pointer to an object can be 'restrict'")


def _check_alignas(node: s.Alignas, context: Context) -> int:
    if isinstance(node.operand, s.Expression):
        return _check_alignment(node.operand, context)
    return context.evaluator.integer(check_expression(s.Alignof(node.operand), context)) or 0


def attribute_value(name: str, attributes: Iterable[s.Attribute], context: Context) -> int:
    """The greatest alignment that an `aligned` or `pack` attribute gives, or 0 if there is none."""
    values = [
        _check_alignment(attribute.arguments[0], context) if attribute.arguments else 16
        for attribute in attributes
        if attribute.name == name
    ]
    return max(values, default=0)


def _check_alignment(node: s.Expression, context: Context) -> int:
    alignment = check_integer_constant(node, context, "an alignment")
    if alignment < 0 or alignment.bit_count() > 1:
        fail(f"an alignment must be a power of 2, not {alignment}", node.pos)
    if alignment > MAX_ALIGNMENT:
        fail(f"an alignment of {alignment} is over the limit of {MAX_ALIGNMENT}", node.pos)
    return alignment
