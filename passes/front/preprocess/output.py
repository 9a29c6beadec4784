"""From expanded tokens to the lines of the result, which must read back as the same tokens."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from languages.c.tokens import SCANNER, Line, Pragma, Token
from languages.c.tokens.lexicon import KEYWORDS
from languages.c.tokens.lines import scan_fragment
from nanopass import error
from passes.front.preprocess.expansion import PAINTED

_SELF_CONTAINED = frozenset("(),;[]{}")


def output_lines(number: int, expanded: Sequence[Token]) -> Iterator[Line | Pragma]:
    """One line, unless a `_Pragma("...")` operator breaks it."""
    tokens: list[Token] = []
    rest = iter(expanded)
    for token in rest:
        if token.text == "_Pragma":
            operands = [next(rest, token) for _ in range(3)]
            if [operand.kind for operand in operands] != ["(", "string", ")"]:
                error("_Pragma takes one string literal in parentheses", token.pos)
                return
            if tokens:
                yield Line(number, tuple(tokens), pos=tokens[0].pos)
            tokens = []
            text = operands[1].text.partition('"')[2][:-1].replace('\\"', '"').replace("\\\\", "\\")
            yield Pragma(number, tuple(scan_fragment(f" {text}", token.pos)), pos=token.pos)
            continue
        if token.kind == PAINTED:
            token = token.replace(kind=KEYWORDS.get(token.text, "name"))
        if tokens and not token.space and _would_merge(tokens[-1].text, token.text):
            token = token.replace(space=1)
        tokens.append(token)
    if tokens:
        yield Line(number, tuple(tokens), pos=tokens[0].pos)


@lru_cache(maxsize=4096)
def _would_merge(left: str, right: str) -> bool:
    """Would they scan otherwise with no space between, as `-` and `-1` do?"""
    if left in _SELF_CONTAINED or right in _SELF_CONTAINED:
        return False
    return left + right[0] in ("..", "/*", "//") or SCANNER.spans(left + right, "")[0][2] != len(left)
