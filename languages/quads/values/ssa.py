"""What SSA form means, and what makes a function be in it."""

from collections.abc import Iterator

from languages.quads.flow import flow_graph, header, names_used
from languages.quads.invariants import Problem
from languages.quads.nodes import Block, Copy, FlowFunction, Quad, Var
from languages.quads.operands import defined
from languages.quads.values.nodes import Phi, SsaFunction
from nanopass import FreshNames
from nanopass.analysis import Dominators


def ssa_as_flow_graph(function: SsaFunction, fresh: FreshNames) -> FlowFunction:
    """The plainest translation: each phi has a mailbox, which its predecessors fill and it empties."""
    posted: dict[str, list[Quad]] = {block.label: [] for block in function.blocks}
    collected: dict[str, list[Quad]] = {block.label: [] for block in function.blocks}
    for block in function.blocks:
        for phi in block.phis:
            mailbox = Var(fresh("phi"), phi.target.type)
            collected[block.label].append(Copy(phi.target, mailbox, pos=phi.pos))
            for label, value in zip(phi.labels, phi.values, strict=False):
                posted.get(label, []).append(Copy(mailbox, value, pos=phi.pos))
    blocks = [
        Block(block.label, (*collected[block.label], *block.body, *posted[block.label]), block.exit)
        for block in function.blocks
    ]
    return FlowFunction(*header(function), tuple(blocks), pos=function.pos)


def ssa_problems(function: SsaFunction) -> Iterator[Problem]:
    """Each way in which `function`, whose jumps are sound, is not in SSA form."""
    graph = flow_graph(function)
    homes = dict.fromkeys([parameter.name for parameter in function.parameters], graph.entry)
    for block in function.blocks:
        if block.label not in graph.reachable:
            yield f"nothing reaches the block '{block.label}'", block
        for quad in (*block.phis, *block.body):
            if target := defined(quad):
                if target.name in homes:
                    yield f"'{target.name}' is assigned twice", quad
                homes[target.name] = block.label
        for phi in block.phis:
            predecessors = sorted(graph.predecessors[block.label])
            if not predecessors or sorted(phi.labels) != predecessors or len(phi.values) != len(phi.labels):
                yield f"the phi for '{phi.target.name}' needs one value for each predecessor", phi
                return
        yield from [("a phi stands below another quad", quad) for quad in block.body if type(quad) is Phi]
    yield from _undominated_uses(function, homes, Dominators(graph))


def _undominated_uses(
    function: SsaFunction, homes: dict[str, str], dominators: Dominators[str]
) -> Iterator[Problem]:
    """Each read that its assignment does not dominate. `homes` has the block that assigns each name."""
    for block in function.blocks:
        unset = {target.name for quad in block.body if (target := defined(quad))}
        for quad in (*block.body, block.exit):
            for name in names_used(quad):
                if name in unset or name not in homes or not dominators.dominates(homes[name], block.label):
                    yield f"'{name}' is read where it may not have been assigned", quad
            if target := defined(quad):
                unset.discard(target.name)
        for phi in block.phis:
            for label, value in phi.sources.items():
                if type(value) is Var and not dominators.dominates(homes.get(value.name, ""), label):
                    yield f"'{value.name}' may not have been assigned at the end of '{label}'", phi
