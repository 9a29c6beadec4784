"""`ctype.h`, in the "C" locale. A test that holds gives the bit that glibc's gives."""

from languages.runtime.library.exports import Exports, Int
from languages.runtime.process import Process

export = Exports()

_UPPER, _LOWER = bytes(range(65, 91)), bytes(range(97, 123))
_DIGITS, _GRAPHIC = b"0123456789", bytes(range(33, 127))


def _export_test(name: str, members: bytes, bit: int) -> None:
    export.add(name, ("i32",), "i32", lambda _, code: bit if 0 <= code < 128 and code in members else 0)


_export_test("isalnum", _UPPER + _LOWER + _DIGITS, 8)
_export_test("isalpha", _UPPER + _LOWER, 1024)
_export_test("isascii", bytes(range(128)), 1)
_export_test("isblank", b" \t", 1)
_export_test("iscntrl", bytes([*range(32), 127]), 2)
_export_test("isdigit", _DIGITS, 1)  # gcc never calls the library for this one
_export_test("isgraph", _GRAPHIC, 32768)
_export_test("islower", _LOWER, 512)
_export_test("isprint", _GRAPHIC + b" ", 16384)
_export_test("ispunct", _GRAPHIC.translate(None, _UPPER + _LOWER + _DIGITS), 4)
_export_test("isspace", b" \t\n\v\f\r", 8192)
_export_test("isupper", _UPPER, 256)
_export_test("isxdigit", _DIGITS + b"abcdefABCDEF", 4096)


@export
def tolower(process: Process, code: Int) -> Int:
    return code + 32 if 65 <= code <= 90 else code


@export
def toupper(process: Process, code: Int) -> Int:
    return code - 32 if 97 <= code <= 122 else code


@export
def toascii(process: Process, code: Int) -> Int:
    return code & 127
