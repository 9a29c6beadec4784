"""`-O2`: whole functions, and across them."""

from nanopass import Pipeline
from passes.optimize.calls.eliminate_tail_calls import eliminate_tail_calls
from passes.optimize.calls.inline_functions import inline_functions
from passes.optimize.calls.remove_unused_functions import remove_unused_functions
from passes.optimize.flow.coalesce_copies import coalesce_copies
from passes.optimize.flow.duplicate_tails import duplicate_tails
from passes.optimize.flow.invert_branches import invert_branches
from passes.optimize.flow.lay_out_blocks import lay_out_blocks
from passes.optimize.flow.merge_blocks import merge_blocks
from passes.optimize.flow.remove_unreachable_blocks import remove_unreachable_blocks
from passes.optimize.flow.thread_jumps import thread_jumps
from passes.optimize.flow.thread_known_tests import thread_known_tests
from passes.optimize.level0 import LEVEL_0
from passes.optimize.level1 import THROUGH_DAGS, TIDY_JUMPS
from passes.optimize.loops.hoist_invariants import hoist_invariants
from passes.optimize.loops.insert_preheaders import insert_preheaders
from passes.optimize.loops.reduce_induction_variables import reduce_induction_variables
from passes.optimize.loops.replace_exit_tests import replace_exit_tests
from passes.optimize.loops.rotate_loops import rotate_loops
from passes.optimize.memory.fold_offsets import fold_offsets
from passes.optimize.memory.index_globals import index_globals
from passes.optimize.memory.promote_slots import promote_slots
from passes.optimize.memory.remove_dead_stores import remove_dead_stores
from passes.optimize.memory.remove_redundant_loads import remove_redundant_loads
from passes.optimize.memory.resolve_slot_addresses import resolve_slot_addresses
from passes.optimize.memory.split_aggregates import split_aggregates
from passes.optimize.ssa.delay_increments import delay_increments
from passes.optimize.ssa.enter_ssa import enter_ssa
from passes.optimize.ssa.leave_ssa import leave_ssa
from passes.optimize.ssa.number_values import number_values
from passes.optimize.ssa.propagate_constants import propagate_constants
from passes.optimize.ssa.propagate_copies import propagate_copies
from passes.optimize.ssa.remove_dead_code import remove_dead_code
from passes.optimize.values.fuse_comparisons import fuse_comparisons
from passes.optimize.values.merge_conversions import merge_conversions
from passes.optimize.values.simplify_algebra import simplify_algebra

LEVEL_2 = Pipeline(
    LEVEL_0,
    TIDY_JUMPS,
    # Out of memory and into the callers.
    promote_slots,
    eliminate_tail_calls,
    inline_functions,
    remove_unused_functions,
    resolve_slot_addresses,
    split_aggregates,
    promote_slots,
    thread_known_tests,
    TIDY_JUMPS,
    # Loops get the shape that the passes on SSA form look for.
    rotate_loops,
    merge_blocks,
    insert_preheaders,
    enter_ssa,
    propagate_copies,
    propagate_constants,
    simplify_algebra,
    merge_conversions,
    fuse_comparisons,
    fold_offsets,
    number_values,
    remove_redundant_loads,
    remove_dead_stores,
    hoist_invariants,
    number_values,
    reduce_induction_variables,
    remove_dead_code,
    replace_exit_tests,
    index_globals,
    remove_dead_code,
    delay_increments,
    leave_ssa,
    coalesce_copies,
    thread_jumps,
    duplicate_tails,
    remove_unreachable_blocks,
    merge_blocks,
    THROUGH_DAGS,
    TIDY_JUMPS,
    lay_out_blocks,
    invert_branches,
)
