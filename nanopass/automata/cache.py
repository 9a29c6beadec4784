"""Generated tables, kept on disk so that they are built once and can never be stale.

An entry is named by a hash of the definition and of the generator's source code, so changing either
gives a new entry. The cache is only ever a short cut: if it is missing, read-only or damaged, the
tables are built again.
"""

import contextlib
import functools
import hashlib
import json
import os
from collections.abc import Callable
from typing import TypeVar, cast

from nanopass.disk_cache import cache_directory, write_entry

Tables = TypeVar("Tables")

MAX_ENTRIES = 200
_SUFFIX = ".tables"


def cached(generator: str, definition: object, build: Callable[[], Tables]) -> Tables:
    """`build()`, or what it gave before for this `definition` and this `generator` package.

    Both the definition and the tables must be plain JSON data.
    """
    try:
        key = _digest(_generator_digest(generator) + ascii(definition).encode())
    except OSError:  # the source cannot be read, as in a zip file, so nothing vouches for an entry
        return build()
    path = os.path.join(cache_directory(), key.decode() + _SUFFIX)
    with contextlib.suppress(OSError), open(path, "rb") as file:
        checksum, _, content = file.read().partition(b"\n")
        if checksum == _digest(key + content):
            return cast(Tables, json.loads(content))
    tables = build()
    content = json.dumps(tables, separators=(",", ":")).encode()
    with contextlib.suppress(OSError):
        write_entry(path, _digest(key + content) + b"\n" + content)
        _forget_oldest(os.path.dirname(path))
    return tables


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).hexdigest()[:32].encode()


@functools.cache
def _generator_digest(generator: str) -> bytes:
    here = os.path.dirname(__file__)
    sources = []
    pending = [here, os.path.join(os.path.dirname(here), generator)]
    for directory in pending:  # the list grows as we go
        for name in sorted(os.listdir(directory)):
            path = os.path.join(directory, name)
            if name.endswith((".py", ".pyc")):
                with open(path, "rb") as file:
                    sources.append(file.read())
            elif name != "__pycache__" and os.path.isdir(path):
                pending.append(path)
    return _digest(b"".join(sources))


def _forget_oldest(directory: str) -> None:
    entries = [os.path.join(directory, name) for name in os.listdir(directory) if name.endswith(_SUFFIX)]
    for path in sorted(entries, key=os.path.getmtime)[:-MAX_ENTRIES]:
        os.remove(path)
