"""The machine types and operators that every language from the typed tree down shares.

A value is a Python number within its type's range: an `i8` is -128 to 127, a `u8` 0 to 255, and an
`f32` a float that single precision holds exactly. An address is an `i64`.
"""

from typing import Final, Literal

Scalar = Literal["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64"]
Relation = Literal["<", "<=", ">", ">=", "==", "!="]
BinaryOperator = Literal["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"]
UnaryOperator = Literal["-", "~"]

ADDRESS: Final = "i64"

SIZES: Final[dict[Scalar, int]] = {
    "i8": 1, "u8": 1, "i16": 2, "u16": 2, "i32": 4, "u32": 4, "i64": 8, "u64": 8, "f32": 4, "f64": 8,
}  # fmt: skip


def align(offset: int, alignment: int) -> int:
    """The first multiple of `alignment` from `offset` on."""
    return offset + -offset % alignment
