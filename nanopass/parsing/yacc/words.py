"""Splits a Yacc or Bison file into words. A block of C code, with all its strings and comments, is one."""

import re
from bisect import bisect_right
from typing import NoReturn

from nanopass.parsing.grammar import GrammarError
from nanopass.parsing.notation import Word
from nanopass.position import Position

_COMMENT = r"//[^\n]*|/\*.*?\*/"
_CHARACTER = r"'(?:[^'\\\n]|\\.)+'"
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_WORD = re.compile(
    rf"""(?P<space>     [\s,]+ | {_COMMENT} | \#line[^\n]* | \[\s*[\w.-]+\s*\] )  # and named references
       | (?P<section>   %% )
       | (?P<prologue>  %\{{ )
       | (?P<code>      (?:%\?\s*)?\{{ )
       | (?P<directive> %[\w-]+ )
       | (?P<string>    {_STRING} | _\({_STRING}\) )
       | (?P<character> {_CHARACTER} )
       | (?P<number>    0[xX][0-9a-fA-F]+ | [0-9]+ )
       | (?P<name>      [\w.][\w.-]* )
       | (?P<tag>       < )
       | (?P<mark>      [:;|=] )""",
    re.VERBOSE | re.DOTALL,
)
_IN_CODE = rf"{_COMMENT}|{_STRING}|'(?:[^'\\\n]|\\.[0-9a-fA-F]*){{1,4}}'|(?P<comment>/\*)"
_BRACKETS = {
    "code": re.compile(rf"{_IN_CODE}|(?P<open>\{{|<%)|(?P<close>\}}|%>)", re.DOTALL),
    "prologue": re.compile(rf"{_IN_CODE}|(?P<close>%\}})", re.DOTALL),
    "tag": re.compile(r"->|(?P<open><)|(?P<close>>)"),
}
_UNCLOSED = {"/*": "comment", "'": "character literal", '"': "string"}


def yacc_words(text: str, file: str) -> list[Word]:
    """The words up to the second `%%`, and then one of kind `end`. Marks are their own kind."""
    line_starts = [0, *(found.end() for found in re.finditer("\n", text))]

    def position(index: int) -> Position:
        line = bisect_right(line_starts, index)
        return Position(file, line, index - line_starts[line - 1] + 1)

    def fail(index: int) -> NoReturn:
        what = next((name for start, name in _UNCLOSED.items() if text.startswith(start, index)), None)
        message = f"this {what} is never closed" if what else f"unexpected character {text[index]!r}"
        raise GrammarError(message, position(index))

    words: list[Word] = []
    index = sections = 0
    while index < len(text) and sections < 2:
        found = _WORD.match(text, index) or fail(index)
        kind = found[0] if found.lastgroup == "mark" else found.lastgroup or ""
        sections += kind == "section"
        if kind != "space" and sections < 2:
            words.append(Word(kind, found[0], position(index), False))
        index = found.end()
        if kind in _BRACKETS:
            index = _past_closing(_BRACKETS[kind], text, index, words[-1])
    return [*words, Word("end", "the end of the file", position(len(text[:index].rstrip())), False)]


def _past_closing(brackets: re.Pattern[str], text: str, index: int, opening: Word) -> int:
    depth = 1
    for found in brackets.finditer(text, index):
        if found.lastgroup == "comment":
            break
        depth += (found.lastgroup == "open") - (found.lastgroup == "close")
        if depth == 0:
            return found.end()
    raise GrammarError(f"this '{opening.text}' is never closed", opening.position)
