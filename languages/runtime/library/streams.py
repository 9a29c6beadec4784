"""`stdio.h`, but for formatted input and output."""

import os
from collections.abc import Callable
from typing import Final, TypeVar

from languages.runtime.errors import describe_errno, errno_of
from languages.runtime.files import Stream
from languages.runtime.library.allocation import realloc
from languages.runtime.library.exports import Exports, Int, Long, Pointer, Size
from languages.runtime.process import Process

export = Exports()

EOF: Final = -1
_UNBUFFERED, _LINE_BUFFERED = 2, 1
T = TypeVar("T")


def note_failure(process: Process, failure: OSError, stream: Stream | None = None) -> None:
    """Set `errno` and the stream's error flag. A closed pipe ends the program, as its signal would."""
    if isinstance(failure, BrokenPipeError):
        raise failure
    process.set_errno(errno_of(failure))
    if stream:
        stream.failed = True


def attempt(process: Process, action: Callable[[], T], otherwise: T, stream: Stream | None = None) -> T:
    try:
        return action()
    except OSError as failure:
        note_failure(process, failure, stream)
        return otherwise


def _status(process: Process, action: Callable[[], None], stream: Stream | None = None) -> int:
    try:
        action()
    except OSError as failure:
        note_failure(process, failure, stream)
        return EOF
    return 0


def put(process: Process, handle: int, data: bytes) -> bool:
    """Write `data`, and say whether that worked."""
    stream = process.files[handle]
    try:
        stream.write(data)
    except OSError as failure:
        note_failure(process, failure, stream)
        return False
    return True


def _get(process: Process, handle: int, size: int, line: bool = False) -> bytes:
    stream = process.files[handle]
    return attempt(process, lambda: stream.read(min(size, process.memory.limit), line=line), b"", stream)


def _text(process: Process, address: int) -> str:
    return os.fsdecode(process.memory.string(address))


@export
def fopen(process: Process, path: Pointer, mode: Pointer) -> Pointer:
    files = process.files
    return attempt(process, lambda: files.add(files.open(_text(process, path), _text(process, mode))), 0)


@export
def freopen(process: Process, path: Pointer, mode: Pointer, stream: Pointer) -> Pointer:
    if not path:
        return stream
    fclose(process, stream)
    if opened := fopen(process, path, mode):
        process.files.streams[stream] = process.files.streams.pop(opened)
    return opened and stream


@export
def tmpfile(process: Process) -> Pointer:
    files = process.files
    return attempt(process, lambda: files.add(Stream(files.scratch.unnamed(), reads=True, writes=True)), 0)


@export
def tmpnam(process: Process, buffer: Pointer) -> Pointer:
    process.state["tmpnam"] = process.state.get("tmpnam", 0) + 1
    buffer = buffer or process.static("tmpnam", bytes(20))
    process.memory.write(buffer, b"tmp.%06d\0" % process.state["tmpnam"])
    return buffer


@export
def fclose(process: Process, stream: Pointer) -> Int:
    closing = process.files[stream]
    del process.files.streams[stream]
    return _status(process, closing.close)


@export
def fflush(process: Process, stream: Pointer) -> Int:
    streams = [process.files[stream]] if stream else process.files.streams.values()
    return min([_status(process, each.flush, each) for each in streams], default=0)


@export
def setvbuf(process: Process, stream: Pointer, buffer: Pointer, mode: Int, size: Size) -> Int:
    process.files[stream].flushes_on = {_UNBUFFERED: b"", _LINE_BUFFERED: b"\n"}.get(mode)
    return 0


@export
def setbuf(process: Process, stream: Pointer, buffer: Pointer) -> None:
    setvbuf(process, stream, buffer, 0 if buffer else _UNBUFFERED, 0)


@export
def remove(process: Process, path: Pointer) -> Int:
    return _status(process, lambda: process.files.system.remove(_text(process, path)))


@export
def rename(process: Process, old: Pointer, new: Pointer) -> Int:
    return _status(process, lambda: process.files.system.rename(_text(process, old), _text(process, new)))


@export.named("fputc", "putc")
def fputc(process: Process, byte: Int, stream: Pointer) -> Int:
    return byte & 255 if put(process, stream, bytes([byte & 255])) else EOF


