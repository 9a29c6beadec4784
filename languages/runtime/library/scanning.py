"""The `scanf` family. As in glibc, it reads one byte ahead at most."""

import io
import re
from collections.abc import Callable
from typing import Final

from languages.runtime.arithmetic import coerce
from languages.runtime.files import Stream
from languages.runtime.library.arguments import Arguments, integer_type
from languages.runtime.library.exports import Exports, Int, Pointer
from languages.runtime.library.numerals import read_integer, read_real
from languages.runtime.library.streams import EOF, note_failure
from languages.runtime.memory import FORMATS
from languages.runtime.process import Process

export = Exports()

_DIRECTIVE: Final = re.compile(
    rb"(?P<space>\s+)|%(?P<skip>\*?)(?P<width>[0-9]{0,99})(?P<length>hh|ll|[hlLqjzt]|)"
    rb"(?P<letter>\[\^?+\]?+[^\]]*\]|.)|(?P<literal>.)",
    re.DOTALL,
)
_SPACE: Final = b" \t\n\v\f\r"
_BASES: Final = {b"d": 10, b"u": 10, b"i": 0, b"o": 8, b"x": 16, b"X": 16, b"p": 16}
# Each matches every beginning of a number, so that reading can stop at the first byte that does not fit.
_INTEGER_STARTS: Final = {
    0: re.compile(rb"[-+]?(?:0x[0-9a-f]*|0[0-7]*|[1-9][0-9]*)?", re.IGNORECASE),
    8: re.compile(rb"[-+]?[0-7]*"),
    10: re.compile(rb"[-+]?[0-9]*"),
    16: re.compile(rb"[-+]?(?:0x)?[0-9a-f]*", re.IGNORECASE),
}
_REAL_START: Final = re.compile(
    rb"""[-+]?(?: 0x\.? | 0x(?:[0-9a-f]+(?:\.[0-9a-f]*)?|\.[0-9a-f]+)(?:p[-+]?[0-9]*)?
                | \.? | (?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]*)?
                | i|in|inf|infi|infin|infini|infinit|infinity | n|na|nan )""",
    re.IGNORECASE | re.VERBOSE,
)


class _Mismatch(Exception):
    """The input does not fit the format."""


class _Scanner:
    """One call of `scanf`. Running out of input raises `EOFError`."""

    def __init__(self, process: Process, stream: Stream, start: int) -> None:
        self.memory, self.stream = process.memory, stream
        self.arguments = Arguments(process.memory, start)
        self.consumed = self.assigned = 0

    def take(self, fits: Callable[[bytearray], object], width: int | None = None) -> bytes:
        """The longest input, up to `width`, of which every beginning `fits`."""
        taken = bytearray()
        while len(taken) != width and (byte := self.stream.read(1)):
            taken += byte
            if not fits(taken):
                self.stream.unread(byte)
                del taken[-1]
                break
        self.consumed += len(taken)
        return bytes(taken)

    def take_some(self, fits: Callable[[bytearray], object], width: int | None) -> bytes:
        if taken := self.take(fits, width):
            return taken
        raise EOFError if self.stream.at_end else _Mismatch

    def follow(self, directive: re.Match[bytes]) -> None:
        letter = directive["letter"] or b""
        if directive["space"] or (letter and letter[:1] not in b"c[n"):
            self.take(lambda text: text[-1] in _SPACE)
        if directive["literal"] or letter == b"%":
            self.take_some(lambda text: text == (directive["literal"] or b"%"), 1)
        elif letter == b"n":
            if not directive["skip"]:
                self.memory.store(integer_type(directive["length"]), self.arguments.integer(), self.consumed)
        elif letter:
            data = self.convert(letter, directive["length"], int(directive["width"] or 0) or None)
            if not directive["skip"]:
                self.memory.write(self.arguments.integer(), data)
                self.assigned += 1

    def convert(self, letter: bytes, length: bytes, width: int | None) -> bytes:
        """The bytes to store for one conversion."""
        if letter in _BASES:
            text = self.take_some(_INTEGER_STARTS[_BASES[letter]].fullmatch, width)
            numeral = read_integer(text, _BASES[letter], "i64" if letter in b"di" else "u64")
            type = "i64" if letter == b"p" else integer_type(length)
        elif letter in b"aefgAEFG":
            type = "f64" if length else "f32"
            numeral = read_real(self.take_some(_REAL_START.fullmatch, width), type)
        else:
            text = self.characters(letter, width)
            return text.decode(errors="replace").encode("utf-32-le") if length == b"l" else text
        if not numeral.length:
            raise _Mismatch
        return FORMATS[type].pack(coerce(numeral.value, type))

    def characters(self, letter: bytes, width: int | None) -> bytes:
        if letter == b"c":
            return self.take_some(lambda _: True, width or 1)
        if letter != b"s" and len(letter) == 1:
            raise _Mismatch
        members, wanted = (_SPACE, False) if letter == b"s" else _scan_set(letter[1:-1])
        return self.take_some(lambda text: (text[-1] in members) == wanted, width) + b"\0"


def _scan_set(text: bytes) -> tuple[bytes, bool]:
    """The bytes that `[text]` lists, and whether they are the ones wanted."""

    def expand(found: re.Match[bytes]) -> bytes:
        return bytes(range(found[0][0], found[0][2] + 1)) or found[0]

    return re.sub(rb"(?s).-.", expand, text.removeprefix(b"^")), not text.startswith(b"^")


def _scan(process: Process, stream: Stream, format: int, arguments: int) -> int:
    scanner = _Scanner(process, stream, arguments)
    try:
        for directive in _DIRECTIVE.finditer(process.memory.string(format)):
            scanner.follow(directive)
    except _Mismatch:
        pass
    except EOFError:
        return scanner.assigned or EOF
    except OSError as failure:
        note_failure(process, failure, stream)
        return scanner.assigned or EOF
    return scanner.assigned


@export
def vfscanf(process: Process, stream: Pointer, format: Pointer, arguments: Pointer) -> Int:
    return _scan(process, process.files[stream], format, arguments)


@export
def vscanf(process: Process, format: Pointer, arguments: Pointer) -> Int:
    return vfscanf(process, process.stream("stdin"), format, arguments)


@export
def vsscanf(process: Process, text: Pointer, format: Pointer, arguments: Pointer) -> Int:
    stream = Stream(io.BytesIO(process.memory.string(text)), reads=True, writes=False)
    return _scan(process, stream, format, arguments)


export.variadic(scanf=vscanf, fscanf=vfscanf, sscanf=vsscanf)
