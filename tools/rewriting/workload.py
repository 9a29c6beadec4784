"""The program that all three sides rewrite, and how each is timed.

It is a list of assignments of arithmetic expressions. Each of ten rewrites replaces one operator by one
of the three that stay, with its operands exchanged.
"""

import json
import random
import sys
import time
import zlib
from collections.abc import Callable, Iterable
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Shape: TypeAlias = "int | str | tuple[str, Shape, Shape]"

NODES = 50_000
CORE = ("Add", "Sub", "Mult")
SUGAR = ("Div", "FloorDiv", "Mod", "Pow", "LShift", "RShift", "BitOr", "BitXor", "BitAnd", "MatMult")
REWRITES = [(sugar, CORE[index % len(CORE)]) for index, sugar in enumerate(SUGAR)]


def expressions(share: float) -> list[Shape]:
    """The right-hand sides. Each rewrite applies to about `share` of the nodes."""
    choices = random.Random(0)

    def expression(operators: int) -> Shape:
        if not operators:
            return choices.randrange(100) if choices.random() < 0.5 else choices.choice("abcxyz")
        name = choices.choice(SUGAR if choices.random() < 2 * share * len(SUGAR) else CORE)
        left = choices.randrange(operators)
        return name, expression(left), expression(operators - 1 - left)

    sizes: list[int] = []
    count = 0
    while count < NODES:
        sizes.append(choices.randint(1, 8))
        count += 2 * sizes[-1] + 2
    return list(map(expression, sizes))


def report(
    build: Callable[[list[Shape]], T], run: Callable[[T], T], shapes: Callable[[T], Iterable[Shape]]
) -> None:
    """Print the best CPU time of a few runs, and a checksum that shows all sides doing the same work."""
    times = []
    for _ in range(3):
        program = build(expressions(float(sys.argv[1])))
        start = time.process_time()
        program = run(program)
        times.append(time.process_time() - start)
    print(json.dumps({"seconds": min(times), "checksum": zlib.crc32(repr(list(shapes(program))).encode())}))
