"""The optimiser: from a list of quads to a flow graph without switches, better the higher the level."""

from nanopass import Pipeline

__all__ = ["optimization_passes"]


def optimization_passes(level: int = 2) -> Pipeline:
    """`Quads` to `TabledFlow`. Level 0 does only what it must, 1 works within blocks, 2 across them."""
    from passes.optimize.level0 import LEVEL_0

    if level not in (0, 1, 2):
        raise ValueError("the optimisation level is 0, 1 or 2")
    if level == 0:
        return LEVEL_0
    if level == 1:
        from passes.optimize.level1 import LEVEL_1

        return LEVEL_1
    from passes.optimize.level2 import LEVEL_2

    return LEVEL_2
