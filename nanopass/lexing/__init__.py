"""Scanners generated from regular definitions, and each construction behind them.

- To scan: `Scanner`, `TokenRule`, `literals`, `Token`.
- To study: `read_regex`, then `thompson` or `berry_sethi` (with its `positions`), `powerset` or `LazyDFA`,
  and `minimise`. Each gives an `Automaton` over `CharSet`s, which `accepts` runs.
"""

from typing import TYPE_CHECKING

from nanopass.automata.lazy_exports import lazy_exports
from nanopass.lexing.scanner import Scanner
from nanopass.lexing.tokens import Token, TokenRule, literals

if TYPE_CHECKING:
    from nanopass.automata.automaton import Automaton, LimitError
    from nanopass.lexing.charset import CharSet
    from nanopass.lexing.hopcroft import minimise
    from nanopass.lexing.position_nfa import berry_sethi, positions
    from nanopass.lexing.regex import read_regex
    from nanopass.lexing.subsets import LazyDFA, accepts, powerset
    from nanopass.lexing.thompson_nfa import thompson
else:
    __getattr__ = lazy_exports(
        __name__,
        {
            "nanopass.automata.automaton": ["Automaton", "LimitError"],
            ".charset": ["CharSet"],
            ".hopcroft": ["minimise"],
            ".position_nfa": ["berry_sethi", "positions"],
            ".regex": ["read_regex"],
            ".subsets": ["LazyDFA", "accepts", "powerset"],
            ".thompson_nfa": ["thompson"],
        },
    )

__all__ = [
    "Automaton",
    "CharSet",
    "LazyDFA",
    "LimitError",
    "Scanner",
    "Token",
    "TokenRule",
    "accepts",
    "berry_sethi",
    "literals",
    "minimise",
    "positions",
    "powerset",
    "read_regex",
    "thompson",
]
