"""Build each unit's syntax tree from its tokens.

    return a + b * c;    →    (Return (Binary + (Identifier a) (Binary * (Identifier b) (Identifier c))))

The parser is generated from the grammar in `languages/c/grammar`. Here it gets its tokens (`pragmas`),
words its complaints (`messages`), and finds where to go on after one (`recovery`).
"""

from typing import cast

from languages.c.grammar import PARSER, TypedefScopes
from languages.c.syntax import (
    Declaration,
    FunctionDefinition,
    ParsedC,
    Program,
    StaticAssert,
    TranslationUnit,
)
from languages.c.tokens import PreprocessedC, PreprocessedUnit, PreprocessedUnits
from nanopass import define_pass
from passes.front.parse.messages import Complaints
from passes.front.parse.pragmas import tokens_of
from passes.front.parse.recovery import Recovery

Items = tuple[Declaration | StaticAssert | FunctionDefinition, ...]


@define_pass(PreprocessedC, ParsedC, traverse=False)
def parse(source: PreprocessedUnits) -> Program:
    """Build the syntax tree."""
    return Program(tuple([_parse_unit(unit) for unit in source.units]))


def _parse_unit(unit: PreprocessedUnit) -> TranslationUnit:
    tokens = tokens_of(unit)
    scopes = TypedefScopes()
    items = PARSER.parse(
        tokens,
        context=scopes,
        reclassify={"name": scopes.classify},
        on_error=Complaints(tokens, scopes).report,
        skip=Recovery(tokens).skip,
    )
    return TranslationUnit(unit.file, cast(Items, items), pos=unit.pos)
