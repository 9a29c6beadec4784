"""The unnamed arguments of `printf` and `scanf`, and the types that their length modifiers select."""

from typing import Final

from languages.runtime.memory import Memory
from languages.runtime.scalars import Scalar

_SIGNED: Final[dict[bytes, Scalar]] = {b"hh": "i8", b"h": "i16", b"": "i32"}
_UNSIGNED: Final[dict[bytes, Scalar]] = {b"hh": "u8", b"h": "u16", b"": "u32"}


def integer_type(length: bytes, signed: bool = True) -> Scalar:
    """`hh`, `h` and no modifier are narrow. All the others mean 64 bits."""
    return _SIGNED.get(length, "i64") if signed else _UNSIGNED.get(length, "u64")


class Arguments:
    """A `va_list`."""

    def __init__(self, memory: Memory, start: int) -> None:
        self._memory, self._start, self._taken = memory, start, 0

    def _next(self, number: int) -> int:
        self._taken += not number
        return self._start + 8 * ((number or self._taken) - 1)

    def integer(self, type: Scalar = "i64", number: int = 0) -> int:
        """The next argument, or for `%2$d`, the one with that `number`."""
        return self._memory.load_integer(type, self._next(number))

    def real(self, number: int = 0) -> float:
        """The same, for a `double`."""
        return self._memory.load("f64", self._next(number))
