"""A `static` function that nothing calls or points to, often because it has been inlined everywhere, is
dead weight.

    function twice(n) { ... }
    export function main() { ... }     →     export function main() { ... }

An exported function stays, since another unit may call it.
"""

from languages.quads import FlowGraph, Pointer, Program
from languages.quads.analysis import call_graph
from languages.quads.flow import with_functions
from nanopass import define_pass, find


@define_pass(FlowGraph, idempotent=True, no_costlier=True)
def remove_unused_functions(program: Program) -> Program:
    """Drop the functions that cannot be called."""
    wanted = {"main", *[pointer.name for pointer in find(program, Pointer)]}
    roots = [function.name for function in program.functions if function.exported or function.name in wanted]
    used = call_graph(program).reachable_from(roots)
    return with_functions(program, [function for function in program.functions if function.name in used])
