"""Finding the file that an `#include` names."""

import os
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from languages.c.tokens import ScannedFile, Token
from languages.c.tokens.lines import scan_file, spell
from languages.c.tokens.strays import explain_stray
from languages.runtime import INCLUDE_DIRECTORY
from nanopass import CompileError, Position, read_source

_LEFT_OUT = {
    "complex.h": "complex numbers",
    "tgmath.h": "complex numbers",
    "stdatomic.h": "atomics",
    "threads.h": "threads",
    "pthread.h": "threads",
    "omp.h": "threads",
    "semaphore.h": "threads",
    "setjmp.h": "non-local jumps",
    "fenv.h": "rounding modes and floating-point exceptions",
    "sys/wait.h": "child processes",
    "dlfcn.h": "shared libraries",
    "sys/mman.h": "memory mappings",
    "dirent.h": "listings of folders",
    **dict.fromkeys(["sys/socket.h", "netinet/in.h", "arpa/inet.h", "netdb.h"], "networks"),
    **dict.fromkeys(["conio.h", "curses.h", "ncurses.h", "termios.h", "sys/ioctl.h"], "terminal controls"),
    **dict.fromkeys(["windows.h", "dos.h", "io.h"], "the functions of Windows and DOS"),
    **dict.fromkeys(["immintrin.h", "emmintrin.h", "xmmintrin.h", "x86intrin.h"], "vector instructions"),
}


class HeaderName(NamedTuple):
    """`"name"` is `quoted`; `<name>` is not."""

    name: str
    quoted: bool


def header_name(tokens: Sequence[Token], directive: Token) -> HeaderName:
    """The name that the tokens after `#include` spell. A backslash in it is no escape."""
    text = spell(tokens)
    if text.startswith('"') and tokens[0].kind == "string":
        return HeaderName(tokens[0].text[1:-1], quoted=True)
    if text.startswith("<") and ">" in text:
        return HeaderName(text[1 : text.index(">")], quoted=False)
    if tokens and tokens[0].kind == "stray":
        raise CompileError(explain_stray(tokens[0]), tokens[0].pos)
    message = f"expected \"file\" or <file> after '{directive.text}'"
    raise CompileError(message, (tokens[0] if tokens else directive).pos)


class Headers:
    """The search path, and the files scanned so far in one run of the pass."""

    def __init__(self, folders: Sequence[str]) -> None:
        self.folders = folders
        self.scanned: dict[str, ScannedFile] = {}

    def find(self, header: HeaderName, includer: str) -> str | None:
        """Look beside the including file (for a quoted name), in each `-I` folder, then in ours."""
        beside = [os.path.dirname(includer)] if header.quoted else []
        for folder in [*beside, *self.folders, os.fspath(INCLUDE_DIRECTORY)]:
            for name in (header.name, header.name.replace("\\", "/")):
                if os.path.isfile(path := os.path.join(folder, name)):  # a device or pipe might never end
                    return path
        return None

    def answer_queries(self, condition: Sequence[Token], includer: str) -> list[Token]:
        """Replace each `__has_include(<name>)` by 1 or 0."""
        result: list[Token] = []
        rest = iter(condition)
        for token in rest:
            if token.kind == "(" and result and result[-1].text == "__has_include":
                query = result.pop()
                header = header_name(list(takewhile(lambda inner: inner.kind != ")", rest)), query)
                token = query.replace(kind="number", text="1" if self.find(header, includer) else "0")
            result.append(token)
        return result

    def load(self, path: str, position: Position | None) -> ScannedFile:
        """Our own headers are called `<stdio.h>` and so on, wherever they are installed."""
        if path not in self.scanned:
            try:
                text = read_source(path).text
            except OSError as failure:
                raise CompileError(f"cannot read '{path}': {failure.strerror}", position) from None
            ours = os.path.join(INCLUDE_DIRECTORY, "")
            self.scanned[path] = scan_file(f"<{path[len(ours) :]}>" if path.startswith(ours) else path, text)
        return self.scanned[path]


def explain_missing(header: HeaderName) -> str:
    """Why `find` found nothing."""
    if header.name in _LEFT_OUT:
        return f"{_LEFT_OUT[header.name]} are not supported (<{header.name}>)"
    if header.name in ("iostream", "cstdio", "cstdlib", "string", "vector", "bits/stdc++.h"):
        return f"<{header.name}> is a header of C++, and this compiler takes C"
    if header.quoted:
        return f"cannot find the file '{header.name}'; add its folder with -I"
    from difflib import get_close_matches

    nearest = get_close_matches(header.name, sorted(os.listdir(INCLUDE_DIRECTORY)), n=1, cutoff=0.8)
    hint = f"did you mean <{nearest[0]}>?" if nearest else "if it is your own, add its folder with -I"
    return f"the C library here has no header <{header.name}>; {hint}"
