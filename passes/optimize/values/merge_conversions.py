"""C converts at every turn: a `char` to `int` to take part in a sum, and on to `long` to be an index.

    n1 = (i32) c                n1 = (i32) c
    n2:i64 = (i64) n1     →     n2:i64 = (i64) c

The step in the middle can go if it loses nothing, or nothing that the last step keeps.
"""

from languages.quads import Compare, Convert, Copy, Quad
from languages.quads.values import Definitions, NamedValues, ValueFunction, rewrite_values
from languages.runtime.arithmetic import is_float, limits
from languages.runtime.scalars import SIZES, Scalar
from nanopass import define_pass


@define_pass(NamedValues, traverse=False, idempotent=True, no_costlier=True)
def merge_conversions(function: ValueFunction) -> ValueFunction:
    """Make one conversion, or none, of two in a row."""
    return rewrite_values(function, _merge)


def _merge(outer: Quad, known: Definitions) -> Quad | None:
    if type(outer) is not Convert:
        return None
    if outer.value.type == outer.target.type:
        return Copy(outer.target, outer.value)
    inner = known.of(outer.value)
    if type(inner) is not Convert:
        return None
    is_truth = type(known.of(inner.value)) is Compare  # every type holds 0 and 1
    if is_truth or _can_skip(inner.value.type, inner.target.type, outer.target.type):
        return outer.replace(value=inner.value)
    return None


def _can_skip(first: Scalar, middle: Scalar, last: Scalar) -> bool:
    if is_float(first) or is_float(middle):
        return (first, middle) == ("f32", "f64")
    (low, high), (least, greatest) = limits(first), limits(middle)
    return (least <= low and high <= greatest) or (not is_float(last) and SIZES[last] <= SIZES[middle])
