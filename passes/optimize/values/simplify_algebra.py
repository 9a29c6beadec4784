"""Identities remove operations whose result is known without doing them.

    n1 = 1 * x
    n2 = n1 - 0       →     return x
    return n2

Few of them hold for floats: `x * 0` may be a NaN or -0, and `x + 0` turns -0 into 0.
"""

from typing import Final

from languages.quads import Binary, Branch, Compare, Const, Copy, Quad, Unary
from languages.quads.flow import MIRRORED
from languages.quads.values import COMMUTATIVE, Definitions, NamedValues, ValueFunction, rewrite_values
from languages.runtime.arithmetic import is_float, wrap
from nanopass import define_pass, fired

INTEGER_IDENTITIES: Final = {
    "x + 0": "x", "x - 0": "x", "x * 1": "x", "x / 1": "x", "x << 0": "x", "x >> 0": "x",
    "x | 0": "x", "x ^ 0": "x", "x & -1": "x", "x & x": "x", "x | x": "x",
    "x * 0": "0", "x % 1": "0", "x & 0": "0", "x - x": "0", "x ^ x": "0",
    "x | -1": "-1", "x * -1": "-x", "x ^ -1": "~x",
}  # fmt: skip
FLOAT_IDENTITIES: Final = {"x * 1.0": "x", "x / 1.0": "x", "x - 0.0": "x"}
OTHER_RULES: Final = ("c + x", "c < x", "0 - x", "x + -y", "-(-x)", "(x + y) - y")


@define_pass(
    NamedValues,
    traverse=False,
    no_costlier=True,
    table=[*INTEGER_IDENTITIES, *FLOAT_IDENTITIES, *OTHER_RULES],
)
def simplify_algebra(function: ValueFunction) -> ValueFunction:
    """Apply algebraic identities, and put constants on the right."""
    return rewrite_values(function, _simplify)


def _simplify(quad: Quad, known: Definitions) -> Quad | None:
    if type(quad) is Binary:
        return _constant_right(quad) or _identity(quad) or _cancel(quad, known)
    if (type(quad) is Branch or type(quad) is Compare) and type(quad.left) is Const is not type(quad.right):
        fired("c < x")
        return quad.replace(relation=MIRRORED[quad.relation], left=quad.right, right=quad.left)
    if (
        type(quad) is Unary
        and type(inner := known.of(quad.value)) is Unary
        and inner.operator == quad.operator
    ):
        fired("-(-x)")
        return Copy(quad.target, inner.value)
    return None


def _constant_right(quad: Binary) -> Quad | None:
    left = quad.left
    if type(left) is not Const or type(quad.right) is Const or left.value != left.value:
        return None
    if quad.operator in COMMUTATIVE:
        fired("c + x")
        return quad.replace(left=quad.right, right=left)
    if quad.operator == "-" and left.value == 0 and not is_float(left.type):
        fired("0 - x")
        return Unary(quad.target, "-", quad.right)
    return None


def _identity(quad: Binary) -> Quad | None:
    target, right = quad.target, quad.right
    if type(right) is Const:
        all_ones = right.value > 1 and not is_float(right.type) and right.value == wrap(-1, right.type)
        pattern = f"x {quad.operator} {-1 if all_ones else right.value}"
    elif right == quad.left:
        pattern = f"x {quad.operator} x"
    else:
        return None
    result = (FLOAT_IDENTITIES if is_float(target.type) else INTEGER_IDENTITIES).get(pattern)
    if result is None:
        return None
    fired(pattern)
    if result in ("-x", "~x"):
        return Unary(target, "-" if result == "-x" else "~", quad.left)
    return Copy(target, quad.left if result == "x" else Const(wrap(int(result), target.type), target.type))


def _cancel(quad: Binary, known: Definitions) -> Quad | None:
    if quad.operator not in "+-" or is_float(quad.target.type):
        return None
    left, right = known.of(quad.left), known.of(quad.right)
    if type(right) is Unary and right.operator == "-":
        fired("x + -y")
        return quad.replace(operator="-" if quad.operator == "+" else "+", right=right.value)
    if type(left) is Binary and {left.operator, quad.operator} == {"+", "-"} and left.right == quad.right:
        fired("(x + y) - y")
        return Copy(quad.target, left.left)
    return None
