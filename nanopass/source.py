"""Input files: the one place where bytes become text, and the language that holds that text."""

import codecs
import os
import re

from nanopass.diagnostics import CompileError
from nanopass.language import Language, Syntax
from nanopass.nodes.node import Node
from nanopass.position import Position

MAX_FILE_BYTES = 64 << 20


class SourceFile(Node):
    """A file's name and its text, with `\\n` line ends."""

    name: str
    text: str


class SourceFiles(Node):
    """The files of one program."""

    files: tuple[SourceFile, ...]


def source_text(text: str, name: str = "<text>") -> SourceFiles:
    """A program of one file, from a string."""
    return SourceFiles((SourceFile(name, _with_plain_newlines(text)),))


def source_files(*paths: str | os.PathLike[str]) -> SourceFiles:
    """A program read from files."""
    return SourceFiles(tuple(map(read_source, paths)))


def read_source(path: str | os.PathLike[str]) -> SourceFile:
    """Read a file however it was saved. `OSError` if it cannot be opened."""
    with open(path, "rb") as file:
        return decode_source(file.read(MAX_FILE_BYTES + 1), os.fspath(path))


def decode_source(data: bytes, name: str) -> SourceFile:
    """Decode UTF-8, UTF-16 or UTF-32, marked or not; a line that is none of these is Windows-1252."""
    if len(data) > MAX_FILE_BYTES:
        raise CompileError(f"the file is larger than {MAX_FILE_BYTES >> 20} MiB", Position(name, 1, 1))
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as failure:
            line = data[: failure.start].decode(encoding, "replace").count("\n") + 1
            message = f"the file starts like {encoding.upper()} text, but is not: {failure.reason}"
            raise CompileError(message, Position(name, line, 1)) from None
    else:
        text = "".join(map(_decode_line, data.splitlines(keepends=True)))
    # Joined files have marks at the start of later lines too, and DOS editors end with Ctrl-Z.
    text = re.sub("(?m)^\ufeff+", "", _with_plain_newlines(text)).removesuffix("\x1a")
    return SourceFile(name, text)


def _wide_encoding(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # With no mark, mostly-ASCII text gives UTF-16 away by a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, others, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if zeros.count(0) * 2 > len(zeros) and others.count(0) * 10 <= len(others):
            return encoding
    return None


def _decode_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in line)


def _with_plain_newlines(text: str) -> str:
    return re.sub("\r+\n|\r", "\n", text) if "\r" in text else text


def _show(source: SourceFiles) -> list[tuple[str, Position | None]]:
    return [
        (line, Position(file.name, number, 1))
        for file in source.files
        for number, line in enumerate(file.text.removesuffix("\n").split("\n"), 1)
    ]


Source = Language(
    "Source",
    SourceFiles,
    [SourceFile],
    doc="Text, as read from files.",
    syntax=Syntax(_show, source_text),
    measure=lambda source: len(_show(source)),
)
