"""`-O1`: within basic blocks, and the jumps between them."""

from nanopass import Pipeline
from passes.optimize.dags.build_dags import build_dags
from passes.optimize.dags.flatten_dags import flatten_dags
from passes.optimize.dags.fold_constants import fold_constants
from passes.optimize.dags.order_nodes import order_nodes
from passes.optimize.dags.reduce_strength import reduce_strength
from passes.optimize.dags.remove_dead_nodes import remove_dead_nodes
from passes.optimize.dags.share_subexpressions import share_subexpressions
from passes.optimize.flow.invert_branches import invert_branches
from passes.optimize.flow.merge_blocks import merge_blocks
from passes.optimize.flow.pack_temporaries import pack_temporaries
from passes.optimize.flow.remove_unreachable_blocks import remove_unreachable_blocks
from passes.optimize.flow.thread_jumps import thread_jumps
from passes.optimize.level0 import LEVEL_0
from passes.optimize.memory.index_globals import index_globals
from passes.optimize.values.combine_constants import combine_constants
from passes.optimize.values.fuse_comparisons import fuse_comparisons
from passes.optimize.values.merge_conversions import merge_conversions
from passes.optimize.values.simplify_algebra import simplify_algebra

TIDY_JUMPS = Pipeline(thread_jumps, remove_unreachable_blocks, merge_blocks)

THROUGH_DAGS = Pipeline(
    build_dags,
    fold_constants,
    simplify_algebra,
    combine_constants,
    merge_conversions,
    fuse_comparisons,
    index_globals,
    reduce_strength,
    share_subexpressions,
    remove_dead_nodes,
    order_nodes,
    flatten_dags,
)

LEVEL_1 = Pipeline(LEVEL_0, TIDY_JUMPS, THROUGH_DAGS, TIDY_JUMPS, invert_branches, pack_temporaries)