@export
def putchar(process: Process, byte: Int) -> Int:
    return fputc(process, byte, process.stream("stdout"))


@export
def fputs(process: Process, text: Pointer, stream: Pointer) -> Int:
    return 1 if put(process, stream, process.memory.string(text)) else EOF


@export
def puts(process: Process, text: Pointer) -> Int:
    line = process.memory.string(text) + b"\n"
    return len(line) if put(process, process.stream("stdout"), line) else EOF


@export
def fwrite(process: Process, buffer: Pointer, size: Size, count: Size, stream: Pointer) -> Size:
    return count if size and put(process, stream, process.memory.read(buffer, size * count)) else 0


@export
def perror(process: Process, text: Pointer) -> None:
    reason = describe_errno(process.memory.load_integer("i32", process.address_of("errno"))).encode()
    subject = process.memory.string(text) if text else b""
    put(process, process.stream("stderr"), (subject and subject + b": ") + reason + b"\n")


@export.named("fgetc", "getc")
def fgetc(process: Process, stream: Pointer) -> Int:
    data = _get(process, stream, 1)
    return data[0] if data else EOF


@export
def getchar(process: Process) -> Int:
    return fgetc(process, process.stream("stdin"))


@export
def ungetc(process: Process, byte: Int, stream: Pointer) -> Int:
    if byte == EOF:
        return EOF
    process.files[stream].unread(bytes([byte & 255]))
    return byte & 255


@export
def fgets(process: Process, buffer: Pointer, size: Int, stream: Pointer) -> Pointer:
    line = _get(process, stream, size - 1, line=True) if size > 1 else b""
    if not line and size != 1:
        return 0
    process.memory.write(buffer, line + b"\0")
    return buffer


@export
def gets(process: Process, buffer: Pointer) -> Pointer:
    """No header declares it, since C11, but old programs still call it."""
    if line := _get(process, process.stream("stdin"), process.memory.limit, line=True):
        process.memory.write(buffer, line.removesuffix(b"\n") + b"\0")
    return buffer if line else 0


@export
def getdelim(process: Process, place: Pointer, capacity: Pointer, delimiter: Int, stream: Pointer) -> Long:
    memory, line = process.memory, bytearray()
    while len(line) <= memory.limit and (byte := _get(process, stream, 1)):
        line += byte
        if byte[0] == delimiter & 255:
            break
    buffer = memory.load_integer("i64", place)
    if not buffer or memory.load("u64", capacity) <= len(line):
        if not (buffer := realloc(process, buffer, size := max(len(line) + 1, 120))):
            return EOF
        memory.store("i64", place, buffer)
        memory.store("u64", capacity, size)
    if line:
        memory.write(buffer, bytes(line) + b"\0")
    return len(line) or EOF


@export
def getline(process: Process, place: Pointer, capacity: Pointer, stream: Pointer) -> Long:
    return getdelim(process, place, capacity, ord("\n"), stream)


@export
def fread(process: Process, buffer: Pointer, size: Size, count: Size, stream: Pointer) -> Size:
    data = _get(process, stream, size * count)
    process.memory.write(buffer, data)
    return size and len(data) // size


@export
def fseek(process: Process, stream: Pointer, offset: Long, whence: Int) -> Int:
    return _status(process, lambda: process.files[stream].seek(offset, whence))


@export
def ftell(process: Process, stream: Pointer) -> Long:
    return attempt(process, process.files[stream].tell, EOF)


@export
def rewind(process: Process, stream: Pointer) -> None:
    fseek(process, stream, 0, os.SEEK_SET)
    clearerr(process, stream)


@export
def fgetpos(process: Process, stream: Pointer, place: Pointer) -> Int:
    process.memory.store("i64", place, position := ftell(process, stream))
    return min(position, 0)


@export
def fsetpos(process: Process, stream: Pointer, place: Pointer) -> Int:
    return fseek(process, stream, process.memory.load_integer("i64", place), os.SEEK_SET)


@export
def feof(process: Process, stream: Pointer) -> Int:
    return int(process.files[stream].at_end)


@export
def ferror(process: Process, stream: Pointer) -> Int:
    return int(process.files[stream].failed)


@export
def clearerr(process: Process, stream: Pointer) -> None:
    process.files[stream].at_end = process.files[stream].failed = False
