"""The tokens of a listing, and a cursor over them whose errors say where and what."""

import re
import unicodedata
from collections.abc import Callable
from typing import Literal, NamedTuple, NoReturn, TypeVar, get_args

from nanopass import CompileError, Position

T = TypeVar("T")
Kind = Literal["word", "quoted", "integer", "fraction", "string", "type", "sign", "break", "end"]

_TOKEN = re.compile(
    r"""(?P<blank>[ \t\f\v]+|(?://|\#)[^\n]*|/\*.*?\*/)
      | (?P<break>[\n;])
      | (?P<word>(?:[^\W\d]|\$)[\w.$']*)
      | (?P<fraction>[0-9]+\.[0-9]+(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)
      | (?P<integer>0[xX][0-9a-fA-F]+|[0-9]+)
      | (?P<type>(?<=[\w`.$']):(?:[iu](?:8|16|32|64)|f32|f64)(?![\w.$']))
      | (?P<quoted>`(?:[^`\\\n]|\\[^\n])*`)
      | (?P<string>"(?:[^"\\\n]|\\[^\n])*")
      | (?P<sign>:=|->|<<|>>|<>|&&|\|\||[<>=!]=|\.\.\.|(?!/\*)[-+*/%&|^~!<>=(){}\[\],:.≤≥≠×←−])
    """,
    re.VERBOSE | re.DOTALL,
)
_KINDS: dict[str | None, Kind] = {kind: kind for kind in get_args(Kind)}
_SYNONYMS = {":=": "=", "←": "=", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "×": "*", "−": "-"}
_ESCAPE = re.compile(rb"\\(x[0-9a-fA-F]{2}|.)")
_ESCAPES = {b"n": b"\n", b"t": b"\t", b"0": b"\0", b"\\": b"\\", b'"': b'"', b"`": b"`"}
_MAX_DIGITS = 100


class Token(NamedTuple):
    """A `break` ends a statement. A `type` is a suffix such as `:i64`."""

    kind: Kind
    text: str
    pos: Position

    @property
    def is_name(self) -> bool:
        """Whether it is a word, bare or in backquotes."""
        return self.kind in ("word", "quoted")

    @property
    def name(self) -> str:
        """The name that it spells."""
        return self.content.decode(errors="surrogateescape") if self.kind == "quoted" else self.text

    @property
    def content(self) -> bytes:
        """What stands between its quotes."""

        def unescape(escape: re.Match[bytes]) -> bytes:
            if len(escape[1]) == 3:
                return bytes([int(escape[1][1:], 16)])
            if escape[1] not in _ESCAPES:
                raise CompileError(f"unknown escape '\\{escape[1].decode(errors='replace')}'", self.pos)
            return _ESCAPES[escape[1]]

        return _ESCAPE.sub(unescape, self.text[1:-1].encode(errors="replace"))


def scan(text: str, file: str) -> list[Token]:
    """Every token of `text`, then an `end`."""
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    tokens, at, line, line_start = [], 0, 1, 0
    while at < len(text):
        position = Position(file, line, at - line_start + 1)
        found = _TOKEN.match(text, at)
        if not found:
            raise CompileError(_complaint(text[at]), position)
        spelling = found[0]
        if found.lastgroup != "blank":
            tokens.append(Token(_KINDS[found.lastgroup], _SYNONYMS.get(spelling, spelling), position))
        if "\n" in spelling:
            line, line_start = line + spelling.count("\n"), at + spelling.rindex("\n") + 1
        at = found.end()
    return [*tokens, Token("end", "", Position(file, line, at - line_start + 1))]


def _complaint(character: str) -> str:
    if character in '"`/':
        return f"this {'comment' if character == '/' else 'quote'} is never closed"
    if "!" <= character <= "~":
        return f"unexpected '{character}'"
    name = unicodedata.name(character, "control character").lower()
    return f"unexpected {name} (U+{ord(character):04X}); retype it in plain ASCII"


class Cursor:
    """A place among the tokens. Keywords are ordinary words, in any case."""

    def __init__(self, text: str, file: str) -> None:
        self.tokens = scan(text, file)
        self.at = 0

    def peek(self, ahead: int = 0) -> Token:
        """A token to come."""
        try:
            return self.tokens[self.at + ahead]
        except IndexError:
            return self.tokens[-1]

    def take(self) -> Token:
        """The next token."""
        self.at += 1
        return self.peek(-1)

    def sees(self, *texts: str) -> bool:
        """Whether one of these signs or lower-case words comes next."""
        return self.peek().text.lower() in texts

    def accept(self, *texts: str) -> bool:
        """Take the next token if it is one of these."""
        found = self.sees(*texts)
        self.at += found
        return found

    def expect(self, text: str) -> None:
        """Take `text`, which must come next."""
        if not self.accept(text):
            self.expected(f"'{text}'")

    def expected(self, what: str) -> NoReturn:
        """Fail at the next token."""
        token = self.peek()
        found = {"": "the end of the file", "\n": "the end of the line"}.get(
            token.text, f"'{token.text[:40]}'"
        )
        raise CompileError(f"expected {what}, found {found}", token.pos)

    def name(self, what: str = "a name") -> str:
        """Take a name."""
        if not self.peek().is_name:
            self.expected(what)
        return self.take().name

    def natural(self) -> int:
        """Take an integer without a sign."""
        if self.peek().kind != "integer":
            self.expected("an integer")
        token = self.take()
        if len(token.text) > _MAX_DIGITS:
            raise CompileError("this number is too large", token.pos)
        return int(token.text, 16 if "x" in token.text.lower() else 10)

    def integer(self) -> int:
        """Take an integer, with or without a sign."""
        if self.accept("-"):
            return -self.natural()
        self.accept("+")
        return self.natural()

    def separated(self, item: Callable[[], T], closer: str) -> list[T]:
        """Take items with commas between them, over any number of lines, and then `closer`."""
        items: list[T] = []
        self.skip_breaks()
        while not self.accept(closer):
            if items and not self.accept(","):
                self.expected(f"',' or '{closer}'")
            self.skip_breaks()
            items.append(item())
            self.skip_breaks()
        return items

    def skip_breaks(self) -> None:
        """Move to the start of the next statement."""
        while self.peek().kind == "break":
            self.at += 1

    @property
    def at_statement_end(self) -> bool:
        """Whether nothing more of this statement is left."""
        return self.peek().kind in ("break", "end") or self.sees("}")

    def end_statement(self) -> None:
        """Insist that the statement is over, and move to the next."""
        if not self.at_statement_end:
            self.expected("the end of the line")
        self.skip_breaks()
