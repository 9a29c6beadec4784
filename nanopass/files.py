"""Writing a file whole or not at all."""

import contextlib
import os
import stat


def replace_file(path: str | os.PathLike[str], content: bytes, mode: int | None = None) -> None:
    """Readers see the old content or the new. Without a `mode`, an existing file keeps its permissions."""
    draft = os.path.join(os.path.dirname(path), f".nanopass-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode or 0o666)) as file:
            file.write(content)
        if mode is None and os.path.exists(path):
            os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(draft, path)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(draft)
