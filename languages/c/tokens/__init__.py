"""C as tokens: the languages on either side of the preprocessor."""

from languages.c.tokens.lexicon import SCANNER
from languages.c.tokens.lines import well_spelled
from languages.c.tokens.nodes import (
    Directive,
    Line,
    Passage,
    Pragma,
    PreprocessedUnit,
    PreprocessedUnits,
    ScannedFile,
    ScannedFiles,
    Token,
)
from languages.c.tokens.text import read_preprocessed, show_preprocessed
from nanopass import Language, Syntax

ScannedC = Language(
    "ScannedC",
    entry=ScannedFiles,
    productions=[ScannedFiles, ScannedFile, Line, Directive, Token],
    doc="Source files as lines of tokens.",
    invariants=[well_spelled],
)

PreprocessedC = Language(
    "PreprocessedC",
    entry=PreprocessedUnits,
    productions=[PreprocessedUnits, PreprocessedUnit, Passage, Line, Pragma, Token],
    doc="Lines of tokens with every file included and every macro expanded.",
    syntax=Syntax(show_preprocessed, read_preprocessed),
    invariants=[well_spelled],
)

__all__ = [
    "SCANNER",
    "Directive",
    "Line",
    "Passage",
    "Pragma",
    "PreprocessedC",
    "PreprocessedUnit",
    "PreprocessedUnits",
    "ScannedC",
    "ScannedFile",
    "ScannedFiles",
    "Token",
]
