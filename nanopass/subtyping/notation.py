"""Reads types as the course writes them: `struct {int info; A *next}`, `{int a; R(S) f}`, `int[1..9]`."""

from collections.abc import Collection
from functools import cache
from typing import cast

from nanopass.lexing import Scanner, Token, TokenRule, literals
from nanopass.parsing import GrammarBuilder, LRParser
from nanopass.subtyping.types import Array, Function, Member, Named, Pointer, Primitive, Record, Type

PRIMITIVES = ("int", "float", "double", "real", "bool", "char", "void")


def read_type(text: str, primitives: Collection[str] = PRIMITIVES) -> Type:
    """The type that `text` spells. A name that is not among the `primitives` is `Named`."""
    scanner, parser = _reader()
    return cast(Type, parser.parse(scanner.scan(text, "<type>"), context=primitives))


@cache
def _reader() -> tuple[Scanner, LRParser]:
    scanner = Scanner(
        [
            *literals("struct", "{", "}", "(", ")", "[", "]", "..", ";", ",", "*"),
            TokenRule("name", "[A-Za-z_][A-Za-z_0-9]*"),
            TokenRule("number", "-?[0-9]{1,30}"),
            TokenRule("space", "[ \t\r\n]+", skip=True),
        ]
    )
    grammar = GrammarBuilder()

    @grammar.rule("type -> name", context=True)
    def _name(primitives: Collection[str], name: Token) -> Type:
        return Primitive(name.text) if name.text in primitives else Named(name.text)

    grammar.add("type -> type '*'", Pointer)
    grammar.add("type -> type '(' types ')'", lambda result, parameters: Function(parameters, result))
    grammar.add("type -> type '[' bound '..' bound ']'", Array)
    grammar.add("type -> 'struct' '{' members '}' | '{' members '}'", Record)
    grammar.add("types -> ε", tuple)
    grammar.add("types -> type (',' type)*", lambda first, others: (first, *others))
    grammar.add("members -> ε", tuple)
    grammar.add("members -> member (';' members)?", lambda first, others: (first, *(others or ())))
    grammar.add("member -> type name", lambda kind, name: Member(name.text, kind))
    grammar.add("bound -> number", lambda number: int(number.text))
    grammar.describe("type", "a type")
    return scanner, LRParser(grammar.build())
