"""Grammars, their analyses and transformations, and the parsers generated from them.

- Write a `Grammar` with a `GrammarBuilder`, or get one from `read_grammar`; `write_yacc` exports it.
- Parse with an `LRParser` or an `LLParser`, or generate `recursive_descent`. `with_trees` makes any of
  the first two build a `ParseTree`.
- Analyse with `SymbolSets`, `useless_symbols`, `classify`, `LRTable`, `LLTable`, `explain_conflicts`,
  and `trace` (for which `read_sentence` makes tokens).
- Transform with `remove_useless`, `remove_left_recursion`, `left_factor` and `lr2_to_lr1`.
"""

from typing import TYPE_CHECKING

from nanopass.automata.lazy_exports import lazy_exports
from nanopass.parsing.builder import GrammarBuilder
from nanopass.parsing.grammar import END, Grammar, GrammarError, Production, TokenLike
from nanopass.parsing.lr.parser import LRParser
from nanopass.parsing.syntax_errors import SyntaxProblem

if TYPE_CHECKING:
    from nanopass.automata.automaton import LimitError
    from nanopass.parsing.classes import classify
    from nanopass.parsing.conflicts import Explanation, explain_conflicts
    from nanopass.parsing.ll.descent import recursive_descent
    from nanopass.parsing.ll.parser import LLParser
    from nanopass.parsing.ll.table import LLTable
    from nanopass.parsing.lr.table import LRTable
    from nanopass.parsing.reading import read_grammar, read_sentence
    from nanopass.parsing.sets import SymbolSets
    from nanopass.parsing.tracing import Trace, trace
    from nanopass.parsing.transforms.left_factoring import left_factor
    from nanopass.parsing.transforms.left_recursion import remove_left_recursion
    from nanopass.parsing.transforms.right_context import lr2_to_lr1
    from nanopass.parsing.trees import ParseTree, with_trees
    from nanopass.parsing.useless import remove_useless, useless_symbols
    from nanopass.parsing.yacc.writer import write_yacc
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "nanopass.automata.automaton": ["LimitError"],
            ".classes": ["classify"],
            ".conflicts": ["Explanation", "explain_conflicts"],
            ".ll.descent": ["recursive_descent"],
            ".ll.parser": ["LLParser"],
            ".ll.table": ["LLTable"],
            ".lr.table": ["LRTable"],
            ".reading": ["read_grammar", "read_sentence"],
            ".sets": ["SymbolSets"],
            ".tracing": ["Trace", "trace"],
            ".transforms.left_factoring": ["left_factor"],
            ".transforms.left_recursion": ["remove_left_recursion"],
            ".transforms.right_context": ["lr2_to_lr1"],
            ".trees": ["ParseTree", "with_trees"],
            ".useless": ["remove_useless", "useless_symbols"],
            ".yacc.writer": ["write_yacc"],
        },
    )

__all__ = [
    "END",
    "Explanation",
    "Grammar",
    "GrammarBuilder",
    "GrammarError",
    "LLParser",
    "LLTable",
    "LRParser",
    "LRTable",
    "LimitError",
    "ParseTree",
    "Production",
    "SymbolSets",
    "SyntaxProblem",
    "TokenLike",
    "Trace",
    "classify",
    "explain_conflicts",
    "left_factor",
    "lr2_to_lr1",
    "read_grammar",
    "read_sentence",
    "recursive_descent",
    "remove_left_recursion",
    "remove_useless",
    "trace",
    "useless_symbols",
    "with_trees",
    "write_yacc",
]
