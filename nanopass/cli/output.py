"""Writes a command's result: all of it or, if that fails, none."""

import os
import sys
from collections.abc import Sequence

import click

from nanopass.files import replace_file


def refuse_to_overwrite(path: str | None, inputs: Sequence[str]) -> None:
    """An output that is also an input is a slip that would lose the user's source."""
    if path and os.path.isfile(path) and any(os.path.exists(f) and os.path.samefile(f, path) for f in inputs):
        raise click.UsageError(f"the output {path} is also an input")


def write_output(text: str, path: str | None) -> None:
    """To standard output, straight to a device or pipe, or to a file by replacing it whole."""
    data = text.encode(errors="backslashreplace")
    if path is None or path == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif path.startswith(("/dev/std", "/dev/fd/")) or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path, "ab") as device:
            device.write(data)
    else:
        try:
            replace_file(os.path.realpath(path), data)
        except OSError as failure:
            raise OSError(failure.errno, failure.strerror, path) from None
