"""Multiplying and dividing by a power of two have cheaper equals.

    n1 = x * 8                 n1 = x << 3
    n2 = x * 2                 n2 = x + x
    n3:u32 = u / 8       →     n3:u32 = u >> 3
    n4:u32 = u % 8             n4:u32 = u & 7
    n5:f64 = f / 4.0           n5:f64 = f * 0.25

Signed division stays: `-7 / 2` is -3, but `-7 >> 1` is -4, and mending that costs more than it saves.
"""

import math

from languages.quads import Binary, Const, Quad
from languages.quads.values import DagFunction, Dags, Definitions, rewrite_values
from languages.runtime.arithmetic import is_signed
from nanopass import define_pass, fired

RULES = ("x * 2", "x * 2^n", "unsigned x / 2^n", "unsigned x % 2^n", "floating x / 2^n")


@define_pass(Dags, traverse=False, idempotent=True, no_costlier=True, table=RULES)
def reduce_strength(function: DagFunction) -> DagFunction:
    """Replace operations by cheaper ones that give exactly the same."""
    return rewrite_values(function, _cheaper)


def _cheaper(quad: Quad, _: Definitions) -> Quad | None:
    if type(quad) is not Binary or quad.operator not in "*/%" or type(quad.right) is not Const:
        return None
    number, scalar = quad.right.value, quad.target.type
    if quad.operator == "*" and number == 2:
        fired("x * 2")
        return quad.replace(operator="+", right=quad.left)
    if isinstance(number, float):
        fraction, exponent = math.frexp(number)
        if quad.operator == "/" and fraction == 0.5 and abs(exponent) < 100:  # so the inverse is exact
            fired("floating x / 2^n")
            return quad.replace(operator="*", right=Const(1 / number, scalar))
    elif number > 1 and number.bit_count() == 1:
        shift = Const(number.bit_length() - 1, scalar)
        if quad.operator == "*":
            fired("x * 2^n")
            return quad.replace(operator="<<", right=shift)
        if quad.operator == "/" and not is_signed(scalar):
            fired("unsigned x / 2^n")
            return quad.replace(operator=">>", right=shift)
        if quad.operator == "%" and not is_signed(scalar):
            fired("unsigned x % 2^n")
            return quad.replace(operator="&", right=Const(number - 1, scalar))
    return None
