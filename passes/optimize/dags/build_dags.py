"""A DAG shows what a block computes, free of the names and the order that it happened to be written with.

    t1 = -c               t1 = -c
    t2 = b * t1           t2 = b * t1
    t3 = -c         →     n1 = t2 + t2
    t4 = b * t3           t3 := t1
    a = t2 + t4           t4 := t2
                          a := n1

This is value numbering: an operation on the same nodes as an earlier one *is* that node. A load is the
node that was last loaded from or stored to its place, unless a store or a call has since killed it.
"""

from collections.abc import Hashable

from languages.quads import Block, Copy, FlowFunction, Load, Program, Quad, TabledFlow, Value, Var
from languages.quads.analysis import Aliases, Contents, Memory, assignment_counts, shared_variables
from languages.quads.flow import header, substitute
from languages.quads.operands import defined
from languages.quads.values import Attached, Dag, DagFunction, Dags, computation
from nanopass import Walk, define_pass, find


@define_pass(TabledFlow, Dags)
def build_dags(program: Program, walk: Walk) -> Program:
    """Turn each block into a DAG in which equal values are one node."""
    aliases = Aliases(program)
    functions = []
    for function in find(program, FlowFunction):
        # A temporary that is assigned once can be the name of its node.
        once = {name for name, count in assignment_counts(function).items() if count == 1}
        temporaries, memory = once - shared_variables(function), aliases.within(function)
        dags = [_dag(block, temporaries, memory, walk) for block in function.blocks]
        functions.append(DagFunction(*header(function), tuple(dags), pos=function.pos))
    return program.replace(functions=tuple(functions))


def _dag(block: Block, temporaries: set[str], memory: Memory, walk: Walk) -> Dag:
    nodes: list[Quad] = []
    computed: dict[Hashable, Var] = {}
    contents = Contents(memory)
    current: dict[str, Value] = {}  # the node or leaf that each assigned variable holds
    assigned: dict[str, Quad] = {}

    def value_of(quad: Quad, target: Var) -> Value:
        if type(quad) is Copy:
            return quad.value
        key = computation(quad)
        if known := contents.loaded_by(quad) if type(quad) is Load else computed.get(key):
            return known
        if target.name not in temporaries:
            variable, target = target, Var(walk.fresh("n"), target.type)
            memory.note_renaming(variable, target)
            quad = quad.replace(target=target)
        nodes.append(quad)
        if key is None:
            contents.follow(quad)
        else:
            computed[key] = target
        return target

    for quad in block.body:
        quad = substitute(quad, current)
        if (target := defined(quad)) is None:
            nodes.append(quad)
            contents.follow(quad)
        elif (value := value_of(quad, target)) == target:
            current.pop(target.name, None)
        else:
            current[target.name], assigned[target.name] = value, quad
    names = [
        Attached(Var(name, value.type), value, pos=assigned[name].pos) for name, value in current.items()
    ]
    return Dag(block.label, tuple(nodes), substitute(block.exit, current), tuple(names), pos=block.pos)
