"""What the languages between quads and any machine share.

`LinearQuads` → `FixedArityQuads` → `ScalarQuads` → `Trees` is the way down to instruction selection.
The module `data` holds the directives for static data in an assembly listing, and loads that data.
"""

from languages.machine.language import FixedArityQuads, LinearQuads, ScalarQuads, Trees
from languages.machine.trees import (
    OPERANDS,
    Assign,
    Comparison,
    Conversion,
    Expression,
    Fetch,
    JumpIf,
    Operation,
    Put,
    Statement,
    Tree,
    TreeFunction,
    UnaryOperation,
    VolatileFetch,
    VolatilePut,
    Word,
)

__all__ = [
    "OPERANDS",
    "Assign",
    "Comparison",
    "Conversion",
    "Expression",
    "Fetch",
    "FixedArityQuads",
    "JumpIf",
    "LinearQuads",
    "Operation",
    "Put",
    "ScalarQuads",
    "Statement",
    "Tree",
    "TreeFunction",
    "Trees",
    "UnaryOperation",
    "VolatileFetch",
    "VolatilePut",
    "Word",
]
