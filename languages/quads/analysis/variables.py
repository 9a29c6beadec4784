"""The framework's analyses of variables, applied to flow graphs of quads. Variables go by their names."""

from collections import Counter

from languages.quads.flow import flow_graph, names_defined, names_used
from languages.quads.nodes import FlowFunction, Quad
from languages.quads.operands import defined
from nanopass.analysis import Solution, liveness


def code_of(function: FlowFunction) -> dict[str, tuple[Quad, ...]]:
    """The quads of each block, its exit included."""
    return {block.label: (*block.body, block.exit) for block in function.blocks}


def live_variables(function: FlowFunction) -> Solution[str, str]:
    """The variables that are live at the top and at the bottom of each block."""
    return liveness(flow_graph(function), code_of(function), names_used, names_defined)


def shared_variables(function: FlowFunction) -> set[str]:
    """The parameters, and the variables that some block reads before it sets them.

    The rest are temporaries: they never carry a value from one block to another.
    """
    shared = {parameter.name for parameter in function.parameters}
    for block in function.blocks:
        written = set()
        for quad in (*block.body, block.exit):
            for name in names_used(quad):
                if name not in written:
                    shared.add(name)
            if target := defined(quad):
                written.add(target.name)
    return shared


def assignment_counts(function: FlowFunction) -> Counter[str]:
    """In how many places each variable is set. Being a parameter counts as one."""
    targets = [defined(quad) for block in function.blocks for quad in block.body]
    return Counter([target.name for target in (*function.parameters, *targets) if target])
