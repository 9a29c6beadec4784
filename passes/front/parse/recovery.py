"""Where to go on after a syntax error, so that one slip gives one message.

The grammar's `error` productions drop the statement, member or declaration that was being read. Yacc
would resume at the first token that fits, often in the middle of the same statement. Matching the
brackets finds its real end.
"""

from collections.abc import Sequence

from languages.c.tokens import Token

_ENDS_A_PHRASE = frozenset(["name", "number", "character", "string", ")", "]", "}", "++", "--"])
_BEFORE_A_BLOCK = frozenset([")", "else", "do", ";", "{", "}", ":"])


def end_of_damage(tokens: Sequence[Token], index: int) -> int:
    """The index of the first token after the statement or declaration that `tokens[index]` spoils."""
    if index >= len(tokens):
        return index
    parentheses, in_for, in_list = _surroundings(tokens, index)
    if not parentheses and not in_list and lacks_semicolon(tokens, index):
        return index
    braces, is_block = 0, False
    for place in range(index, len(tokens)):
        kind = tokens[place].kind
        if kind == "{":
            if not braces:
                is_block = not place or tokens[place - 1].kind in _BEFORE_A_BLOCK or in_for or parentheses > 0
            braces += 1
        elif kind == "}":
            if not braces:
                return place
            braces -= 1
        elif kind == ";" and in_list and not braces:
            return place
        elif not braces:
            parentheses += (kind == "(") - (kind == ")")
            in_for = kind == "for" or (in_for and parentheses > 0)
        ended = not braces and ((kind == ";" and not in_for) or (kind == "}" and is_block))
        following = tokens[place + 1].kind if place + 1 < len(tokens) else ""
        if ended and following not in ("else", ")", ","):
            return place + 1
    return len(tokens)


def lacks_semicolon(tokens: Sequence[Token], index: int) -> bool:
    """Does `tokens[index]` begin a line, after one that looks complete?"""
    before, here = tokens[index - 1], tokens[index]
    complete = before.kind in _ENDS_A_PHRASE or before.kind in ("break", "continue")
    starts_line = before.pos and here.pos and before.pos[:2] != here.pos[:2]
    return bool(index and complete and starts_line and here.kind not in ("{", "else", "stray", "unsupported"))


def _surroundings(tokens: Sequence[Token], index: int) -> tuple[int, bool, bool]:
    """Since the nearest open brace: how many parentheses are open, and is one that of a `for`? And does
    the brace open a list of initialisers or enumerators?"""
    depth = parentheses = braces = semicolons = 0
    in_for = False
    for place in range(index - 1, 0, -1):
        kind, before = tokens[place].kind, tokens[place - 1].kind
        braces += (kind == "}") - (kind == "{")
        if braces < 0:
            is_enum = "enum" in [token.kind for token in tokens[max(place - 2, 0) : place]]
            return parentheses, in_for, not semicolons and (before in ("=", ",") or is_enum)
        if braces:
            continue
        semicolons += kind == ";"
        if semicolons > 2:
            break
        depth += (kind == ")") - (kind == "(")
        if depth < 0:
            depth = 0
            in_for |= before == "for"
            parentheses += before == "for" or not semicolons
    return parentheses, in_for, False
