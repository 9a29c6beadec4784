"""One flat, little-endian address space.

    0           nothing: null pointers, and the addresses of functions, lie here
    STACK_LOW   the stack, whose pointer each interpreter keeps for itself
    stack_high  data and heap, taken in the order asked for
    top         nothing

Reading or writing where there is nothing traps. The bytes are an anonymous mapping, so a memory
costs only the pages that are touched.
"""

import mmap
import struct
from typing import Final, NoReturn

from languages.runtime.arithmetic import ARITHMETIC_NAMES, Numeric, coerce
from languages.runtime.scalars import Scalar, align
from nanopass import LimitReached, Trap

FIRST_FUNCTION: Final = 1 << 26
FIRST_LIBRARY_FUNCTION: Final = 1 << 27
STACK_LOW: Final = 1 << 28
STACK_SIZE: Final = 64 << 20
DEFAULT_MAX_MEMORY: Final = 1 << 30
_PAGE: Final = 4096

FORMATS: Final[dict[Scalar, struct.Struct]] = {
    "i8": struct.Struct("<b"), "u8": struct.Struct("<B"),
    "i16": struct.Struct("<h"), "u16": struct.Struct("<H"),
    "i32": struct.Struct("<i"), "u32": struct.Struct("<I"),
    "i64": struct.Struct("<q"), "u64": struct.Struct("<Q"),
    "f32": struct.Struct("<f"), "f64": struct.Struct("<d"),
}  # fmt: skip


def function_address(number: int) -> int:
    """An address for the program's `number`th function, for interpreters that have no code store."""
    return FIRST_FUNCTION + 16 * number


def bad_address(address: int) -> NoReturn:
    """Trap on an access to `address`."""
    if 0 <= address < _PAGE:
        raise Trap("bad address: null pointer" + (f" plus {address}" if address else ""))
    raise Trap(f"bad address {address % (1 << 64):#x}")


def stack_overflow() -> NoReturn:
    """End a run whose stack is full."""
    raise LimitReached("stack overflow")


def load_source(type: Scalar, address: str) -> str:
    """A Python expression that loads, given `Memory.names()`. It evaluates `address` once."""
    check = f"{STACK_LOW} <= (_t := {address}) < _memory.top"
    fetch = "_bytes[_t]" if type == "u8" else f"_unpack_{type}(_bytes, _t)[0]"
    return f"({fetch} if {check} else _bad_address(_t))"


def store_source(type: Scalar, address: str, value: str) -> str:
    """A Python expression that stores a `value` within the range of `type`, and evaluates it last."""
    checked = f"_t if {STACK_LOW} <= (_t := {address}) < _memory.top else _bad_address(_t)"
    return f"_pack_{type}(_bytes, {checked}, {value})"


class Memory:
    """The bytes of one run. `max_memory` bounds the data and heap together, and the stack by itself."""

    __slots__ = ("_end", "_used", "bytes", "limit", "stack_high", "stack_low", "top")

    def __init__(self, max_memory: int | None = None) -> None:
        self.limit = DEFAULT_MAX_MEMORY if max_memory is None else max(max_memory, 0)
        self.stack_low = STACK_LOW
        self.stack_high = STACK_LOW + min(STACK_SIZE, align(self.limit, 16))
        self._used = self.stack_high
        self._end = self.stack_high + self.limit
        self.top = align(self._used + 1, _PAGE)
        size = self._end + 3 * _PAGE  # an access that starts below `top` may end above it
        try:
            if hasattr(mmap, "MAP_PRIVATE"):
                self.bytes = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
            else:
                self.bytes = mmap.mmap(-1, size)
        except (OSError, OverflowError):
            raise LimitReached(f"this machine cannot provide {self.limit} bytes of memory") from None

    def names(self) -> dict[str, object]:
        """Fresh globals for Python made by `load_source`, `store_source` and the arithmetic's like."""
        names = {**ARITHMETIC_NAMES, "_memory": self, "_bytes": self.bytes, "_bad_address": bad_address}
        for type, format in FORMATS.items():
            names[f"_unpack_{type}"] = format.unpack_from
            names[f"_pack_{type}"] = format.pack_into
        return names

    def reserve(self, size: int, alignment: int = 16) -> int:
        """The address of `size` zero bytes that last the whole run."""
        address = align(self._used, alignment)
        if address + size > self._end:
            raise LimitReached(f"out of memory: the limit is {self.limit} bytes")
        self._used = address + max(size, 1)
        self.top = align(self._used + 1, _PAGE)
        return address

    def place(self, data: bytes, alignment: int = 1) -> int:
        """The address of a lasting copy of `data`."""
        address = self.reserve(len(data), alignment)
        self.write(address, data)
        return address

    def load(self, type: Scalar, address: int) -> Numeric:
        """The scalar at `address`, which need not be aligned."""
        if not STACK_LOW <= address < self.top:
            bad_address(address)
        value: Numeric = FORMATS[type].unpack_from(self.bytes, address)[0]
        return value

    def load_integer(self, type: Scalar, address: int) -> int:
        """`load`, for an integer type."""
        return int(self.load(type, address))

    def store(self, type: Scalar, address: int, value: Numeric) -> None:
        """Write `value`, converted to `type` if it does not fit."""
        if not STACK_LOW <= address < self.top:
            bad_address(address)
        try:
            FORMATS[type].pack_into(self.bytes, address, value)
        except (struct.error, OverflowError):
            FORMATS[type].pack_into(self.bytes, address, coerce(value, type))

    def span(self, address: int, size: int) -> slice:
        """Where in `bytes` these are. Traps unless all of them exist."""
        if not size:
            return slice(0, 0)
        if not STACK_LOW <= address < self.top:
            bad_address(address)
        if not 0 < size <= self.top - address:
            bad_address(self.top)
        return slice(address, address + size)

    def read(self, address: int, size: int) -> bytes:
        """`size` bytes."""
        return self.bytes[self.span(address, size)]

    def write(self, address: int, data: bytes) -> None:
        """Put `data` at `address`."""
        self.bytes[self.span(address, len(data))] = data

    def copy(self, destination: int, source: int, size: int) -> None:
        """Copy `size` bytes; the places may overlap."""
        self.write(destination, self.read(source, size))

    def fill(self, address: int, size: int, byte: int = 0) -> None:
        """Set `size` bytes."""
        span = self.span(address, size)
        self.bytes[span] = bytes([byte]) * size

    def string(self, address: int, limit: int | None = None) -> bytes:
        """The bytes before the next zero, or the first `limit` of them."""
        if limit == 0:
            return b""
        if not STACK_LOW <= address < self.top:
            bad_address(address)
        stop = self.top if limit is None else min(self.top, address + limit)
        end = self.bytes.find(b"\0", address, stop)
        if end < 0 and stop - address != limit:
            bad_address(stop)
        return self.bytes[address : stop if end < 0 else end]
