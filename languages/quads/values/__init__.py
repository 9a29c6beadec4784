"""SSA form and DAGs: the languages of quads in which a name stands for one value."""

from languages.quads.values.language import Dags, NamedValues, Ssa
from languages.quads.values.nodes import (
    Attached,
    Dag,
    DagFunction,
    Phi,
    SsaBlock,
    SsaFunction,
    ValueBlock,
    ValueFunction,
)
from languages.quads.values.rewriting import (
    COMMUTATIVE,
    Definitions,
    computation,
    replace_values,
    rewrite_values,
)

__all__ = [
    "COMMUTATIVE",
    "Attached",
    "Dag",
    "DagFunction",
    "Dags",
    "Definitions",
    "NamedValues",
    "Phi",
    "Ssa",
    "SsaBlock",
    "SsaFunction",
    "ValueBlock",
    "ValueFunction",
    "computation",
    "replace_values",
    "rewrite_values",
]
