"""The folder that keeps what would be slow to make at each start, and the bytecode of generated source.

Python caches the bytecode of files, but not of the hundreds of small functions that we generate, and
compiling those would be a tenth of a short run. An entry is found by a hash of its source, so it cannot
be stale; if the cache is missing, read-only or damaged, the source is simply compiled.
"""

import atexit
import contextlib
import functools
import hashlib
import marshal
import os
import sys
import zlib
from importlib.util import MAGIC_NUMBER
from types import CodeType

from nanopass.files import replace_file

_MAX_FUNCTIONS = 2000


def cache_directory() -> str:
    """`$NANOPASS_CACHE`, or else `nanopass` in the user's cache directory."""
    usual = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(os.path.join("~", ".cache"))
    return os.environ.get("NANOPASS_CACHE") or os.path.join(usual, "nanopass")


def write_entry(path: str, content: bytes) -> None:
    """Put a file in the cache, such that only this user can change it."""
    os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
    replace_file(path, content, 0o644)


class _Bytecode:
    def __init__(self) -> None:
        name = f"{sys.implementation.cache_tag}-{MAGIC_NUMBER.hex()}.bytecode"
        self.path = os.path.join(cache_directory(), name)
        self.stored: dict[bytes, bytes] = {}
        self.used: dict[bytes, bytes] = {}
        with contextlib.suppress(OSError), open(self.path, "rb") as file:
            checksum, content = file.read(4), file.read()
            if checksum == _checksum(content) and content and _is_private(os.fstat(file.fileno())):
                self.stored = marshal.loads(content)
        atexit.register(self.save)

    def save(self) -> None:
        if self.used.keys() - self.stored.keys():
            unused = [entry for entry in self.stored.items() if entry[0] not in self.used]
            content = marshal.dumps(dict([*self.used.items(), *unused][:_MAX_FUNCTIONS]))
            with contextlib.suppress(OSError):
                write_entry(self.path, _checksum(content) + content)


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)


def _is_private(status: os.stat_result) -> bool:
    """Code that another user could have written is never loaded."""
    return not hasattr(os, "getuid") or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


_bytecode = functools.cache(_Bytecode)


def compile_cached(source: str, name: str) -> CodeType:
    """`compile(source, name, "exec")`, for source that is the same from run to run."""
    cache, key = _bytecode(), hashlib.blake2b(f"{name}\n{source}".encode(), digest_size=16).digest()
    if key not in cache.used:
        cache.used[key] = cache.stored.get(key) or marshal.dumps(compile(source, name, "exec"))
    code: CodeType = marshal.loads(cache.used[key])
    return code
