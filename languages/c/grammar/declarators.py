"""Declarators, parameters and type names (C11 6.7.6-7)."""

from languages.c import syntax as c
from languages.c.grammar.builder import add_list, grammar
from languages.c.grammar.scopes import TypedefScopes
from nanopass import error

add = grammar.add
Prototype = tuple[tuple[c.Parameter, ...], bool]  # the parameters, and whether `...` follows

add("declarator -> direct")
add("declarator -> pointer declarator", lambda qualifiers, inner: c.PointerTo(inner, qualifiers))
add("direct -> name | typedef_name", lambda name: c.Named(name.text))
add("direct -> '(' declarator ')'")
add("direct -> '(' inner_attributes declarator ')'", lambda _, declarator: declarator)
add("direct -> direct bounds", lambda inner, bounds: c.ArrayOf(inner, *bounds))
add("direct -> direct prototype", lambda inner, prototype: c.FunctionOf(inner, *prototype))
add("direct -> direct '(' ')'", c.OldStyleFunctionOf)
add("direct -> direct '(' old_parameters ')'", lambda inner, names: c.OldStyleFunctionOf(inner, tuple(names)))
add_list("old_parameters", "old_parameter")
add("old_parameter -> name", lambda name: c.Named(name.text))

add("abstract -> direct_abstract")
add("abstract -> pointer %prec yielding", lambda qualifiers: c.PointerTo(c.Unnamed(), qualifiers))
add("abstract -> pointer abstract", lambda qualifiers, inner: c.PointerTo(inner, qualifiers))
add("direct_abstract -> '(' abstract ')'")
add("direct_abstract -> bounds", lambda bounds: c.ArrayOf(c.Unnamed(), *bounds))
add("direct_abstract -> prototype", lambda prototype: c.FunctionOf(c.Unnamed(), *prototype))
add("direct_abstract -> '(' ')'", lambda: c.OldStyleFunctionOf(c.Unnamed()))
add("direct_abstract -> direct_abstract bounds", lambda inner, bounds: c.ArrayOf(inner, *bounds))
add("direct_abstract -> direct_abstract prototype", lambda inner, prototype: c.FunctionOf(inner, *prototype))
add("direct_abstract -> direct_abstract '(' ')'", c.OldStyleFunctionOf)

add("pointer -> '*'", tuple)
add("pointer -> pointer qualifier", lambda qualifiers, more: qualifiers + more)
add("pointer -> pointer inner_attributes", lambda qualifiers, _: qualifiers)

add("bounds -> '[' array_qualifiers assignment? ']'", lambda qualifiers, length: (length, qualifiers))
add("bounds -> '[' array_qualifiers '*' ']'", lambda qualifiers: ("*", qualifiers))
add(
    "bounds -> '[' array_qualifiers 'static' array_qualifiers assignment ']'",
    lambda before, after, length: (length, (*before, "static", *after)),
)
add("array_qualifiers -> ε", tuple)
add("array_qualifiers -> array_qualifiers qualifier", lambda qualifiers, more: qualifiers + more)

add("type_name -> specifiers", lambda specifiers: c.TypeName(specifiers, c.Unnamed()))
add("type_name -> specifiers abstract", c.TypeName)

add_list("parameters", "parameter")
add("parameter -> specifiers", lambda specifiers: c.Parameter(specifiers, c.Unnamed()))
add(
    "parameter -> specifiers abstract attributes", lambda specifiers, inner, _: c.Parameter(specifiers, inner)
)


@grammar.rule("inner_attributes -> attribute_group")
def _inner_attributes(attributes: tuple[c.Attribute, ...]) -> None:
    """Those inside a declarator are dropped, which would be wrong for one that changes the meaning."""
    for attribute in attributes:
        if attribute.name in ("aligned", "cleanup", "constructor", "destructor", "mode", "vector_size"):
            error(f"the attribute '{attribute.name}' is not supported inside a declarator", attribute.pos)


@grammar.rule("parameter -> specifiers declarator attributes", context=True)
def _parameter(
    scopes: TypedefScopes, specifiers: c.Specifiers, declarator: c.Declarator, _: object
) -> c.Parameter:
    scopes.declare(c.declared_name(declarator), is_typedef=False)
    return c.Parameter(specifiers, declarator)


@grammar.rule("prototype -> '(' scope parameters (',' !'...')? ')'", context=True)
def _prototype(scopes: TypedefScopes, scope: int, parameters: list[c.Parameter], dots: object) -> Prototype:
    scopes.close_scope(scope)
    return tuple(parameters), dots is not None
