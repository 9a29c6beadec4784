"""The text form of preprocessed C, which is C itself, with line markers as other compilers write them.

`# 0 "main.c"` begins a unit, and `# 12 "list.h"` says where the next line came from.
"""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from languages.c.tokens.constants import quote, unquote
from languages.c.tokens.lines import scan_file
from languages.c.tokens.nodes import Line, Passage, Pragma, PreprocessedUnit, PreprocessedUnits, Token
from nanopass import CompileError, Position

_MAX_EMPTY_LINES = 3  # a longer gap is bridged by a marker


def show_preprocessed(tree: PreprocessedUnits) -> Iterator[tuple[str, Position | None]]:
    """The lines that `-E` prints, each with the position that it came from."""
    for unit in tree.units:
        yield f"# 0 {quote(unit.file)}", None
        for passage in unit.passages:
            following = None
            for line in passage.lines:
                if following is not None and 0 <= line.number - following <= _MAX_EMPTY_LINES:
                    yield from [("", None)] * (line.number - following)
                else:
                    yield f"# {line.number} {quote(passage.file)}", None
                body = "".join([" " * token.space + token.text for token in line.tokens])
                yield f"#pragma{body}" if isinstance(line, Pragma) else body, line.pos
                following = line.number + 1


def read_preprocessed(text: str, file: str) -> PreprocessedUnits:
    """Read that back. Tokens take the positions that the markers give them."""
    units: list[tuple[str, list[tuple[str, Line | Pragma]]]] = []
    origin, shift = file, 0
    for line in scan_file(file, text).lines:
        tokens = line.tokens
        if isinstance(line, Line) or (tokens and tokens[0].text == "pragma"):
            if not units:
                units.append((origin, []))
            tokens = renumber(tokens, origin, shift)
            number = line.number + shift
            item = Line(number, tokens) if isinstance(line, Line) else Pragma(number, tokens[1:])
            units[-1][1].append((origin, item.at(tokens[0].pos)))
            continue
        marked = line_number(tokens[0]) if tokens else None
        if marked is None or len(tokens) < 2 or tokens[1].kind != "string":
            raise CompileError("preprocessed C has no directives but line markers and #pragma", line.pos)
        origin, shift = unquote(tokens[1]), marked - line.number - 1
        if marked == 0:
            units.append((origin, []))
    return PreprocessedUnits(tuple([assemble_unit(name, lines) for name, lines in units]))


def assemble_unit(file: str, lines: list[tuple[str, Line | Pragma]]) -> PreprocessedUnit:
    """Group lines, each paired with the name of its file, into passages."""
    runs = groupby(lines, key=itemgetter(0))
    passages = [Passage(name, tuple([line for _, line in run])) for name, run in runs]
    return PreprocessedUnit(file, tuple(passages), pos=Position(file, 1, 1))


def line_number(token: Token) -> int | None:
    """The number in a line marker or a `#line`, which is decimal even after a zero."""
    valid = token.text.isascii() and token.text.isdigit() and len(token.text) < 19
    return int(token.text) if valid else None


def renumber(tokens: tuple[Token, ...], file: str, shift: int) -> tuple[Token, ...]:
    """The same tokens, said to stand in `file`, `shift` lines further down."""
    return tuple([t.at(Position(file, t.pos.line + shift, t.pos.column)) if t.pos else t for t in tokens])
