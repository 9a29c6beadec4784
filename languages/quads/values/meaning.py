"""Running and checking SSA form and DAGs, both by way of the plainest translation into a flow graph."""

from collections.abc import Iterator

from languages.quads.invariants import Problem, problems
from languages.quads.nodes import Program, Routine
from languages.quads.values.dag import dag_as_flow_graph, dag_problems
from languages.quads.values.nodes import DagFunction, SsaFunction
from languages.quads.values.ssa import ssa_as_flow_graph, ssa_problems
from nanopass import FreshNames


def as_flow_graphs(program: Program) -> Program:
    """The program that the interpreter of quads runs in its place."""
    fresh = FreshNames(program)

    def translated(function: Routine) -> Routine:
        if isinstance(function, SsaFunction):
            return ssa_as_flow_graph(function, fresh)
        return dag_as_flow_graph(function, fresh) if isinstance(function, DagFunction) else function

    return program.replace(functions=tuple([translated(function) for function in program.functions]))


def form_problems(program: Program) -> Iterator[Problem]:
    """Each thing that is wrong with the jumps, the types or the form, and the node to blame."""
    if found := list(problems(as_flow_graphs(program))):
        yield from found
        return
    for function in program.functions:
        if isinstance(function, SsaFunction | DagFunction):
            wrong = ssa_problems(function) if isinstance(function, SsaFunction) else dag_problems(function)
            yield from [(f"{message} (in '{function.name}')", node) for message, node in wrong]
