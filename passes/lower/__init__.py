"""From linked C to quads: one desugaring at a time, then a translation of the little that is left."""

from nanopass import Pipeline
from passes.lower.expand_compound_literals import expand_compound_literals
from passes.lower.expand_initializers import expand_initializers
from passes.lower.expand_updates import expand_updates
from passes.lower.expand_va_arg import expand_va_arg
from passes.lower.hoist_static_locals import hoist_static_locals
from passes.lower.label_break_and_continue import label_break_and_continue
from passes.lower.lower_bit_fields import lower_bit_fields
from passes.lower.lower_for import lower_for
from passes.lower.lower_logical_operators import lower_logical_operators
from passes.lower.lower_loops import lower_loops
from passes.lower.lower_subscripts import lower_subscripts
from passes.lower.lower_switch import lower_switch
from passes.lower.lower_to_quads import lower_to_quads
from passes.lower.match_calls import match_calls
from passes.lower.name_strings import name_strings
from passes.lower.pool_initializers import pool_initializers
from passes.lower.remove_one_armed_if import remove_one_armed_if
from passes.lower.scale_pointer_arithmetic import scale_pointer_arithmetic


def lowering_passes() -> Pipeline:
    """From `LinkedC` to `Quads`."""
    return Pipeline(
        match_calls,
        expand_compound_literals,
        pool_initializers,
        expand_initializers,
        hoist_static_locals,
        name_strings,
        remove_one_armed_if,
        label_break_and_continue,
        lower_for,
        lower_loops,
        lower_switch,
        lower_subscripts,
        expand_va_arg,
        expand_updates,
        lower_bit_fields,
        scale_pointer_arithmetic,
        lower_logical_operators,
        lower_to_quads,
    )
