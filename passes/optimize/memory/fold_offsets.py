"""Machines add a constant to an address for free. With the constants pulled out, `a[i]`, `a[i + 1]` and
`a[i].y` all go through one pointer, which later passes can share, hoist or step.

    t1 = i + 1                  t4:i64 = (i64) i
    t2:i64 = (i64) t1           t5:i64 = t4 * 8
    t3:i64 = t2 * 8       →     t6:i64 = a + t5
    x = a[t3]                   x = t6[8]

Widening `i + 1` differs from widening `i` and adding 1 only if the sum wraps. The index is then near
2**31, and as no object is that large the access was a trap anyway.
"""

from typing import Final

from languages.quads import Binary, Const, Convert, Load, Quad, Store, Value, Var
from languages.quads.flow import plus_constant
from languages.quads.values import Definitions, Ssa, SsaFunction, rewrite_values
from languages.runtime.arithmetic import is_float, wrap
from languages.runtime.scalars import SIZES
from nanopass import Walk, define_pass, located

SMALL: Final = 1 << 24
DEPTH: Final = 6  # how many definitions to look through


@define_pass(Ssa, traverse=False)
def fold_offsets(function: SsaFunction, walk: Walk) -> SsaFunction:
    """Write each address as a pointer plus a constant."""

    def fold(access: Quad, known: Definitions) -> list[Quad] | None:
        if type(access) is not Load and type(access) is not Store:
            return None
        if type(access.offset) is Const and not known.of(access.base):
            return None
        with located(access.pos):
            parts = _Parts(known, walk)
            pointer, near = parts.of_pointer(access.base, DEPTH)
            if type(access.offset) is Const:
                distance = near + int(access.offset.value)
            else:
                index, far = parts.of_index(access.offset, DEPTH)
                if index.type != "i64":
                    index = parts.add(Convert(parts.fresh(pointer), index))
                pointer, distance = parts.add(Binary(parts.fresh(pointer), "+", pointer, index)), near + far
            if pointer is access.base or abs(distance) >= 1 << 31:
                return None
            return [*parts.quads, access.replace(base=pointer, offset=Const(distance))]

    return rewrite_values(function, fold)


class _Parts:
    """Splits values into a varying part, computed by new `quads` where need be, and a constant."""

    def __init__(self, known: Definitions, walk: Walk) -> None:
        self.known, self.walk = known, walk
        self.quads: list[Quad] = []

    def fresh(self, like: Value) -> Var:
        return Var(self.walk.fresh("t"), like.type)

    def add(self, quad: Binary | Convert) -> Var:
        self.quads.append(quad)
        return quad.target

    def definition(self, value: Value, depth: int) -> Quad | None:
        return self.known.of(value) if depth and not self.known.is_linked(value) else None

    def of_pointer(self, value: Value, depth: int) -> tuple[Value, int]:
        quad = self.definition(value, depth)
        if added := plus_constant(quad):
            pointer, distance = self.of_pointer(added[0], depth - 1)
            return pointer, distance + added[1]
        if type(quad) is Binary and quad.operator == "+":
            pointer, near = self.of_pointer(quad.left, depth - 1)
            index, far = self.of_index(quad.right, depth - 1)
            if near or far:
                return self.add(Binary(self.fresh(value), "+", pointer, index)), near + far
        return value, 0

    def of_index(self, value: Value, depth: int) -> tuple[Value, int]:
        quad = self.definition(value, depth) if value.type in ("i32", "i64", "u64") else None
        if (added := plus_constant(quad)) and abs(amount := wrap(added[1], "i64")) < SMALL:
            index, distance = self.of_index(added[0], depth - 1)
            if abs(distance + amount) < SMALL:
                return index, distance + amount
        elif type(quad) is Convert and SIZES[value.type] == 8 and not is_float(quad.value.type):
            index, distance = self.of_index(quad.value, depth - 1)
            if distance:
                return self.add(Convert(self.fresh(value), index)), distance
        elif type(quad) is Binary and quad.operator == "*" and type(quad.right) is Const:
            index, distance = self.of_index(quad.left, depth - 1)
            if distance and abs(distance := distance * int(quad.right.value)) < SMALL:
                return self.add(Binary(self.fresh(value), "*", index, quad.right)), distance
        return value, 0
