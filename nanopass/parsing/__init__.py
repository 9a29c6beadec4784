"""Grammars and the parsers generated from them."""

from nanopass.parsing.builder import GrammarBuilder
from nanopass.parsing.grammar import Grammar, GrammarError, Production, TokenLike
from nanopass.parsing.lr.parser import LRParser
from nanopass.parsing.syntax_errors import SyntaxProblem

__all__ = [
    "Grammar",
    "GrammarBuilder",
    "GrammarError",
    "LRParser",
    "Production",
    "SyntaxProblem",
    "TokenLike",
]
