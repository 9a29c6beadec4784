"""Declaration specifiers (C11 6.7.1-5), with structs, enumerations and GNU's attributes.

Any specifier is accepted wherever some are; the type checker says which do not belong together.
"""

from languages.c import syntax as c
from languages.c.grammar.builder import add_list, append, grammar
from languages.c.grammar.scopes import TypedefScopes
from languages.c.tokens import Token
from languages.c.tokens.constants import decode_number
from nanopass import warning

add = grammar.add
Attributes = tuple[c.Attribute, ...]
Members = list[c.MemberDeclaration | c.StaticAssert | None]


def _keywords(words: str) -> str:
    return " | ".join(f"!'{word}'" for word in words.split())


def _one_keyword(token: Token) -> tuple[str]:
    return (token.kind,)


def _join(first: c.Specifiers, second: c.Specifiers) -> c.Specifiers:
    return first + second


# Each of these is a tuple. Once the list is `typed`, a typedef name ends it: `int T;` declares T anew.
add("specifiers -> typed %prec yielding | untyped %prec yielding")
add("untyped -> modifier")
add("untyped -> untyped modifier", _join)
add("typed -> type | named_type")
add("typed -> untyped type | untyped named_type | typed type | typed modifier", _join)

add("named_type -> typedef_name", lambda name: (c.TypedefName(name.text),))
add("type -> " + _keywords("void _Bool char short int long float double signed unsigned"), _one_keyword)
add("type -> struct | enumeration", lambda specifier: (specifier,))
add("type -> 'typeof' '(' expression ')' | 'typeof' '(' type_name ')'", lambda operand: (c.Typeof(operand),))

add("qualifier -> " + _keywords("const volatile restrict"), _one_keyword)
add("modifier -> qualifier | attribute_group")
add("modifier -> " + _keywords("typedef extern static auto register inline _Noreturn"), _one_keyword)
add(
    "modifier -> '_Alignas' '(' conditional ')' | '_Alignas' '(' type_name ')'",
    lambda operand: (c.Alignas(operand),),
)

# Attributes

add("attributes -> ε", tuple)
add("attributes -> attributes attribute_group", _join)
add(
    "attribute_group -> '__attribute__' '(' '(' attribute? (',' attribute?)* ')' ')'",
    lambda first, rest: tuple([attribute for attribute in (first, *rest) if attribute]),
)
add("attribute_name -> identifier")
add("attribute_name -> !'const'", lambda token: token.kind)
add("attribute_arguments -> '(' arguments? ')' | '(' typedef_name ')'")


@grammar.rule("attribute -> attribute_name attribute_arguments?")
def _attribute(name: str, arguments: list[c.Expression] | Token | None) -> c.Attribute:
    name = name.removeprefix("__").removesuffix("__")
    return c.Attribute(name, tuple(arguments) if name == "aligned" and isinstance(arguments, list) else ())


# Structs and unions

add("struct_keyword -> !'struct' | !'union'", lambda token: token.kind)
add("struct_attributes -> attributes")
add("struct -> struct_keyword struct_attributes identifier", lambda word, _, tag: c.StructOrUnion(word, tag))


@grammar.rule("struct_attributes -> packing attributes")
def _packing(pragma: Token, attributes: Attributes) -> Attributes:
    """The parse pass puts this token in while a `#pragma pack` holds."""
    return c.Attribute("pack", (decode_number(pragma),)), *attributes


@grammar.rule("struct -> struct_keyword struct_attributes identifier? struct_body attributes %prec yielding")
def _struct(
    keyword: c.StructKeyword,
    before: Attributes,
    tag: str | None,
    members: Members,
    after: Attributes,
) -> c.StructOrUnion:
    return c.StructOrUnion(keyword, tag, tuple([m for m in members if m]), before + after)


@grammar.rule("struct_body -> '{' members specifiers @member_declarators '}'")
def _without_last_semicolon(
    members: Members, specifiers: c.Specifiers, declarators: list[c.MemberDeclarator]
) -> Members:
    warning("expected ';' after the last member")
    return [*members, c.MemberDeclaration(specifiers, tuple(declarators))]


add("struct_body -> '{' members '}'")
add("members -> ε", list)
add("members -> members member", append)
add("member -> static_assert | ';' | damaged")
add("member -> specifiers ';'", lambda specifiers: c.MemberDeclaration(specifiers, ()))
add(
    "member -> specifiers member_declarators ';'",
    lambda specifiers, declarators: c.MemberDeclaration(specifiers, tuple(declarators)),
)
add_list("member_declarators", "member_declarator")
add("member_declarator -> declarator (':' conditional)? attributes", c.MemberDeclarator)
add(
    "member_declarator -> ':' conditional attributes",
    lambda width, attributes: c.MemberDeclarator(c.Unnamed(), width, attributes),
)

# Enumerations

add("enumeration -> 'enum' attributes identifier", lambda _, tag: c.Enumeration(tag))
add(
    "enumeration -> 'enum' attributes identifier? enumeration_body attributes %prec yielding",
    lambda before, tag, enumerators, after: c.Enumeration(tag, enumerators, before + after),
)
add("enumeration_body -> '{' enumerators '}' | '{' enumerators ',' '}'", tuple)
add("enumeration_body -> '{' damaged '}'", lambda _: ())
add_list("enumerators", "enumerator")


@grammar.rule("enumerator -> identifier attributes ('=' conditional)?", context=True)
def _enumerator(scopes: TypedefScopes, name: str, _: Attributes, value: c.Expression | None) -> c.Enumerator:
    scopes.declare(name, is_typedef=False)
    return c.Enumerator(name, value)
