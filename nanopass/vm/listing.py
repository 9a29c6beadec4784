"""Read assembly text a line at a time, with an error that points at whatever is wrong."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NoReturn

from nanopass.diagnostics import CompileError
from nanopass.position import Position

MAX_DIGITS = 4000  # Python refuses to convert much longer numbers

_PLAIN_NAME = re.compile(r"(?:[^\W\d]|[.$])[\w.$]*")
_QUOTED_NAME = re.compile(r"`((?:[^`\\]|\\.)*)`")
_STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')
_INTEGER = re.compile(r"[-+]?(?:0[xX][0-9a-fA-F]+|[0-9]+)(?![\w.])")
_FLOAT = re.compile(
    r"(?:[-+]?(?:[0-9]+\.[0-9]*(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)|[-+](?:inf|nan))(?![\w.])"
)
_SPACE = re.compile(r"[ \t\f\v]*")
_WORD = re.compile(r"-?[\w.$]+(?:-\d+)?|.")
_ESCAPE = re.compile(rb"\\(x[0-9a-fA-F]{2}|.)", re.DOTALL)
_ESCAPES = {b"n": b"\n", b"t": b"\t", b"r": b"\r", b"0": b"\0", b"\\": b"\\", b'"': b'"', b"`": b"`"}
_SPELLINGS = {
    **{code: f"\\x{code:02x}" for code in (*range(32), *range(127, 256))},
    **{byte[0]: "\\" + letter.decode() for letter, byte in _ESCAPES.items()},
}


class Line:
    """A cursor in one line. It skips the blanks after whatever it takes, and `//` ends the line."""

    def __init__(self, text: str, file: str, number: int) -> None:
        self._text, self._file, self._number = text, file, number
        self._advance(0)

    def _advance(self, column: int) -> None:
        blanks = _SPACE.match(self._text, column)
        self._column = blanks.end() if blanks else column

    @property
    def position(self) -> Position:
        """Where the next token starts."""
        return Position(self._file, self._number, self._column + 1)

    @property
    def at_end(self) -> bool:
        """Whether nothing but a comment is left."""
        return self._column == len(self._text) or self._text.startswith("//", self._column)

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Take what `pattern` matches here, if it does."""
        found = pattern.match(self._text, self._column)
        if found:
            self._advance(found.end())
        return found

    def accept(self, text: str) -> bool:
        """Take `text` if it comes next."""
        found = self._text.startswith(text, self._column)
        if found:
            self._advance(self._column + len(text))
        return found

    def expect(self, text: str) -> None:
        """Take `text`, which must come next."""
        if not self.accept(text):
            self.expected(f"'{text}'")

    def finish(self) -> None:
        """Insist that the line ends here."""
        if not self.at_end:
            self.expected("the end of the line")

    def expected(self, what: str) -> NoReturn:
        """Fail here, saying what should have come and what did."""
        word = None if self.at_end else _WORD.match(self._text, self._column)
        found = f"'{word[0][:40]}'" if word else "the end of the line"
        # `R−1` and its like fail at the `R`, though the fault is the pasted character after it.
        for character in self._text[self._column : word.end() + 1] if word else "":
            if not character.isalnum() and not " " <= character <= "~" and character != "\t":
                name = unicodedata.name(character, "control character").lower()
                found = f"a {name} (U+{ord(character):04X}); retype it in plain ASCII"
                break
        raise CompileError(f"expected {what}, found {found}", self.position)

    def label(self) -> str | None:
        """Take `name:` if it comes next."""
        start = self._column
        name = self.name()
        if name is not None and self.accept(":"):
            return name
        self._column = start
        return None

    def name(self) -> str | None:
        """Take a name if one comes next. Any text is a name between backquotes."""
        if plain := self.match(_PLAIN_NAME):
            return plain[0]
        quoted = self._quoted(_QUOTED_NAME)
        return None if quoted is None else quoted.decode(errors="replace")

    def string(self) -> bytes | None:
        """Take a string in double quotes if one comes next."""
        return self._quoted(_STRING)

    def integer(self) -> int | None:
        """Take a decimal or hexadecimal integer if one comes next."""
        position = self.position
        found = self.match(_INTEGER)
        if found and len(found[0]) > MAX_DIGITS:
            raise CompileError(f"this number has more than {MAX_DIGITS} digits", position)
        return int(found[0], 16 if "x" in found[0].lower() else 10) if found else None

    def number(self) -> int | float | None:
        """Take an integer, `2.5`, `1e9`, `+inf`, `-inf` or `+nan` if one comes next."""
        found = self.match(_FLOAT)
        return float(found[0]) if found else self.integer()

    def _quoted(self, pattern: re.Pattern[str]) -> bytes | None:
        position = self.position

        def unescape(escape: re.Match[bytes]) -> bytes:
            if len(escape[1]) == 3:
                return bytes([int(escape[1][1:], 16)])
            if escape[1] not in _ESCAPES:
                raise CompileError(f"unknown escape '\\{escape[1].decode(errors='replace')}'", position)
            return _ESCAPES[escape[1]]

        found = self.match(pattern)
        return _ESCAPE.sub(unescape, found[1].encode(errors="replace")) if found else None


def read_lines(text: str, file: str) -> Iterator[Line]:
    """The lines of `text` that hold more than a comment."""
    for number, content in enumerate(re.split(r"\r\n?|\n", text.removeprefix("\ufeff")), 1):
        line = Line(content, file, number)
        if not line.at_end:
            yield line


def show_name(name: str, reserved: re.Pattern[str] | None = None) -> str:
    """`name` as `Line.name` reads it: in backquotes if it is odd or `reserved`, like a register's."""
    if _PLAIN_NAME.fullmatch(name) and not (reserved and reserved.match(name)):
        return name
    return f"`{_escaped(name.encode(errors='replace'))}`"


def show_string(value: bytes) -> str:
    """`value` as `Line.string` reads it."""
    return f'"{_escaped(value)}"'


def _escaped(value: bytes) -> str:
    return value.decode("latin-1").translate(_SPELLINGS)
