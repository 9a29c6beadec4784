r"""Regular expressions: their trees, and a reader for the regular part of Python's `re` syntax.

Beyond `re`, `{name}` stands for a regular definition and `\p{Lu}` for a Unicode category.
`ε` is the empty string; `\ε` and `[ε]` are the letter.
"""

import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NoReturn

from nanopass.automata.automaton import LimitError
from nanopass.diagnostics import CompileError, did_you_mean
from nanopass.lexing.charset import CharSet, category, shorthand
from nanopass.position import Position

MAX_SIZE = 10_000  # leaves and operators, once definitions and counted repeats are written out
MAX_NESTING = 50


@dataclass(frozen=True)
class Leaf:
    characters: CharSet


@dataclass(frozen=True)
class Concatenation:
    """With no parts, this is ε."""

    parts: tuple["Regex", ...]


@dataclass(frozen=True)
class Alternation:
    choices: tuple["Regex", ...]


@dataclass(frozen=True)
class Repetition:
    body: "Regex"
    operator: Literal["*", "+", "?"]


Regex = Leaf | Concatenation | Alternation | Repetition

_COUNTS = re.compile(r"\{(?=[0-9,])([0-9]*)(,?)([0-9]*)\}")
_NAME = re.compile(r"\{([^\W\d][\w-]*)\}")
_CODE_POINT = re.compile(r"x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}")
_EPSILONS = "εϵɛ𝜀𝜖"
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r", "f": "\f", "v": "\v", "a": "\a", "0": "\0"}
_OPERATORS: tuple[Literal["*", "+", "?"], ...] = ("*", "+", "?")


def read_regex(pattern: str, definitions: Mapping[str, str] | None = None, name: str = "<regex>") -> Regex:
    """The tree of `pattern`. Errors are located in a one-line file called `name`."""
    return _Reader(pattern, definitions or {}, name).whole()


class _Reader:
    def __init__(self, text: str, definitions: Mapping[str, str], name: str) -> None:
        self.text, self.definitions, self.name = text, definitions, name
        self.index = self.size = self.depth = 0
        self.open_definitions: tuple[str, ...] = ()

    def fail(self, message: str, index: int, kind: type[CompileError] = CompileError) -> NoReturn:
        raise kind(message, Position(self.name, 1, index + 1))

    def take(self, expected: str) -> bool:
        found = self.text.startswith(expected, self.index)
        self.index += len(expected) * found
        return found

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.index):
            self.index = found.end()
        return found

    def grow(self, nodes: int) -> None:
        self.size += nodes
        if self.size > MAX_SIZE:
            message = f"written out, the expression has more than {MAX_SIZE:,} parts, which is the limit"
            self.fail(message, self.index - 1, LimitError)

    def whole(self) -> Regex:
        regex = self.alternation()
        if self.index < len(self.text):
            self.fail("')' closes nothing", self.index)
        return regex

    def alternation(self) -> Regex:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.fail(f"the expression nests deeper than {MAX_NESTING}, the limit", self.index, LimitError)
        choices = [self.concatenation()]
        while self.take("|"):
            choices.append(self.concatenation())
        self.depth -= 1
        return choices[0] if len(choices) == 1 else Alternation(tuple(choices))

    def concatenation(self) -> Regex:
        parts = []
        while self.index < len(self.text) and self.text[self.index] not in "|)":
            parts.append(self.repetition())
        self.grow(len(parts) != 1)
        return parts[0] if len(parts) == 1 else Concatenation(tuple(parts))

    def repetition(self) -> Regex:
        size_before = self.size
        body = self.atom()
        if counts := self.match(_COUNTS):
            return self.counted(body, self.size - size_before, counts)
        for operator in _OPERATORS:
            if self.take(operator):
                self.grow(1)
                return Repetition(body, operator)
        return body

    def counted(self, body: Regex, body_size: int, counts: re.Match[str]) -> Regex:
        low, comma, high = counts.groups()
        if max(len(low), len(high)) > 9:
            self.grow(MAX_SIZE)
        least = int(low or 0)
        most = int(high) if high else least + 1 if comma else least
        if most < least:
            self.fail(f"in {counts[0]} the smaller count must come first", counts.start())
        self.grow(body_size * max(most - 1, 0) + most - least)
        rest = Repetition(body, "?" if high else "*")
        return Concatenation((body,) * least + (rest,) * (most - least))

    def atom(self) -> Regex:
        start, first = self.index, self.text[self.index]
        if first in _OPERATORS or _COUNTS.match(self.text, start):
            self.fail(f"'{first}' has nothing to repeat (there are no lazy or possessive repeats)", start)
        if first in "^$":
            self.fail(f"there are no anchors; write \\{first} for the character", start)
        if reference := self.match(_NAME):
            return self.definition(reference[1], start)
        if self.take("(?:") or self.take("("):
            if self.take("?"):
                self.fail("of the (?...) forms only (?:...) is regular", start)
            inner = self.alternation()
            if not self.take(")"):
                self.fail("'(' is never closed", start)
            return inner
        self.grow(1)
        if first in _EPSILONS:
            self.index += 1
            return Concatenation(())
        if self.take("."):
            return Leaf(~CharSet.between("\n", "\n"))
        return Leaf(self.bracket(start) if self.take("[") else _as_set(self.character()))

    def definition(self, name: str, start: int) -> Regex:
        if name not in self.definitions:
            self.fail(f"'{name}' is not defined{did_you_mean(name, self.definitions)}", start)
        if name in self.open_definitions:
            self.fail(f"'{name}' is defined in terms of itself, which is not regular", start)
        inner = _Reader(self.definitions[name], self.definitions, f"<definition {name}>")
        inner.open_definitions, inner.depth = (*self.open_definitions, name), self.depth
        regex = inner.whole()
        self.grow(inner.size)
        return regex

    def bracket(self, start: int) -> CharSet:
        negated = self.take("^")
        sets: list[CharSet] = []
        while not (sets and self.take("]")):
            if self.index >= len(self.text):
                self.fail("'[' is never closed", start)
            here = self.index
            first = self.character()
            if self.text[self.index + 1 : self.index + 2] not in ("]", "") and self.take("-"):
                last = self.character()
                if not (isinstance(first, str) and isinstance(last, str) and first <= last):
                    self.fail(f"{self.text[here : self.index]} is not a range", here)
                first = CharSet.between(first, last)
            sets.append(_as_set(first))
        return ~CharSet.union(sets) if negated else CharSet.union(sets)

    def character(self) -> str | CharSet:
        start = self.index
        escaped = self.take("\\")
        if escaped and (code := self.match(_CODE_POINT)):
            if int(code[0][1:], 16) > sys.maxunicode:
                self.fail(f"\\{code[0]} is not a character", start)
            return chr(int(code[0][1:], 16))
        if self.index >= len(self.text):
            self.fail("the expression ends in a backslash", start)
        letter = self.text[self.index]
        self.index += 1
        if not (escaped and letter.isascii() and letter.isalnum()):
            return letter
        if letter == "0" and self.text[self.index : self.index + 1].isdigit():
            self.fail("there are no octal escapes; write \\xNN", start)
        if letter in "dswDSW":
            return shorthand(letter)
        if letter in "pP" and (name := self.match(_NAME)):
            found = category(name[1]) or self.fail(f"'{name[1]}' is not a Unicode category", start)
            return found if letter == "p" else ~found
        return _CONTROLS.get(letter) or self.fail(f"\\{letter} is not a known escape", start)


def _as_set(item: str | CharSet) -> CharSet:
    return CharSet.between(item, item) if isinstance(item, str) else item
