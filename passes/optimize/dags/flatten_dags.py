"""Back to quads. A node with an attached name is computed straight into that variable; other names become
copies at the end of the block.

    n1 = x + 1            y = x
    x := n1         →     x = x + 1
    y := x                z = 0
    z := 0

If the old value of the variable is still wanted, it is first moved: to a name that it is attached to, as
here, or else to a fresh one.
"""

from collections import Counter

from languages.quads import Block, Copy, FlowFunction, Quad, TabledFlow, Value, Var
from languages.quads.flow import header, in_sequence, names_used, substitute
from languages.quads.operands import defined, uses
from languages.quads.values import Dag, DagFunction, Dags
from nanopass import Walk, define_pass


@define_pass(Dags, TabledFlow, traverse=False)
def flatten_dags(function: DagFunction, walk: Walk) -> FlowFunction:
    """Turn each DAG back into a block of quads."""
    return FlowFunction(*header(function), tuple([_block(dag, walk) for dag in function.blocks]))


def _block(dag: Dag, walk: Walk) -> Block:
    if not dag.names:
        return Block(dag.label, dag.body, dag.exit, pos=dag.pos)
    unset = {name.target.name: name for name in dag.names}
    names_of: dict[str, list[Var]] = {}
    for name in dag.names:
        if type(name.value) is Var:
            names_of.setdefault(name.value.name, []).append(name.target)
    readers = Counter([name for quad in (*dag.body, *dag.names, dag.exit) for name in names_used(quad)])
    homes: dict[str, Value] = {}  # of the nodes and leaves that are not under their own names
    quads: list[Quad] = []

    def claim(variable: Var, value: Var) -> None:
        homes[value.name] = variable
        readers[value.name] -= 1
        del unset[variable.name]

    def move_aside(leaf: Var, operands: list[str]) -> None:
        wanting = [name for name in names_of.get(leaf.name, []) if name.name in unset]
        free = [name for name in wanting if not readers[name.name] and name.name not in operands]
        if free:
            claim(free[0], leaf)
        home = homes[leaf.name] = free[0] if free else Var(walk.fresh("t"), leaf.type)
        quads.append(Copy(home, leaf))

    for quad in dag.body:
        for operand in names_used(quad):
            readers[operand] -= 1
        quad, node = substitute(quad, homes), defined(quad)
        if node and node.name in names_of:
            variable = min(names_of[node.name], key=lambda name: readers[name.name] > 0)
            if readers[variable.name]:
                move_aside(variable, names_used(quad))
            claim(variable, node)
            quad = quad.replace(target=variable)
        quads.append(quad)

    copies = [(name.target, substitute(name, homes).value) for name in unset.values()]
    exit = substitute(dag.exit, homes)
    saved = {old.name: Var(walk.fresh("t"), old.type) for old in uses(exit) if old.name in unset}
    copies += [(copy, Var(name, copy.type)) for name, copy in saved.items()]
    quads += in_sequence(copies, walk.fresh)
    return Block(dag.label, tuple(quads), substitute(exit, saved), pos=dag.pos)
