"""Declarations, initialisers and function definitions (C11 6.7, 6.7.9, 6.9)."""

from typing import NamedTuple

from languages.c import syntax as c
from languages.c.grammar.builder import add_list, grammar
from languages.c.grammar.scopes import TypedefScopes
from languages.c.tokens import Token
from languages.c.tokens.constants import unquote
from nanopass import error, find

add = grammar.add
Attributes = tuple[c.Attribute, ...]


class _Unfinished(NamedTuple):
    """A declaration so far. It travels on the parser's stack, so that declarations can nest."""

    specifiers: c.Specifiers
    declarators: list[c.InitDeclarator]


# A name is in scope as soon as its declarator ends: in `int T = sizeof(T), a[T];` each T is the int.
@grammar.rule("declared -> declarators ',' attributes declarator attributes", context=True)
def _declare(
    scopes: TypedefScopes,
    so_far: _Unfinished,
    before: Attributes,
    declarator: c.Declarator,
    after: Attributes,
) -> _Unfinished:
    scopes.declare(c.declared_name(declarator), "typedef" in so_far.specifiers)
    so_far.declarators.append(c.InitDeclarator(declarator, None, before + after, pos=declarator.pos))
    return so_far


@grammar.rule("declared -> specifiers declarator trailing_attributes", context=True)
def _declare_first(
    scopes: TypedefScopes, specifiers: c.Specifiers, declarator: c.Declarator, attributes: Attributes
) -> _Unfinished:
    return _declare(scopes, _Unfinished(specifiers, []), (), declarator, attributes)


@grammar.rule("declarators -> declared '=' initializer")
def _initialize(so_far: _Unfinished, initializer: c.Expression | c.InitializerList) -> _Unfinished:
    last = so_far.declarators[-1]
    so_far.declarators[-1] = c.InitDeclarator(last.declarator, initializer, last.attributes, pos=last.pos)
    return so_far


add("trailing_attributes -> ε", tuple)
add("trailing_attributes -> attribute_group attributes", lambda first, rest: first + rest)
add("declarators -> declared")
add("declaration -> declarators ';'", lambda whole: c.Declaration(whole.specifiers, tuple(whole.declarators)))
add("declaration -> specifiers ';'", lambda specifiers: c.Declaration(specifiers, ()))


@grammar.rule("static_assert -> '_Static_assert' '(' conditional (',' string+)? ')' ';'")
def _static_assert(test: c.Expression, message: tuple[Token, ...] | None) -> c.StaticAssert:
    return c.StaticAssert(test, "".join([unquote(token, "replace") for token in message or ()]))


# Initialisers

add("initializer -> assignment | initializer_list")
add("initializer_list -> '{' '}'", lambda: c.InitializerList(()))
add("initializer_list -> '{' damaged '}' | '{' damaged %prec yielding", lambda _: c.InitializerList(()))
add(
    "initializer_list -> '{' elements '}' | '{' elements ',' '}'",
    lambda elements: c.InitializerList(tuple(elements)),
)
add_list("elements", "element")
add("element -> initializer")
add("element -> designator+ '=' initializer", c.Designated)
# GNU's old spelling of `.name = value`.
add("element -> identifier ':' initializer", lambda name, value: c.Designated((c.AtMember(name),), value))
add("designator -> '.' identifier", c.AtMember)
add("designator -> '[' conditional ('...' conditional)? ']'", c.AtIndex)

# Function definitions


class _Heading(NamedTuple):
    specifiers: c.Specifiers
    declarator: c.Declarator
    scope: int


@grammar.rule("heading -> specifiers declarator %prec yielding", context=True)
def _heading(scopes: TypedefScopes, specifiers: c.Specifiers, declarator: c.Declarator) -> _Heading:
    """The scope of the parameters was closed with their list. Open it again for the body."""
    scope = scopes.open_scope()
    _, function = c.innermost(declarator)
    for parameter in function.parameters if isinstance(function, c.FunctionOf) else ():
        scopes.declare(c.declared_name(parameter.declarator), is_typedef=False)
        for enumerator in find(parameter, c.Enumerator):
            scopes.declare(enumerator.name, is_typedef=False)
    return _Heading(specifiers, declarator, scope)


@grammar.rule("function -> heading declaration* block", context=True)
def _function(
    scopes: TypedefScopes, heading: _Heading, declarations: tuple[c.Declaration, ...], body: c.Block
) -> c.FunctionDefinition:
    scopes.close_scope(heading.scope)
    if not isinstance(c.innermost(heading.declarator)[1], c.FunctionOf | c.OldStyleFunctionOf):
        name = c.declared_name(heading.declarator)
        error(f"'{name}' has a body but no parameter list; expected '(', '=' or ';'", heading.declarator.pos)
    return c.FunctionDefinition(heading.specifiers, heading.declarator, declarations, body)


# Outside functions the specifiers may be missing altogether, as in `main() {}`.
add("no_specifiers -> ε %prec yielding", tuple)
add("heading -> no_specifiers declarator %prec yielding", _heading, context=True)
add(
    "bare_declaration -> no_specifiers bare_declarators ';'",
    lambda specifiers, declarators: c.Declaration(specifiers, tuple(declarators)),
)
add_list("bare_declarators", "bare_declarator")
add("bare_declarator -> declarator ('=' initializer)?", c.InitDeclarator)

add("external -> declaration | bare_declaration | function | static_assert | ';' | damaged")
add("unit -> external*", lambda items: tuple([item for item in items if item]))
