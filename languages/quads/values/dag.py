"""What a DAG means, and what makes one sound."""

from collections.abc import Iterator

from languages.quads.flow import header, names_used, substitute
from languages.quads.invariants import Problem
from languages.quads.nodes import Block, Copy, FlowFunction, Var
from languages.quads.operands import defined, uses
from languages.quads.values.nodes import Attached, Dag, DagFunction
from nanopass import FreshNames


def dag_as_flow_graph(function: DagFunction, fresh: FreshNames) -> FlowFunction:
    """The plainest translation: evaluate the nodes, save the leaves still needed, then set the names."""

    def block(dag: Dag) -> Block:
        changed = {name.target.name for name in dag.names}
        leaves = {leaf.name: leaf for quad in (*dag.names, dag.exit) for leaf in uses(quad)}
        saved = {name: Var(fresh("old"), leaf.type) for name, leaf in leaves.items() if name in changed}
        saves = [Copy(copy, leaves[name]) for name, copy in saved.items()]
        sets = [Copy(name.target, substitute(name, saved).value, pos=name.pos) for name in dag.names]
        return Block(dag.label, (*dag.body, *saves, *sets), substitute(dag.exit, saved))

    return FlowFunction(*header(function), tuple([block(dag) for dag in function.blocks]), pos=function.pos)


def dag_problems(function: DagFunction) -> Iterator[Problem]:
    """Each way in which the blocks of `function` are not DAGs."""
    variables = {parameter.name for parameter in function.parameters}
    variables.update([name.target.name for dag in function.blocks for name in dag.names])
    nodes: set[str] = set()
    for quad in [quad for dag in function.blocks for quad in dag.body]:
        if type(quad) is Attached:
            yield "a name is attached among the nodes, not after them", quad
        elif target := defined(quad):
            if target.name in nodes or target.name in variables:
                yield f"'{target.name}' is the name of a node and of something else", quad
            nodes.add(target.name)
    for dag in function.blocks:
        earlier: set[str] = set()
        for quad in (*dag.body, *dag.names, dag.exit):
            for name in names_used(quad):
                if name in nodes and name not in earlier:
                    yield f"'{name}' is not an earlier node of the same DAG", quad
            if target := defined(quad):
                if target.name in earlier and type(quad) is Attached:
                    yield f"'{target.name}' is attached twice", quad
                earlier.add(target.name)
