"""Names with linkage: merging their declarations, and defining them once (C11 6.2.7, 6.9.2)."""

from contextlib import suppress

from languages.c import typed as c
from languages.c.types import CHAR, INT, Array, Function, Type, Void, alignment_of, composite, size_of, spell
from nanopass import located, rewrite, warning
from passes.front.typecheck.context import Abandoned, Context, Linkable, Symbol, fail
from passes.front.typecheck.declarators import Declared
from passes.front.typecheck.initializers import (
    Initializer,
    check_initializer,
    require_small_enough,
)
from passes.front.typecheck.specifiers import Specified


def declare_linked(declared: Declared, specified: Specified, aligned: int, context: Context) -> Linkable:
    """Add what one more declaration says to what is known of the name."""
    name, type = declared.name, declared.type
    is_function = isinstance(type, Function)
    inline = is_function and specified.inline and specified.storage != "extern" and name != "main"
    linkable = context.linkables.get(name)
    if linkable is None:
        linkage = "inline" if inline else declared.linkage or "external"
        linkable = context.linkables[name] = Linkable(linkage, declared.position)
    else:
        earlier = context.lookup(name)
        type, aligned = _merged_type(declared, earlier.type, linkable), max(aligned, earlier.aligned)
        linkable.implicit = False
    if declared.linkage == "internal" and inline:
        linkable.linkage = "inline"
    elif declared.linkage == "external" and not inline and not context.function:
        linkable.linkage = "external"
    if any(attribute.name == "weak" for attribute in specified.attributes):
        if declared.linkage == "internal":
            fail(f"{declared} cannot be both 'static' and 'weak'", declared.position)
        linkable.weak = True
    linkable.tentative |= not is_function and specified.storage != "extern"
    context.symbols[name] = Symbol("global", type, aligned=aligned)
    return linkable


def _merged_type(declared: Declared, earlier: Type, linkable: Linkable) -> Type:
    type = declared.type
    if isinstance(linkable.definition, c.FunctionDefinition) and isinstance(type, Function):
        # An old-style definition is no prototype, but a later prototype must agree with it.
        earlier = linkable.definition.type if type.parameters is not None else earlier
    merged = composite(type, earlier)
    if merged:
        return merged
    place = f" (see {linkable.position})" if linkable.position else ""
    cause = "an earlier call made it" if linkable.implicit else "it is already"
    conflict = f"{declared} is declared as '{spell(type)}', but {cause} '{spell(earlier)}'{place}"
    if linkable.implicit and isinstance(type, Function):
        library_like = isinstance(earlier, Function) and earlier.result != INT
        if library_like or isinstance(type.result, Void):
            warning(conflict, declared.position)
            return type
    fail(conflict, declared.position)


def require_undefined(declared: Declared, linkable: Linkable) -> None:
    if linkable.definition:
        place = linkable.definition.pos
        fail(f"{declared} is defined twice" + (f" (see {place})" if place else ""), declared.position)


def define_linked(declared: Declared, initializer: Initializer, context: Context) -> None:
    """Define a file-scope variable."""
    linkable = context.linkables[declared.name]
    require_undefined(declared, linkable)

    def make_static(literal: c.CompoundLiteral) -> c.Expr:
        name, type = context.hidden_name("static"), literal.type
        size, alignment = size_of(type, context.layouts), alignment_of(type, context.layouts)
        context.definitions.append(c.Variable(name, "internal", type, size, alignment, literal.entries))
        return c.Global(name, type)

    variable = static_variable(declared, linkable.linkage, initializer, context)
    linkable.definition = rewrite(variable, c.CompoundLiteral, make_static)
    context.definitions.append(linkable.definition)


def static_variable(
    declared: Declared, linkage: c.Linkage, initializer: Initializer | None, context: Context
) -> c.Variable:
    """The definition of a variable that is already in the symbol table."""
    symbol = context.symbols[declared.name]
    type, reach = symbol.type, 0
    entries: tuple[c.Entry, ...] = ()
    if initializer:
        type, entries, reach = check_initializer(initializer, type, str(declared), context)
        context.symbols[declared.name] = symbol._replace(type=type)
    context.require_complete(type, str(declared))
    size = max(size_of(type, context.layouts), reach)
    require_small_enough(Array(CHAR, size), str(declared), context)
    alignment = context.variable_alignment(type, symbol.aligned)
    return c.Variable(declared.name, linkage, type, size, alignment, entries, pos=declared.position)


def define_tentative(context: Context) -> None:
    """At the end of a file, a variable that was declared without `extern` and never initialised is zero."""
    for name, linkable in context.linkables.items():
        if linkable.tentative and not linkable.definition:
            with located(linkable.position), suppress(Abandoned):
                symbol = context.lookup(name)
                declared = Declared(name, symbol.type, linkable.position)
                if isinstance(symbol.type, Array) and symbol.type.length is None:
                    warning(f"the array {declared} has no length, so it gets one element")
                    context.symbols[name] = symbol._replace(type=Array(symbol.type.element, 1))
                context.definitions.append(static_variable(declared, linkable.linkage, None, context))
