"""Where to go on after a syntax error, so that one slip gives one message.

The grammar's `error` productions drop the statement, member or declaration that was being read. Yacc
would resume at the first token that fits, often in the middle of the same statement. Matching the
brackets finds its real end.
"""

from collections.abc import Sequence

from languages.c.tokens import Token

_MAX_RECOVERIES = 100  # each may search the whole unit, and not all are reported
_ENDS_A_PHRASE = {"name", "number", "character", "string", ")", "]", "}", "++", "--", "break", "continue"}
_BEGINS_NO_STATEMENT = {"{", "else", "stray", "unsupported"}
_BEFORE_A_BLOCK = {")", "else", "do", ";", "{", "}", ":"}


class Recovery:
    """Finds where to resume after each error of one unit, until there have been too many."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.left = _MAX_RECOVERIES

    def skip(self, index: int) -> int:
        """The index at which to go on after the parser has refused `tokens[index]`."""
        self.left -= 1
        return _end_of_damage(self.tokens, index) if self.left > 0 else len(self.tokens)


def _end_of_damage(tokens: Sequence[Token], index: int) -> int:
    """The index of the first token after the statement or declaration that `tokens[index]` spoils."""
    if index >= len(tokens):
        return index
    in_list = _in_list(tokens, index)
    if not in_list and _lacks_semicolon(tokens, index) and not _goes_on(tokens, index):
        return index
    depth, is_block = 0, False
    for place in range(index, len(tokens)):
        kind = tokens[place].kind
        if not depth and (kind == "}" or (kind == ";" and in_list)):
            return place
        if not depth and kind == "{":
            is_block = not in_list and (place == index or tokens[place - 1].kind in _BEFORE_A_BLOCK)
        depth += (kind == "{") - (kind == "}")
        if not depth and (kind == ";" or (kind == "}" and is_block)) and not _goes_on(tokens, place + 1):
            return place + 1
    return len(tokens)


def open_brace(tokens: Sequence[Token], index: int) -> int | None:
    """The index of the innermost `{` that is still open before `tokens[index]`."""
    depth = 0
    for place in reversed(range(index)):
        depth += (tokens[place].kind == "}") - (tokens[place].kind == "{")
        if depth < 0:
            return place
    return None


def _in_list(tokens: Sequence[Token], index: int) -> bool:
    """Is this among initialisers or enumerators?"""
    brace = open_brace(tokens, index)
    while brace and tokens[brace - 1].kind == "{":
        brace -= 1
    before = [token.kind for token in tokens[max(brace - 2, 0) : brace]] if brace else [""]
    return before[-1] in ("=", ",") or "enum" in before


def _lacks_semicolon(tokens: Sequence[Token], index: int) -> bool:
    """Does `tokens[index]` begin a line, after one that looks complete?"""
    before, here = tokens[index - 1], tokens[index]
    begins_line = index > 0 and before.pos and here.pos and before.pos[:2] != here.pos[:2]
    return bool(begins_line) and before.kind in _ENDS_A_PHRASE and here.kind not in _BEGINS_NO_STATEMENT


def _goes_on(tokens: Sequence[Token], index: int) -> bool:
    """Does the same statement go on here: with an `else`, or inside parentheses as those of `for`?"""
    depth = semicolons = 0
    for place in range(index, len(tokens)):
        kind = tokens[place].kind
        depth += (kind == "(") - (kind == ")")
        semicolons += kind == ";"
        if depth < 0 or (place == index and kind in ("else", ",")):
            return True
        if kind in ("{", "}") or semicolons > 2:
            break
    return False
