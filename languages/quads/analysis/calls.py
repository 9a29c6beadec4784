"""The call graph of a program of quads, and which calls are likely to be made often."""

from languages.quads.flow import loops_of, may_loop
from languages.quads.nodes import Address, Call, FlowFunction, Pointer, Program
from nanopass import contains, find
from nanopass.analysis import CallGraph


def call_graph(program: Program) -> CallGraph[str]:
    """Taking a function's address counts as calling it, since a call through the pointer may follow."""
    return CallGraph(
        {
            function.name: [address.name for address in find(function, Address)]
            for function in program.functions
        }
    )


def repeated_blocks(program: Program, calls: CallGraph[str]) -> dict[str, set[str]]:
    """For each function, the blocks with calls that may run many times.

    They are those in loops, and all those of a function that is recursive, is passed around as a pointer,
    or is called from such a block.
    """
    functions = {function.name: function for function in find(program, FlowFunction)}
    busy = {*calls.recursive, *[pointer.name for pointer in find(program, Pointer)]}
    repeated = {}
    for name in [name for component in reversed(calls.components) for name in component]:
        function = functions[name]
        blocks = [block for block in function.blocks if contains(block, Call)]
        if blocks and name not in busy:
            arguments = [value for call in find(function, Call) for value in call.arguments]
            busy.update([value.name for value in arguments if type(value) is Address])
            looping = loops_of(function).innermost if may_loop(function) else {}
            blocks = [block for block in blocks if block.label in looping]
        busy.update([address.name for block in blocks for address in find(block, Address)])
        repeated[name] = {block.label for block in blocks}
    return repeated
