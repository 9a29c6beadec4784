"""Tokens, and the rules that describe them."""

import re
from typing import NamedTuple

from nanopass.position import Position

INITIAL = "initial"


class Token(NamedTuple):
    """A piece of the input. Its `kind` is a terminal of the grammar."""

    kind: str
    text: str
    pos: Position | None = None


class TokenRule(NamedTuple):
    """Text that matches `pattern` is a token of this `kind`; or it is skipped; or it is an `error`.

    The rule applies in the start states `states`. After a match the scanner may `begin` another start
    state, or `push` one and later `pop` back, as nested comments need.
    """

    kind: str
    pattern: str
    skip: bool = False
    error: str | None = None
    states: tuple[str, ...] = (INITIAL,)
    begin: str | None = None
    push: str | None = None
    pop: bool = False


def literals(*texts: str, ignore_case: bool = False, states: tuple[str, ...] = (INITIAL,)) -> list[TokenRule]:
    """A rule for each keyword or punctuation mark, whose kind is its own text."""

    def pattern(character: str) -> str:
        cases = character.lower() + character.upper()
        return f"[{cases}]" if ignore_case and len(set(cases)) == len(cases) == 2 else re.escape(character)

    return [TokenRule(text, "".join(map(pattern, text)), states=states) for text in texts]
