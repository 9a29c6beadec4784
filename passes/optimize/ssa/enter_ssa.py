"""When each variable is assigned in one place, a name stands for a value, and what is known about it holds
everywhere. Where two versions of a variable meet, a phi picks the one that arrived.

    A:  i = 0                            A:  i = 0
        goto L                               goto L
    L:  i = i + 1                  →     L:  i1 = phi(A: i, L: i2)
        if i < n goto L else X               i2 = i1 + 1
                                             if i2 < n goto L else X

This is the construction of Cytron and others: phis at the iterated dominance frontier of a variable's
assignments, though only where it is live, and then renaming down the dominator tree.
"""

from languages.quads import Const, FlowFunction, Quad, TabledFlow, Value, Var
from languages.quads.analysis import code_of, live_variables
from languages.quads.flow import by_label, flow_graph, header, stem, substitute
from languages.quads.operands import defined, uses
from languages.quads.values import Phi, Ssa, SsaBlock, SsaFunction
from languages.runtime.arithmetic import coerce
from nanopass import Walk, define_pass
from nanopass.analysis import Dominators


@define_pass(TabledFlow, Ssa, traverse=False)
def enter_ssa(function: FlowFunction, walk: Walk) -> SsaFunction:
    """Put each function in static single assignment form."""
    graph, blocks = flow_graph(function), by_label(function.blocks)
    dominators = Dominators(graph)
    live = live_variables(function)

    assigned_in: dict[str, list[str]] = {name: [] for name in live.universe.facts}
    variables: dict[str, Var] = {}
    for label in graph.reachable:
        for quad in blocks[label].body:
            if (target := defined(quad)) and target.name in assigned_in:
                assigned_in[target.name].append(label)
                variables[target.name] = target
    merged: dict[str, list[Var]] = {label: [] for label in graph.reachable}
    for name, variable in variables.items():
        for join in dominators.iterated_frontier(assigned_in[name]):
            if live.holds_before(join, name):
                merged[join].append(variable)

    named = {parameter.name for parameter in function.parameters}  # the first version keeps the name
    current: dict[str, Value] = {}  # the version in force, where that is not the first
    if unset := set(live.facts_before(graph.entry)) - named:  # any value will do for these
        read = [used for quads in code_of(function).values() for quad in quads for used in uses(quad)]
        current = {v.name: Const(coerce(0, v.type), v.type) for v in read if v.name in unset}
        named |= unset
    targets: dict[str, list[Var]] = {}
    arrivals: dict[str, dict[str, list[Value]]] = {label: {} for label in merged}
    renamed: dict[str, SsaBlock] = {}

    def rename(label: str) -> None:
        outer: dict[str, Value | None] = {}

        def version(variable: Var) -> Var:
            if variable.name not in named:
                named.add(variable.name)
                return variable
            outer.setdefault(variable.name, current.get(variable.name))
            new = current[variable.name] = Var(walk.fresh(stem(variable.name)), variable.type)
            return new

        block = blocks[label]
        targets[label] = [version(variable) for variable in merged[label]]
        body: list[Quad] = []
        for quad in block.body:
            quad, target = substitute(quad, current), defined(quad)
            new = target and version(target)
            body.append(quad if new is target else quad.replace(target=new))
        renamed[label] = SsaBlock(label, tuple(body), substitute(block.exit, current), pos=block.pos)
        for successor in graph.successors[label]:
            arrivals[successor][label] = [current.get(v.name, v) for v in merged[successor]]
        for child in dominators.children[label]:
            rename(child)
        for name, value in outer.items():
            if value:
                current[name] = value
            else:
                del current[name]

    def with_phis(label: str) -> SsaBlock:
        labels, columns = tuple(arrivals[label]), zip(*arrivals[label].values(), strict=True)
        phis = [Phi(target, labels, values) for target, values in zip(targets[label], columns, strict=True)]
        return renamed[label].with_links(phis)

    rename(graph.entry)
    return SsaFunction(*header(function), tuple([with_phis(label) for label in blocks if label in renamed]))
