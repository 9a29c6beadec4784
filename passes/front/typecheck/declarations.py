"""Declarations: of typedef names, of locals, and of names with linkage (C11 6.7, 6.9.2)."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    Function,
    alignment_of,
    has_variable_size,
    is_scalar,
    is_variably_modified,
    spell,
)
from nanopass import error, located, warning
from passes.front.typecheck.alignments import check_alignment
from passes.front.typecheck.context import Abandoned, Context, Symbol, fail
from passes.front.typecheck.declarators import Declared, check_declarator, require_reusable
from passes.front.typecheck.dispatch import check_statement
from passes.front.typecheck.initializers import Initializer, check_automatic_initializer, require_small_enough
from passes.front.typecheck.linkage import declare_linked, define_linked, static_variable
from passes.front.typecheck.specifiers import Specified, check_specifiers
from passes.front.typecheck.static_locals import initial_value, without_frame
from passes.front.typecheck.values import check_integer_constant


@check_statement.case
def _static_assert(node: s.StaticAssert, context: Context) -> list[c.Stmt]:
    if not check_integer_constant(node.test, context, "the test of '_Static_assert'"):
        error(f"static assertion failed: {node.message!r}" if node.message else "static assertion failed")
    return []


@check_statement.case
def _declaration(node: s.Declaration, context: Context) -> list[c.Stmt]:
    start = len(context.lengths)
    try:
        specified = check_specifiers(node.specifiers, context)
    except Abandoned:
        for declarator in node.declarators:
            context.symbols[s.declared_name(declarator.declarator)] = Symbol("mistaken")
        raise
    if not node.declarators:
        _check_empty(node, specified, context)
    statements: list[c.Stmt] = []
    for declarator in node.declarators:
        name = s.declared_name(declarator.declarator)
        earlier = context.symbols.get(name)
        try:
            with located(declarator.pos):
                declared = check_declarator(declarator.declarator, specified.type, context)
                statements += context.take_lengths(start)
                statements += _declare(declared, declarator, specified, context)
        except Abandoned:
            # If only the initialiser was wrong, the name's uses can still be checked.
            symbol = context.symbols.get(name)
            if (
                symbol is None
                or symbol is earlier
                or not context.is_complete(symbol.type)
                or symbol.type.const
            ):
                context.symbols[name] = Symbol("mistaken")
    return statements


def _check_empty(node: s.Declaration, specified: Specified, context: Context) -> None:
    automatic = specified.storage in ("auto", "register")
    if specified.inline or specified.no_return or (automatic and not context.function):
        fail("this declares nothing")
    if not any(isinstance(specifier, (s.StructOrUnion, s.Enumeration)) for specifier in node.specifiers):
        warning("this declares nothing")
    elif specified.storage:
        warning(f"'{specified.storage}' has no effect where no name is declared")


def _declare(
    declared: Declared, node: s.InitDeclarator, specified: Specified, context: Context
) -> list[c.Stmt]:
    storage, initializer, attributes = (
        specified.storage,
        node.initializer,
        specified.attributes + node.attributes,
    )
    aligned = check_alignment(declared, specified, node.attributes, context)
    is_function = isinstance(declared.type, Function) and storage != "typedef"
    if is_variably_modified(declared.type) and (declared.linkage or not context.function):
        fail(f"{declared} needs a constant array length, as it is not a local")
    if specified.inline and not is_function:
        warning(f"{declared} is not a function, so 'inline' has no effect")
    if initializer and (is_function or storage == "typedef"):
        fail(f"{declared} is a {'function' if is_function else 'typedef name'}, and cannot be initialised")
    if storage == "typedef":
        _declare_typedef(declared, aligned, context)
        return []
    if storage in ("auto", "register") and (is_function or not context.function):
        fail(f"{declared} cannot be '{storage}', as it is not a local variable")
    if is_function and storage == "static" and context.function:
        fail(f"the function {declared} cannot be declared 'static' inside a block")
    if declared.linkage:
        if initializer and context.function:
            fail(f"{declared} is 'extern' inside a block, and cannot be initialised")
        if initializer and storage == "extern":
            warning(f"{declared} is both 'extern' and initialised")
        declare_linked(declared, specified._replace(attributes=attributes), aligned, context)
        if initializer:
            define_linked(declared, initializer, context)
        return []
    if storage != "static":
        return [_declare_automatic(declared, initializer, storage == "register", aligned, context)]
    if has_variable_size(declared.type):
        fail(f"{declared} needs a constant array length, as it is 'static'")
    context.symbols[declared.name] = Symbol("global", declared.type, aligned=aligned)
    variable = static_variable(declared, "internal", initializer, context)
    entries = tuple([without_frame(entry, str(declared), context) for entry in variable.entries])
    return [c.StaticLocal(variable.replace(entries=entries))]


def _declare_typedef(declared: Declared, aligned: int, context: Context) -> None:
    require_reusable(declared.type)
    earlier = context.symbols.get(declared.name)
    repeated = not context.function or declared.name in context.local_typedefs
    if repeated and earlier and earlier.kind == "typedef" and earlier.type != declared.type:
        fail(f"{declared} is defined as '{spell(declared.type)}', but is already '{spell(earlier.type)}'")
    context.local_typedefs.add(declared.name)
    context.symbols[declared.name] = Symbol("typedef", declared.type, aligned=aligned)


def _declare_automatic(
    declared: Declared, initializer: Initializer | None, register: bool, aligned: int, context: Context
) -> c.Stmt:
    name, type, entries = declared.name, declared.type, None
    symbol = context.symbols[name] = Symbol("register" if register else "local", type, aligned=aligned)
    if has_variable_size(type):
        if initializer:
            fail(f"{declared} is a variable-length array, and cannot be initialised")
        context.require_complete(type, str(declared))
        if max(aligned, alignment_of(type, context.layouts)) > 16:
            fail(f"{declared} is a variable-length array, and an alignment over 16 is not supported")
        return c.DeclareArray(name, type, c.size_expression(type, context.layouts))
    if initializer:
        type, entries = check_automatic_initializer(initializer, type, str(declared), context)
        initial = initial_value(entries[0], context) if type.const and is_scalar(type) else None
        context.symbols[name] = symbol._replace(type=type, initial=initial)
    else:
        context.require_complete(type, str(declared))
        require_small_enough(type, str(declared), context)
    return c.Declare(name, type, context.variable_alignment(type, aligned), entries)
