"""What generated programs may contain."""

from typing import Final, Literal, get_args

Feature = Literal[
    # Without any feature, a program has `int` locals, arithmetic, `if` and an exit status.
    "output",  # printf
    "overflow",  # boundary constants and arithmetic that wraps; without it every value is small
    "bits",  # & | ^ ~ << >>
    "effects",  # assignments, ++ and the comma inside expressions
    "loops",
    "switch",
    "goto",
    "functions",
    "recursion",
    "globals",
    "shadowing",
    "integers",  # every integer type, casts, sizeof
    "floats",
    "pointers",
    "arrays",
    "structs",
    "unions",
    "bit-fields",
    "enums",
    "typedefs",
    "strings",
    "qualifiers",  # const, volatile, static, register, _Alignas
    "initializers",  # designators, brace elision, compound literals
    "function-pointers",
    "variadics",
    "old-style",
    "vlas",
    "generic",  # _Generic, _Static_assert, _Alignof
    "gnu",  # statement expressions, packed and aligned, empty structs, __builtin_expect
    "macros",
    "library",  # memcpy, memset, malloc and flexible arrays
    "linking",  # a second file
]

FEATURES: Final[tuple[Feature, ...]] = get_args(Feature)

# Each program uses a random part of the allowed features ("swarm testing"). Fewer features meet each
# other more often, and a bug in one is not hidden by the rest. These are the odds of being used.
_USUAL: Final[dict[Feature, float]] = {
    "output": 1, "overflow": 1, "bits": 0.8, "effects": 0.6, "loops": 0.9, "switch": 0.5, "goto": 0.4,
    "functions": 0.85, "recursion": 0.5, "globals": 1, "shadowing": 0.5, "integers": 0.65,
    "floats": 0.3, "pointers": 0.55, "arrays": 0.55, "structs": 0.45, "bit-fields": 0.4, "qualifiers": 0.3,
    "initializers": 0.4,
}  # fmt: skip


def odds(feature: Feature) -> float:
    return _USUAL.get(feature, 0.18)
