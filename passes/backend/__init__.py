"""The passes that every back end shares: from a flow graph of quads to expression trees."""

from nanopass import Pipeline
from passes.backend.expand_block_moves import expand_block_moves
from passes.backend.form_trees import form_trees
from passes.backend.linearise import linearise
from passes.backend.pack_variadic_arguments import pack_variadic_arguments

__all__ = ["tree_passes"]


def tree_passes() -> Pipeline:
    """`TabledFlow` → `Trees`."""
    return Pipeline(linearise, pack_variadic_arguments, expand_block_moves, form_trees)
