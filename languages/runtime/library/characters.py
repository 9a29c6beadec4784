"""`ctype.h` and `wctype.h`, in the "C" locale. A test that holds gives the bit that glibc's gives."""

from languages.runtime.library.exports import Exports, Int, Pointer, Size, Unsigned
from languages.runtime.process import Process

export = Exports()

_UPPER, _LOWER = bytes(range(65, 91)), bytes(range(97, 123))
_DIGITS, _GRAPHIC = b"0123456789", bytes(range(33, 127))
_CLASSES: dict[bytes, bytes] = {}
_MAPPINGS = (b"tolower", b"toupper")


def _export_test(name: str, members: bytes, bit: int) -> None:
    export.add(name, ("i32",), "i32", lambda _, code: bit if 0 <= code < 128 and code in members else 0)
    if name != "isascii":
        _CLASSES[name[2:].encode()] = members
        export.add(f"isw{name[2:]}", ("u32",), "i32", lambda _, code: int(code < 128 and code in members))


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


@export
def towlower(process: Process, code: Unsigned) -> Unsigned:
    return tolower(process, code)


@export
def towupper(process: Process, code: Unsigned) -> Unsigned:
    return toupper(process, code)


@export
def wctype(process: Process, name: Pointer) -> Size:
    """Classes and mappings are numbered from 1."""
    wanted = process.memory.string(name)
    return [*_CLASSES].index(wanted) + 1 if wanted in _CLASSES else 0


@export
def iswctype(process: Process, code: Unsigned, number: Size) -> Int:
    return 0 < number <= len(_CLASSES) and code < 128 and code in [*_CLASSES.values()][number - 1]


@export
def wctrans(process: Process, name: Pointer) -> Pointer:
    wanted = process.memory.string(name)
    return _MAPPINGS.index(wanted) + 1 if wanted in _MAPPINGS else 0


@export
def towctrans(process: Process, code: Unsigned, number: Pointer) -> Unsigned:
    return tolower(process, code) if number == 1 else toupper(process, code) if number == 2 else code
