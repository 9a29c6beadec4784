"""The streams that a program has open. A `FILE *` is a handle: there is no memory behind it."""

import errno
import io
import os
from contextlib import suppress
from typing import BinaryIO, Final

from languages.runtime.filesystem import FileSystem, Folder, MemoryFileSystem, failure
from languages.runtime.memory import DEFAULT_MAX_MEMORY
from nanopass import LimitReached, RunSettings, Trap

MAX_OPEN_FILES: Final = 256
MAX_CAPTURED: Final = 256 << 20
_FIRST_HANDLE: Final = 1 << 25
_FAR: Final = 1 << 62  # no file is this long


class _Capture(io.BytesIO):
    def write(self, data: object, /) -> int:
        assert isinstance(data, bytes)
        if self.tell() + len(data) > MAX_CAPTURED:
            raise LimitReached(f"captured output is limited to {MAX_CAPTURED} bytes")
        return super().write(data)


class Stream:
    """A file with C's extras: pushed-back bytes, and flags for the end and for errors."""

    def __init__(self, file: BinaryIO, *, reads: bool, writes: bool, appends: bool = False) -> None:
        self.file = file
        self.reads, self.writes, self.appends = reads, writes, appends
        self.at_end = self.failed = False
        self.pushed_back = b""
        self.borrowed = False  # the host's own stream, which outlives the run
        self.flushes_on: bytes | None = None  # a write that holds this is passed on at once
        self.tied: Stream | None = None  # flushed first, so that a prompt shows before the wait

    def read(self, size: int, *, line: bool = False) -> bytes:
        """Up to `size` bytes, or with `line`, up to and including a newline."""
        self._prepare(self.reads)
        if line and b"\n" in self.pushed_back[:size]:
            size = self.pushed_back.index(b"\n") + 1
        data, self.pushed_back = self.pushed_back[:size], self.pushed_back[size:]
        if len(data) < size and not self.at_end:
            data += (self.file.readline if line else self.file.read)(size - len(data))
            self.at_end = len(data) < size and not (line and data.endswith(b"\n"))
        return data

    def unread(self, data: bytes) -> None:
        """Have the next read start with `data`."""
        if data:
            self.pushed_back, self.at_end = data + self.pushed_back, False

    def write(self, data: bytes) -> None:
        """Write all of `data`."""
        self._prepare(self.writes)
        if self.appends:
            self.seek(0, os.SEEK_END)
        elif self.pushed_back:
            self.seek(0, os.SEEK_CUR)
        self.file.write(data)
        if self.flushes_on is not None and self.flushes_on in data:
            self.file.flush()

    def seek(self, offset: int, whence: int) -> None:
        """Move, forgetting the end and what was pushed back."""
        if self.borrowed and (self.writes or not self.file.seekable()):
            raise failure(errno.ESPIPE)
        if whence == os.SEEK_CUR:
            offset, whence = self.tell() + offset, os.SEEK_SET
        if whence not in (os.SEEK_SET, os.SEEK_END) or not -_FAR * (whence == os.SEEK_END) <= offset < _FAR:
            raise failure(errno.EINVAL)
        self.file.seek(offset, whence)
        self.pushed_back, self.at_end = b"", False

    def tell(self) -> int:
        """The position of the next byte."""
        return self.file.tell() - len(self.pushed_back)

    def flush(self) -> None:
        """Pass on what was written."""
        if self.writes:
            self.file.flush()

    def close(self) -> None:
        """Flush, and close the file unless it is the host's."""
        if self.borrowed:
            self.flush()
        else:
            self.file.close()

    def _prepare(self, allowed: bool) -> None:
        if not allowed:
            raise failure(errno.EBADF)
        if self.tied:
            self.tied.flush()


class Files:
    """The open streams of one run, by handle, and the file system that they come from."""

    def __init__(self, settings: RunSettings) -> None:
        capacity = DEFAULT_MAX_MEMORY if settings.max_memory is None else settings.max_memory
        self.scratch = MemoryFileSystem(capacity)
        self.system: FileSystem = self.scratch if settings.directory is None else Folder(settings.directory)
        self.streams: dict[int, Stream] = {}
        self._next_handle = _FIRST_HANDLE
        self._captured = _Capture(), _Capture()

        source = io.BytesIO(settings.stdin) if isinstance(settings.stdin, bytes) else settings.stdin
        stdin = Stream(source, reads=True, writes=False)
        stdout = Stream(settings.stdout or self._captured[0], reads=False, writes=True)
        stderr = Stream(settings.stderr or self._captured[1], reads=False, writes=True)
        stdin.borrowed = stdout.borrowed = stderr.borrowed = True
        stdin.tied = stderr.tied = stdout
        stderr.flushes_on = b""
        stdout.flushes_on = b"\n" if stdout.file.isatty() else None
        self.standard = {"stdin": self.add(stdin), "stdout": self.add(stdout), "stderr": self.add(stderr)}
        self.descriptors = dict(enumerate(self.standard.values()))  # POSIX's numbers for some of the handles

    def __getitem__(self, handle: int) -> Stream:
        if handle not in self.streams:
            raise Trap("this FILE pointer is " + ("not an open stream" if handle else "null"))
        return self.streams[handle]

    def add(self, stream: Stream) -> int:
        """A new handle for `stream`."""
        if len(self.streams) >= MAX_OPEN_FILES:
            stream.close()
            raise failure(errno.EMFILE)
        self._next_handle += 16
        self.streams[self._next_handle] = stream
        return self._next_handle

    def descriptor(self, handle: int) -> int:
        """The number of an open stream. If it has none yet, the lowest that is free."""
        self.descriptors = {number: each for number, each in self.descriptors.items() if each in self.streams}
        known = [number for number, each in self.descriptors.items() if each == handle]
        number = known[0] if known else min(set(range(MAX_OPEN_FILES)) - self.descriptors.keys())
        self.descriptors[number] = handle
        return number

    def open(self, path: str, mode: str) -> Stream:
        """A stream on `path`, for a mode of `fopen`."""
        creation = {"r": 0, "w": os.O_CREAT | os.O_TRUNC, "a": os.O_CREAT}.get(mode[:1])
        if creation is None:
            raise failure(errno.EINVAL)
        reads, writes = mode[0] == "r" or "+" in mode, mode[0] != "r" or "+" in mode
        access = os.O_RDWR if reads and writes else os.O_WRONLY if writes else os.O_RDONLY
        file = self.system.open(path, creation | access | (os.O_EXCL if creation and "x" in mode else 0))
        if mode[0] == "a" and not reads:
            file.seek(0, os.SEEK_END)
        return Stream(file, reads=reads, writes=writes, appends=mode[0] == "a")

    def close(self) -> None:
        """Close every stream. As in C, a failure this late goes unreported."""
        while self.streams:
            with suppress(OSError):
                self.streams.popitem()[1].close()

    def captured(self) -> tuple[bytes, bytes]:
        """Standard output and standard error, where the settings gave them nowhere to go."""
        return self._captured[0].getvalue(), self._captured[1].getvalue()
