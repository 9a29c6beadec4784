"""The files that a program can name: its own, in memory, or those in the one folder it was granted.

Failures are `OSError`s, as the host's are.
"""

import errno
import io
import os
import posixpath
import re
import stat
from typing import BinaryIO, Protocol

from nanopass import LimitReached

_MAX_PATH = 4095


def failure(number: int) -> OSError:
    """The host's error for one of its `errno` values."""
    return OSError(number, os.strerror(number))


class FileSystem(Protocol):
    """What `fopen`, `remove` and `rename` need. The flags are those of `os.open`."""

    def open(self, path: str, flags: int) -> BinaryIO: ...
    def remove(self, path: str) -> None: ...
    def rename(self, old: str, new: str) -> None: ...


class MemoryFileSystem:
    """Starts empty and vanishes with the run. Any folder that a path names is taken to exist."""

    def __init__(self, capacity: int) -> None:
        self._files: dict[str, bytearray] = {}
        self._capacity = capacity
        self._used = 0

    def open(self, path: str, flags: int) -> BinaryIO:
        name = _absolute(path)
        if name in self._files and flags & os.O_EXCL:
            raise failure(errno.EEXIST)
        if name not in self._files and not flags & os.O_CREAT:
            raise failure(errno.ENOENT)
        content = self._files.setdefault(name, bytearray())
        if flags & os.O_TRUNC:
            self.grow(-len(content))
            content.clear()
        return _MemoryFile(content, self)

    def unnamed(self) -> BinaryIO:
        """A new file that no path leads to."""
        return _MemoryFile(bytearray(), self)

    def remove(self, path: str) -> None:
        self.grow(-len(self._take(path)))

    def rename(self, old: str, new: str) -> None:
        name = _absolute(new)
        self._files[name] = self._take(old)

    def grow(self, size: int) -> None:
        """Account for `size` more bytes."""
        if self._used + size > self._capacity:
            raise LimitReached(f"out of memory for files: the limit is {self._capacity} bytes")
        self._used += size

    def _take(self, path: str) -> bytearray:
        if _absolute(path) not in self._files:
            raise failure(errno.ENOENT)
        return self._files.pop(_absolute(path))


def _absolute(path: str) -> str:
    if not path:
        raise failure(errno.ENOENT)
    return posixpath.normpath("/" + path.lstrip("/"))


class _MemoryFile(io.BytesIO):
    """A position in bytes that other open files may share, as a plain `BytesIO`'s are not."""

    def __init__(self, content: bytearray, system: MemoryFileSystem) -> None:
        self._content, self._system, self._at = content, system, 0

    def read(self, size: int | None = -1, /) -> bytes:
        data = bytes(self._content[self._at : None if size is None or size < 0 else self._at + size])
        self._at += len(data)
        return data

    def readline(self, size: int | None = -1, /) -> bytes:
        end = self._content.find(b"\n", self._at) + 1 or len(self._content)
        length = max(end - self._at, 0)
        return self.read(length if size is None or size < 0 else min(size, length))

    def write(self, data: object, /) -> int:
        assert isinstance(data, bytes)
        end = self._at + len(data)
        if end > len(self._content):
            self._system.grow(end - len(self._content))
            self._content.extend(bytes(end - len(self._content)))
        self._content[self._at : end] = data
        self._at = end
        return len(data)

    def seek(self, offset: int, whence: int = 0, /) -> int:
        target = offset + (0, self._at, len(self._content))[whence]
        if target < 0:
            raise failure(errno.EINVAL)
        self._at = target
        return target

    def tell(self) -> int:
        return self._at


class Folder:
    """A real folder, which is the current one. No path, `..` or symbolic link leads out of it."""

    def __init__(self, root: str) -> None:
        self._root = os.path.realpath(root)

    def open(self, path: str, flags: int) -> BinaryIO:
        real = self._inside(self._resolve(path))
        if os.path.exists(real) and not stat.S_ISREG(os.stat(real).st_mode):  # devices and pipes lead out
            raise failure(errno.EISDIR if os.path.isdir(real) else errno.EACCES)
        descriptor = os.open(real, flags | getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_BINARY", 0), 0o666)
        if flags & os.O_RDWR:
            return open(descriptor, "r+b")
        return open(descriptor, "wb") if flags & os.O_WRONLY else open(descriptor, "rb")

    def remove(self, path: str) -> None:
        entry = self._entry(path)
        (os.rmdir if stat.S_ISDIR(os.lstat(entry).st_mode) else os.unlink)(entry)

    def rename(self, old: str, new: str) -> None:
        os.replace(self._entry(old), self._entry(new))

    def _resolve(self, path: str) -> str:
        """`path` with every link followed. Only its last part may be missing."""
        if not 0 < len(path) <= _MAX_PATH:
            raise failure(errno.ENAMETOOLONG if path else errno.ENOENT)
        whole = os.path.join(self._root, path)
        # Checked first, and after each `..`, so that no error can tell what exists outside.
        for end in [*[up.end() for up in re.finditer(r"/\.\.(?=/)", whole)], len(whole)]:
            self._inside(os.path.realpath(whole[:end]))
        # Unless strict, `realpath` gives up at a loop of links and leaves the rest unresolved.
        try:
            return os.path.realpath(whole, strict=True)
        except FileNotFoundError:
            folder, name = os.path.split(whole)
            return os.path.join(os.path.realpath(folder, strict=True), name)

    def _entry(self, path: str) -> str:
        """The entry that `path` names in its folder: a link itself, not what it points to."""
        folder, name = os.path.split(path.rstrip("/"))
        if name in ("", ".", ".."):
            raise failure(errno.EACCES if path else errno.ENOENT)
        return os.path.join(self._inside(self._resolve(folder or ".")), name)

    def _inside(self, real: str) -> str:
        if real != self._root and not real.startswith(os.path.join(self._root, "")):
            raise failure(errno.EACCES)
        return real
