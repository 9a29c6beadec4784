"""The productions of C as lines of tokens, before and after preprocessing."""

from __future__ import annotations

from nanopass import Node


class Token(Node):
    """A preprocessing token, after `space` columns of blanks or comments.

    The kind of a keyword or punctuator is its standard spelling. The other kinds are `name`, `number`,
    `character`, `string`, `unsupported` (a keyword that we refuse) and `stray`.
    """

    kind: str
    text: str
    space: int = 0


class Line(Node):
    """The tokens of one line."""

    number: int
    tokens: tuple[Token, ...]


class Directive(Node):
    """The tokens after a `#` that begins a line. If it spans lines, the number is that of the last."""

    number: int
    tokens: tuple[Token, ...]


class ScannedFile(Node):
    """One file, less its comments and empty lines."""

    name: str
    lines: tuple[Line | Directive, ...]


class ScannedFiles(Node):
    """The files that are compiled together."""

    files: tuple[ScannedFile, ...]


class Pragma(Node):
    """The tokens after `#pragma`, or inside `_Pragma`."""

    number: int
    tokens: tuple[Token, ...]


class Passage(Node):
    """Consecutive lines that come from one file."""

    file: str
    lines: tuple[Line | Pragma, ...]


class PreprocessedUnit(Node):
    """One file with all that it includes, and no macro left."""

    file: str
    passages: tuple[Passage, ...]


class PreprocessedUnits(Node):
    """The units that are compiled together."""

    units: tuple[PreprocessedUnit, ...]
