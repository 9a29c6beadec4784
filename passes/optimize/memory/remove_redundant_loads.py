"""A load is redundant if every path to it has loaded or stored its place, with nothing since that may have
changed it.

    A:  p[4] = x                        A:  p[4] = x
        if x < 0 goto B else C    →         if x < 0 goto B else C
    B:  y = p[4]                        B:  return x
        return y

Nothing is taken for known at the top of a loop: `hoist-invariants` deals with loads there.
"""

from languages.quads import Load, Program, Value
from languages.quads.analysis import Aliases, Contents, Memory
from languages.quads.flow import by_label, flow_graph, substitute, with_functions
from languages.quads.values import Ssa, SsaFunction, replace_values
from nanopass import contains, define_pass, find


@define_pass(Ssa, no_costlier=True)
def remove_redundant_loads(program: Program) -> Program:
    """Reuse the value that memory is known to hold."""
    aliases = Aliases(program)
    return with_functions(program, [_reuse(f, aliases.within(f)) for f in find(program, SsaFunction)])


def _reuse(function: SsaFunction, memory: Memory) -> SsaFunction:
    if not contains(function, Load):
        return function
    graph, blocks = flow_graph(function), by_label(function.blocks)
    after: dict[str, Contents] = {}
    reused: dict[str, Value] = {}
    for label in graph.reverse_postorder:
        paths = [after.get(source) or Contents(memory) for source in graph.predecessors[label]]
        contents = after[label] = Contents.common(memory, paths)
        for quad in blocks[label].body:
            quad = substitute(quad, reused) if reused else quad
            if type(quad) is Load and (value := contents.loaded_by(quad)):
                reused[quad.target.name] = value
            else:
                contents.follow(quad)
    return replace_values(function, reused)
