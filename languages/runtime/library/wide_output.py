"""The `wprintf` family. Wide text goes out as UTF-8, on streams that take narrow text too."""

from languages.runtime.library.exports import Exports, Int, Pointer, Size, Unsigned
from languages.runtime.library.printing import formatted
from languages.runtime.library.streams import put
from languages.runtime.library.wide import encode_wide, wide_string
from languages.runtime.process import Process

export = Exports()


def _narrow(process: Process, text: int) -> bytes:
    return b"".join([encode_wide(code) for code in wide_string(process, text)])


@export.named("fputwc", "putwc")
def fputwc(process: Process, code: Int, stream: Pointer) -> Unsigned:
    return code if put(process, stream, encode_wide(code)) else -1


@export
def putwchar(process: Process, code: Int) -> Unsigned:
    return fputwc(process, code, process.stream("stdout"))


@export
def fputws(process: Process, text: Pointer, stream: Pointer) -> Int:
    return 1 if put(process, stream, _narrow(process, text)) else -1


@export
def vfwprintf(process: Process, stream: Pointer, format: Pointer, arguments: Pointer) -> Int:
    text = formatted(process, _narrow(process, format), arguments)
    return len(text.decode(errors="replace")) if put(process, stream, text) else -1


@export
def vwprintf(process: Process, format: Pointer, arguments: Pointer) -> Int:
    return vfwprintf(process, process.stream("stdout"), format, arguments)


@export
def vswprintf(process: Process, buffer: Pointer, size: Size, format: Pointer, arguments: Pointer) -> Int:
    text = formatted(process, _narrow(process, format), arguments).decode(errors="replace")
    if size:
        process.memory.write(buffer, f"{text[: size - 1]}\0".encode("utf-32-le"))
    return len(text) if len(text) < size else -1


export.variadic(wprintf=vwprintf, fwprintf=vfwprintf, swprintf=vswprintf)
