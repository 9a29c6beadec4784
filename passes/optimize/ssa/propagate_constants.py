"""Sparse conditional constant propagation, after Wegman and Zadeck. It is optimistic: an edge is never
taken, and a variable is a constant, until the program shows otherwise. So it finds constants that
folding and the removal of unreachable code, however often repeated, would miss.

    L:  x = phi(A: 1, M: y)
        if x == 1 goto M else N          L:  goto M
    N:  goto M                     →     M:  if c < d goto L else X
    M:  y = phi(L: x, N: 2)              X:  return 1
        if c < d goto L else X
    X:  return y
"""

from collections import defaultdict

from languages.quads import Const, Goto, Quad, Terminator, Value, Var
from languages.quads.flow import by_label, with_blocks, with_exit
from languages.quads.folding import destination_of, result_of
from languages.quads.operands import defined, operands, successors
from languages.quads.values import Phi, Ssa, SsaBlock, SsaFunction, replace_values
from nanopass import define_pass


@define_pass(Ssa, traverse=False, no_costlier=True)
def propagate_constants(function: SsaFunction) -> SsaFunction:
    """Replace the variables that are constant on every path that can run, and drop the other paths."""
    facts = _Propagation(function)

    def pruned(block: SsaBlock) -> SsaBlock:
        taken, entered = facts.taken[block.label], facts.entered[block.label]
        if len(taken) == 1 and type(block.exit) is not Goto:
            block = with_exit(block, Goto(taken[0], pos=block.exit.pos))
        if not block.phis or len(entered) == len(block.phis[0].labels):
            return block
        return block.with_links([_only_from(entered, phi) for phi in block.phis])

    function = with_blocks(function, [pruned(b) for b in function.blocks if b.label in facts.entered])
    return replace_values(function, {name: value for name, value in facts.values.items() if value})


def _only_from(labels: set[str], phi: Phi) -> Phi:
    sources = {label: value for label, value in phi.sources.items() if label in labels}
    return phi.replace(labels=tuple(sources), values=tuple(sources.values()))


class _Propagation:
    """A variable is missing from `values` until it is computed, then a constant, and None once it varies."""

    def __init__(self, function: SsaFunction) -> None:
        self.blocks = by_label(function.blocks)
        self.values: dict[str, Const | None] = {parameter.name: None for parameter in function.parameters}
        self.entered: dict[str, set[str]] = {}  # for each block that can run, the blocks that lead to it
        self.taken: dict[str, list[str]] = defaultdict(list)
        # Who has relied on a variable being constant: a quad in a block, or a phi.
        self.believers: dict[str, list[tuple[str, Quad]]] = defaultdict(list)
        self.sources = {phi.target.name: phi.sources for block in function.blocks for phi in block.phis}
        self.edges = [("", function.blocks[0].label)]
        self.doubted: list[tuple[str, Quad]] = []
        while self.edges or self.doubted:
            if not self.doubted:
                self.follow(*self.edges.pop())
                continue
            label, quad = self.doubted.pop()
            if type(quad) is Phi:
                self.learn(quad.target, None)
            else:
                self.evaluate(label, quad)

    def follow(self, source: str, label: str) -> None:
        block, first_time = self.blocks[label], label not in self.entered
        self.entered.setdefault(label, set()).add(source)
        arriving = [self.rely_on(self.sources[phi.target.name][source], label, phi) for phi in block.phis]
        for phi, value in zip(block.phis, arriving, strict=True):
            self.learn(phi.target, value)
        if first_time:
            for quad in (*block.body, block.exit):
                self.evaluate(label, quad)

    def rely_on(self, value: Value, label: str, reader: Quad) -> Const | None:
        if type(value) is not Var:
            return value if type(value) is Const else None
        if constant := self.values[value.name]:
            self.believers[value.name].append((label, reader))
        return constant

    def evaluate(self, label: str, quad: Quad) -> None:
        given: list[Const] = []
        for operand in operands(quad):
            if not (constant := self.rely_on(operand, label, quad)):
                given.clear()
                break
            given.append(constant)
        if target := defined(quad):
            self.learn(target, result_of(quad, given) if given else None)
        elif isinstance(quad, Terminator):
            only = destination_of(quad, given) if given else None
            known = set(self.taken[label])
            new = [
                successor for successor in ([only] if only else successors(quad)) if successor not in known
            ]
            self.taken[label] += new
            self.edges += [(label, successor) for successor in new]

    def learn(self, variable: Var, value: Const | None) -> None:
        known = self.values.setdefault(variable.name, value)
        if known and known != value:
            self.values[variable.name] = None
            self.doubted += self.believers.pop(variable.name, [])
