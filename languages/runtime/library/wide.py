"""The basics of `wchar.h`. A `wchar_t` is a code point, and multibyte text is UTF-8."""

from languages.runtime.errors import Errno
from languages.runtime.library.exports import Exports, Int, Pointer, Size
from languages.runtime.process import Process

export = Exports()

_WIDTH = 4


def wide_string(process: Process, address: int, limit: int | None = None) -> list[int]:
    """The characters before the next zero, or the first `limit` of them."""
    codes: list[int] = []
    while len(codes) != limit and (code := process.memory.load_integer("i32", address + _WIDTH * len(codes))):
        codes.append(code)
    return codes


def encode_wide(code: int) -> bytes:
    """One character as UTF-8, or `?` if there is no such character."""
    return chr(code).encode(errors="replace") if 0 <= code <= 0x10FFFF else b"?"


def _write(process: Process, address: int, codes: list[int]) -> None:
    process.memory.write(address, b"".join([code.to_bytes(_WIDTH, "little", signed=True) for code in codes]))


def _order(left: list[int], right: list[int]) -> int:
    return (left > right) - (left < right)


def _invalid(process: Process) -> int:
    process.set_errno(Errno.EILSEQ)
    return -1


@export
def wcslen(process: Process, text: Pointer) -> Size:
    return len(wide_string(process, text))


@export
def wcscpy(process: Process, destination: Pointer, source: Pointer) -> Pointer:
    return wmemmove(process, destination, source, wcslen(process, source) + 1)


@export
def wcsncpy(process: Process, destination: Pointer, source: Pointer, count: Size) -> Pointer:
    codes = wide_string(process, source, count)
    process.memory.fill(destination, _WIDTH * count)
    _write(process, destination, codes)
    return destination


@export
def wcscat(process: Process, destination: Pointer, source: Pointer) -> Pointer:
    wcscpy(process, destination + _WIDTH * wcslen(process, destination), source)
    return destination


@export
def wcscmp(process: Process, left: Pointer, right: Pointer) -> Int:
    return _order(wide_string(process, left), wide_string(process, right))


@export
def wcsncmp(process: Process, left: Pointer, right: Pointer, limit: Size) -> Int:
    return _order(wide_string(process, left, limit), wide_string(process, right, limit))


@export
def wcschr(process: Process, text: Pointer, code: Int) -> Pointer:
    codes = [*wide_string(process, text), 0]
    return text + _WIDTH * codes.index(code) if code in codes else 0


@export
def wcsrchr(process: Process, text: Pointer, code: Int) -> Pointer:
    codes = [*wide_string(process, text), 0]
    return text + _WIDTH * (len(codes) - 1 - codes[::-1].index(code)) if code in codes else 0


@export.named("wmemcpy", "wmemmove")
def wmemmove(process: Process, destination: Pointer, source: Pointer, count: Size) -> Pointer:
    process.memory.copy(destination, source, _WIDTH * count)
    return destination


@export
def wmemset(process: Process, destination: Pointer, code: Int, count: Size) -> Pointer:
    process.memory.span(destination, _WIDTH * count)
    _write(process, destination, [code] * count)
    return destination


@export
def wmemcmp(process: Process, left: Pointer, right: Pointer, count: Size) -> Int:
    first, second = [
        list(memoryview(process.memory.read(at, _WIDTH * count)).cast("i")) for at in (left, right)
    ]
    return _order(first, second)


@export
def mbtowc(process: Process, place: Pointer, text: Pointer, limit: Size) -> Int:
    if not text:
        return 0
    data = (process.memory.string(text, min(limit, 4)) or b"\0")[:limit]
    character = data.decode(errors="surrogateescape")[:1]
    if not character or "\udc80" <= character <= "\udcff":
        return _invalid(process)
    if place:
        _write(process, place, [ord(character)])
    return len(character.encode()) if ord(character) else 0


@export
def mblen(process: Process, text: Pointer, limit: Size) -> Int:
    return mbtowc(process, 0, text, limit)


@export
def wctomb(process: Process, buffer: Pointer, code: Int) -> Int:
    data = encode_wide(code) if buffer else b""
    process.memory.write(buffer, data)
    return len(data)


@export
def mbstowcs(process: Process, destination: Pointer, source: Pointer, limit: Size) -> Size:
    try:
        codes = [ord(character) for character in process.memory.string(source).decode()]
    except UnicodeDecodeError:
        return _invalid(process)
    if not destination:
        return len(codes)
    _write(process, destination, [*codes, 0][:limit])
    return min(len(codes), limit)


@export
def wcstombs(process: Process, destination: Pointer, source: Pointer, limit: Size) -> Size:
    data = b"".join([encode_wide(code) for code in wide_string(process, source)])
    if not destination:
        return len(data)
    process.memory.write(destination, (data + b"\0")[:limit].decode(errors="ignore").encode())
    return len(data[:limit].decode(errors="ignore").encode())
