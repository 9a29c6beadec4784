"""POSIX's `open`, `read` and `write`. A descriptor is a number for a stream, so the two can be mixed."""

import errno
import os

from languages.runtime.files import Stream
from languages.runtime.filesystem import failure
from languages.runtime.library.exports import Exports, Int, Long, Pointer, Size, Unsigned
from languages.runtime.library.streams import attempt, fclose, remove
from languages.runtime.process import Process

export = Exports()

# The values in <fcntl.h> and <unistd.h>, which are Linux's whatever the host.
_READ_ONLY, _WRITE_ONLY, _CREATE, _TRUNCATE, _APPEND = 0, 1, 0o100, 0o1000, 0o2000
_ACCESS = (os.O_RDONLY, os.O_WRONLY, os.O_RDWR, os.O_RDWR)
_CREATION = {_CREATE: os.O_CREAT, 0o200: os.O_EXCL, _TRUNCATE: os.O_TRUNC}
_WRITABLE = 2


def _handle(process: Process, descriptor: int) -> int:
    handle = process.files.descriptors.get(descriptor, 0)
    if handle not in process.files.streams:
        raise failure(errno.EBADF)
    return handle


def _stream(process: Process, descriptor: int) -> Stream:
    return process.files[_handle(process, descriptor)]


def open_(process: Process, path: int, flags: int, permissions: int) -> int:
    def opened() -> int:
        files, access = process.files, flags & 3
        creation = sum(ours for theirs, ours in _CREATION.items() if flags & theirs)
        file = files.system.open(os.fsdecode(process.memory.string(path)), _ACCESS[access] | creation)
        stream = Stream(
            file, reads=access != _WRITE_ONLY, writes=access != _READ_ONLY, appends=bool(flags & _APPEND)
        )
        return files.descriptor(files.add(stream))

    return attempt(process, opened, -1)


export.add("open", ("i64", "i32", "i64"), "i32", open_, variadic=True)


@export
def creat(process: Process, path: Pointer, permissions: Unsigned) -> Int:
    return open_(process, path, _WRITE_ONLY | _CREATE | _TRUNCATE, permissions)


@export
def close(process: Process, descriptor: Int) -> Int:
    return attempt(process, lambda: fclose(process, _handle(process, descriptor)), -1)


@export
def read(process: Process, descriptor: Int, buffer: Pointer, size: Size) -> Long:
    def count() -> int:
        stream = _stream(process, descriptor)
        stream.at_end = False
        # From a terminal or a pipe, take what a line brings rather than wait for more.
        data = stream.read(min(size, process.memory.limit), line=not stream.file.seekable())
        if data:
            process.memory.write(buffer, data)
        return len(data)

    return attempt(process, count, -1)


@export
def write(process: Process, descriptor: Int, buffer: Pointer, size: Size) -> Long:
    def count() -> int:
        stream = _stream(process, descriptor)
        stream.write(process.memory.read(buffer, size) if size else b"")
        stream.flush()
        return size

    return attempt(process, count, -1)


@export
def lseek(process: Process, descriptor: Int, offset: Long, whence: Int) -> Long:
    def position() -> int:
        stream = _stream(process, descriptor)
        stream.seek(offset, whence)
        return stream.tell()

    return attempt(process, position, -1)


@export
def isatty(process: Process, descriptor: Int) -> Int:
    return attempt(process, lambda: _stream(process, descriptor).file.isatty(), False)


@export
def fileno(process: Process, stream: Pointer) -> Int:
    process.files[stream]  # which traps unless it is open
    return process.files.descriptor(stream)


@export
def fdopen(process: Process, descriptor: Int, mode: Pointer) -> Pointer:
    return attempt(process, lambda: _handle(process, descriptor), 0)


@export
def unlink(process: Process, path: Pointer) -> Int:
    return remove(process, path)


@export
def access(process: Process, path: Pointer, wanted: Int) -> Int:
    descriptor = open_(process, path, _WRITE_ONLY if wanted & _WRITABLE else _READ_ONLY, 0)
    return -1 if descriptor < 0 else close(process, descriptor)
