"""From text to lines of tokens: translation phases 1 to 3."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate

from languages.c.tokens.lexicon import EXTENDED_LETTER, KEYWORDS, SCANNER
from languages.c.tokens.nodes import Directive, Line, ScannedFile, Token
from nanopass import CompileError, Node, Position, find

_SPLICE = re.compile(r"\\[ \t]*\n")
_MAX_SPACE = 1 << 26  # no source file is longer


def scan_file(name: str, text: str) -> ScannedFile:
    """Splice the lines of `text`, drop its comments and cut the rest into tokens."""
    text, line_starts = _splice(text)
    lines: list[Line | Directive] = []
    tokens: list[Token] = []
    number, line_start, next_start = 1, 0, line_starts[1]
    previous_end = 0
    in_directive = False
    for kind, start, end in SCANNER.spans(text, name):
        if start >= next_start:
            # A splice or a comment joined two lines. Part them again where that is harmless, so
            # that `__LINE__` counts the lines that the user sees.
            if tokens and not in_directive and kind != "#":
                lines.append(Line(number, tuple(tokens), pos=tokens[0].pos))
                tokens = []
            while start >= next_start:
                number += 1
                line_start, next_start = next_start, line_starts[number]
            if not tokens:
                previous_end = line_start
        if kind == "newline":
            if in_directive:
                lines.append(Directive(number, tuple(tokens[1:]), pos=tokens[0].pos))
            elif tokens:
                lines.append(Line(number, tuple(tokens), pos=tokens[0].pos))
            tokens, in_directive = [], False
            continue
        spelling = text[start:end]
        # `Position(...)` would say the same, and slow the whole front end by a twentieth.
        position = tuple.__new__(Position, (name, number, start - line_start + 1))
        if kind == "name":
            if "\\" in spelling:
                spelling = _decode_name(spelling, position)
            kind = KEYWORDS.get(spelling, kind)
        elif kind == "#" and not tokens:
            in_directive = True
        elif kind == "open_comment":
            raise CompileError("unterminated comment", position)
        tokens.append(Token(kind, spelling, start - previous_end, pos=position))
        previous_end = end
    return ScannedFile(name, tuple(lines), pos=Position(name, 1, 1))


def scan_fragment(text: str, position: Position | None) -> list[Token]:
    """The tokens of a text that the preprocessor made up, all at one position."""
    tokens = []
    previous_end = 0
    for kind, start, end in SCANNER.spans(text, ""):
        spelling = text[start:end]
        if kind == "open_comment":
            raise CompileError("unterminated comment", position)
        if kind != "newline":
            tokens.append(Token(KEYWORDS.get(spelling, kind), spelling, start - previous_end, pos=position))
            previous_end = end
    return tokens


def well_spelled(tree: Node) -> Iterator[str]:
    """Each token is one token of its kind, as the scanner would make it."""
    for token in dict.fromkeys(find(tree, Token)):
        spans = SCANNER.spans(token.text, "")
        kinds = [
            KEYWORDS.get(token.text, kind) for kind, start, end in spans if end - start == len(token.text)
        ]
        if kinds != [token.kind] or token.kind in ("newline", "open_comment"):
            yield f"{token.text!r} is not a token of the kind {token.kind!r}"
        elif not 0 <= token.space <= _MAX_SPACE:
            yield f"{token.space} columns of space cannot stand before {token.text!r}"


def spell(tokens: Sequence[Token]) -> str:
    """The text of some tokens, with one blank wherever there was any space between them."""
    return "".join([" " + token.text if token.space else token.text for token in tokens]).lstrip(" ")


def _splice(text: str) -> tuple[str, list[int]]:
    """Remove each backslash-newline. Also give the offset at which each original line now starts."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a") + "\n\n"
    lines = [line + "\n" for line in text.split("\n")]
    lines = [_SPLICE.sub("", line) if "\\" in line else line for line in lines]
    return "".join(lines), [0, *accumulate(map(len, lines))]


def _decode_name(spelling: str, position: Position) -> str:
    """Replace universal character names, so that each identifier has one spelling."""

    def decode(escape: re.Match[str]) -> str:
        code = int(escape[0][2:], 16)
        if code > 0x10FFFF or not re.fullmatch(EXTENDED_LETTER, chr(code)):
            raise CompileError(f"the character {escape[0]} is not allowed in an identifier", position)
        return chr(code)

    return re.sub(r"\\u.{4}|\\U.{8}", decode, spelling)
