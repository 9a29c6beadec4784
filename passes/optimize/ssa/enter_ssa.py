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

from languages.quads import Block, Const, FlowFunction, Quad, TabledFlow, Value, Var
from languages.quads.analysis import live_variables
from languages.quads.flow import by_label, flow_graph, header, stem, substitute
from languages.quads.operands import defined
from languages.quads.values import Phi, Ssa, SsaBlock, SsaFunction
from languages.runtime.arithmetic import coerce
from nanopass import Walk, define_pass, find
from nanopass.analysis import Dominators, Solution


@define_pass(TabledFlow, Ssa, traverse=False)
def enter_ssa(function: FlowFunction, walk: Walk) -> SsaFunction:
    """Put each function in static single assignment form."""
    graph, blocks, live = flow_graph(function), by_label(function.blocks), live_variables(function)
    dominators = Dominators(graph)
    merged = _merged_variables(blocks, dominators, live)

    versions = _Versions(function, live.facts_before(graph.entry), walk)
    targets: dict[str, list[Var]] = {}
    arrivals: dict[str, dict[str, list[Value]]] = {label: {} for label in merged}
    renamed: dict[str, SsaBlock] = {}
    for label in dominators.preorder:
        block = blocks[label]
        versions.enter(label, dominators.parent.get(label))
        targets[label] = [versions.assign(variable) for variable in merged[label]]
        body = tuple([versions.renamed(quad) for quad in block.body])
        renamed[label] = SsaBlock(label, body, substitute(block.exit, versions.current), pos=block.pos)
        for successor in graph.successors[label]:
            arrivals[successor][label] = [versions.current.get(v.name, v) for v in merged[successor]]

    def with_phis(label: str) -> SsaBlock:
        labels, columns = tuple(arrivals[label]), zip(*arrivals[label].values(), strict=True)
        phis = [Phi(target, labels, values) for target, values in zip(targets[label], columns, strict=True)]
        return renamed[label].with_links(phis)

    return SsaFunction(*header(function), tuple([with_phis(label) for label in blocks if label in renamed]))


def _merged_variables(
    blocks: dict[str, Block], dominators: Dominators[str], live: Solution[str, str]
) -> dict[str, list[Var]]:
    """The variables that need a phi, for each reachable block."""
    assigned_in: dict[Var, list[str]] = {}
    for label in dominators.preorder:
        for quad in blocks[label].body:
            if (target := defined(quad)) and target.name in live.universe.numbers:
                assigned_in.setdefault(target, []).append(label)
    merged: dict[str, list[Var]] = {label: [] for label in dominators.preorder}
    for variable, labels in assigned_in.items():
        for join in dominators.iterated_frontier(labels):
            if live.holds_before(join, variable.name):
                merged[join].append(variable)
    return merged


class _Versions:
    """The version of each variable that is in force. The first keeps the name, and is not in `current`."""

    def __init__(self, function: FlowFunction, live_at_entry: list[str], walk: Walk) -> None:
        self.walk = walk
        self.named = {parameter.name for parameter in function.parameters}
        self.current: dict[str, Value] = {}
        if unset := set(live_at_entry) - self.named:  # any value will do for these
            self.current = {
                v.name: Const(coerce(0, v.type), v.type) for v in find(function, Var) if v.name in unset
            }
            self.named |= unset
        self.path: list[tuple[str, dict[str, Value | None]]] = []  # dominators, and the versions they hid

    def enter(self, label: str, dominator: str | None) -> None:
        """Go back to the versions at the end of `dominator`, and start a block below it."""
        while self.path and self.path[-1][0] != dominator:
            for name, hidden in self.path.pop()[1].items():
                if hidden:
                    self.current[name] = hidden
                else:
                    del self.current[name]
        self.path.append((label, {}))

    def assign(self, variable: Var) -> Var:
        if variable.name not in self.named:
            self.named.add(variable.name)
            return variable
        self.path[-1][1].setdefault(variable.name, self.current.get(variable.name))
        new = self.current[variable.name] = Var(self.walk.fresh(stem(variable.name)), variable.type)
        return new

    def renamed(self, quad: Quad) -> Quad:
        quad, target = substitute(quad, self.current), defined(quad)
        new = target and self.assign(target)
        return quad if new is target else quad.replace(target=new)
