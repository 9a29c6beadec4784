"""The LALR(1) grammar of C11, with the actions that build a `ParsedC` tree."""

from languages.c.grammar import declarations, declarators, expressions, specifiers, statements  # noqa: F401
from languages.c.grammar.builder import grammar as _builder
from languages.c.grammar.scopes import TypedefScopes
from nanopass.parsing import LRParser

__all__ = ["GRAMMAR", "PARSER", "TypedefScopes"]

GRAMMAR = _builder.build()
PARSER = LRParser(GRAMMAR)
