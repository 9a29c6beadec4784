"""`string.h`. A comparison gives the difference of the first bytes that differ, as glibc's does."""

import re

from languages.runtime.errors import describe_errno
from languages.runtime.library.exports import Exports, Int, Pointer, Size
from languages.runtime.memory import bad_address
from languages.runtime.process import Process

export = Exports()


def _difference(left: bytes, right: bytes) -> int:
    return (
        0
        if left == right
        else next(a - b for a, b in zip(left + b"\0", right + b"\0", strict=False) if a != b)
    )


def _span(process: Process, text: int, members: bytes, inside: bool) -> int:
    """How many bytes from `text` on are all among `members`, or all not. The rest is never copied."""
    memory = process.memory
    memory.span(text, 1)
    if inside and not members:
        return 0
    found = re.compile(b"[%s%s]*" % (b"" if inside else b"^\0", re.escape(members))).match(memory.bytes, text)
    return found.end() - text if found else 0


@export.named("memcpy", "memmove")
def memmove(process: Process, destination: Pointer, source: Pointer, size: Size) -> Pointer:
    process.memory.copy(destination, source, size)
    return destination


@export
def memset(process: Process, destination: Pointer, byte: Int, size: Size) -> Pointer:
    process.memory.fill(destination, size, byte & 255)
    return destination


@export.named("memcmp", "bcmp")
def memcmp(process: Process, left: Pointer, right: Pointer, size: Size) -> Int:
    return _difference(process.memory.read(left, size), process.memory.read(right, size))


@export
def memchr(process: Process, start: Pointer, byte: Int, size: Size) -> Pointer:
    memory = process.memory
    if not size:
        return 0
    memory.span(start, 1)
    found = memory.bytes.find(bytes([byte & 255]), start, min(start + size, memory.top))
    return found if found >= 0 else bad_address(memory.top) if start + size > memory.top else 0


@export
def strlen(process: Process, text: Pointer) -> Size:
    return len(process.memory.string(text))


@export
def strnlen(process: Process, text: Pointer, limit: Size) -> Size:
    return len(process.memory.string(text, limit))


@export
def stpcpy(process: Process, destination: Pointer, source: Pointer) -> Pointer:
    process.memory.write(destination, (text := process.memory.string(source)) + b"\0")
    return destination + len(text)


@export
def strcpy(process: Process, destination: Pointer, source: Pointer) -> Pointer:
    stpcpy(process, destination, source)
    return destination


@export
def strncpy(process: Process, destination: Pointer, source: Pointer, size: Size) -> Pointer:
    process.memory.write(destination, text := process.memory.string(source, size))
    process.memory.fill(destination + len(text), size - len(text))
    return destination


@export
def strcat(process: Process, destination: Pointer, source: Pointer) -> Pointer:
    stpcpy(process, destination + strlen(process, destination), source)
    return destination


@export
def strncat(process: Process, destination: Pointer, source: Pointer, limit: Size) -> Pointer:
    process.memory.write(
        destination + strlen(process, destination), process.memory.string(source, limit) + b"\0"
    )
    return destination


@export
def strxfrm(process: Process, destination: Pointer, source: Pointer, size: Size) -> Size:
    process.memory.write(destination, ((text := process.memory.string(source)) + b"\0")[:size])
    return len(text)


@export.named("strcmp", "strcoll")
def strcmp(process: Process, left: Pointer, right: Pointer) -> Int:
    return _difference(process.memory.string(left), process.memory.string(right))


@export
def strncmp(process: Process, left: Pointer, right: Pointer, limit: Size) -> Int:
    return _difference(process.memory.string(left, limit), process.memory.string(right, limit))


@export
def strcasecmp(process: Process, left: Pointer, right: Pointer) -> Int:
    return _difference(process.memory.string(left).lower(), process.memory.string(right).lower())


@export
def strncasecmp(process: Process, left: Pointer, right: Pointer, limit: Size) -> Int:
    return _difference(
        process.memory.string(left, limit).lower(), process.memory.string(right, limit).lower()
    )


@export.named("strchr", "index")
def strchr(process: Process, text: Pointer, byte: Int) -> Pointer:
    found = text + _span(process, text, bytes([byte & 255]), inside=False)
    return found if process.memory.load("u8", found) == byte & 255 else 0


@export.named("strrchr", "rindex")
def strrchr(process: Process, text: Pointer, byte: Int) -> Pointer:
    found = (process.memory.string(text) + b"\0").rfind(byte & 255)
    return text + found if found >= 0 else 0


@export
def strstr(process: Process, text: Pointer, wanted: Pointer) -> Pointer:
    found = process.memory.string(text).find(process.memory.string(wanted))
    return text + found if found >= 0 else 0


@export
def strspn(process: Process, text: Pointer, members: Pointer) -> Size:
    return _span(process, text, process.memory.string(members), inside=True)


@export
def strcspn(process: Process, text: Pointer, members: Pointer) -> Size:
    return _span(process, text, process.memory.string(members), inside=False)


@export
def strpbrk(process: Process, text: Pointer, members: Pointer) -> Pointer:
    found = text + strcspn(process, text, members)
    return found if process.memory.load("u8", found) else 0


@export
def strsep(process: Process, place: Pointer, separators: Pointer) -> Pointer:
    if token := process.memory.load_integer("i64", place):
        if end := strpbrk(process, token, separators):
            process.memory.store("u8", end, 0)
        process.memory.store("i64", place, end and end + 1)
    return token


@export
def strtok_r(process: Process, text: Pointer, separators: Pointer, place: Pointer) -> Pointer:
    if start := text or process.memory.load_integer("i64", place):
        start += strspn(process, start, separators)
        process.memory.store("i64", place, start if process.memory.load("u8", start) else 0)
    return strsep(process, place, separators)


@export
def strtok(process: Process, text: Pointer, separators: Pointer) -> Pointer:
    return strtok_r(process, text, separators, process.static("strtok", bytes(8)))


@export
def strerror(process: Process, number: Int) -> Pointer:
    return process.static(f"error {number}", describe_errno(number).encode() + b"\0")


@export
def bzero(process: Process, start: Pointer, size: Size) -> None:
    memset(process, start, 0, size)


@export
def bcopy(process: Process, source: Pointer, destination: Pointer, size: Size) -> None:
    process.memory.copy(destination, source, size)


@export
def mempcpy(process: Process, destination: Pointer, source: Pointer, size: Size) -> Pointer:
    return memmove(process, destination, source, size) + size


@export
def strcasestr(process: Process, text: Pointer, wanted: Pointer) -> Pointer:
    index = process.memory.string(text).lower().find(process.memory.string(wanted).lower())
    return text + index if index >= 0 else 0
