"""Analyses of control and data flow, for any language.

| To find | Use |
| --- | --- |
| basic blocks, and the graph between them | `basic_blocks`, `Graph` |
| dominators and their frontiers | `Dominators` |
| natural loops and their nesting | `Loops`, `Loop` |
| the solution of a gen/kill problem | `solve`, `Universe`, `Solution` |
| facts about variables | `liveness`, `reaching_definitions`, `available_expressions`, `next_uses` |
| recursion, and a bottom-up order | `CallGraph`, `strongly_connected_components` |
| a picture | `Drawing` |

Nothing here recurses, so graphs may be of any depth.
"""

from nanopass.analysis.blocks import basic_blocks
from nanopass.analysis.calls import CallGraph
from nanopass.analysis.dataflow import Solution, Universe, solve
from nanopass.analysis.dominators import Dominators
from nanopass.analysis.drawing import Drawing
from nanopass.analysis.graph import Graph, strongly_connected_components
from nanopass.analysis.loops import Loop, Loops
from nanopass.analysis.variables import (
    Definition,
    available_expressions,
    liveness,
    next_uses,
    reaching_definitions,
)

__all__ = [
    "CallGraph",
    "Definition",
    "Dominators",
    "Drawing",
    "Graph",
    "Loop",
    "Loops",
    "Solution",
    "Universe",
    "available_expressions",
    "basic_blocks",
    "liveness",
    "next_uses",
    "reaching_definitions",
    "solve",
    "strongly_connected_components",
]
