"""Leaving SSA form gives each version of a variable its own name and copies between them. Two names that
never hold different live values can be one, and then the copy goes.

    L:  i2 = i1 + 1           L:  i = i + 1
        i1 = i2         →         goto L
        goto L

As in Chaitin's allocator, a variable *interferes* with those that are live where it is assigned, except
the one that it is copied from. Copies in the deepest loops get the first chance.
"""

from languages.quads import Copy, FlowFunction, FlowGraph, Quad, Var
from languages.quads.analysis import code_of
from languages.quads.flow import (
    loops_of,
    names_defined,
    names_used,
    rename,
    with_blocks,
    with_body,
    with_exit,
)
from nanopass import define_pass, find
from nanopass.analysis import Graph, Universe, liveness


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def coalesce_copies(function: FlowFunction) -> FlowFunction:
    """Give both ends of a copy one name, where their lives allow it."""
    copies = [
        (block.label, copy.target, copy.value)
        for block in function.blocks
        for copy in find(block, Copy)
        if type(copy.value) is Var
    ]
    if not copies:
        return function
    loops = loops_of(function)
    copies.sort(key=lambda copy: -loops.depth(copy[0]))
    variables = {variable.name: variable for _, *ends in copies for variable in ends}
    universe = Universe(variables)
    conflicts = _conflicts(function, loops.dominators.graph, universe)

    groups = {name: [name] for name in variables}
    leaders = {name: name for name in variables}
    members = {name: 1 << number for name, number in universe.numbers.items()}
    for _, target, source in copies:
        small, large = sorted(
            [leaders[target.name], leaders[source.name]], key=lambda name: len(groups[name])
        )
        if small != large and not (conflicts[small] & members[large] or conflicts[large] & members[small]):
            leaders.update(dict.fromkeys(groups[small], large))
            groups[large] += groups.pop(small)
            members[large] |= members.pop(small)
            conflicts[large] |= conflicts.pop(small)

    parameters = {parameter.name for parameter in function.parameters}
    names: dict[str, Var] = {}
    for group in groups.values():
        # Keep a parameter's name, or else one that the programmer chose rather than t1, t2, …
        kept = min(group, key=lambda name: (name not in parameters, name.rstrip("0123456789") == "t", name))
        names.update({name: variables[kept] for name in group if name != kept})
    blocks = []
    for block in function.blocks:
        body = [rename(quad, names) for quad in block.body if not _is_within_group(quad, leaders)]
        blocks.append(with_exit(with_body(block, body), rename(block.exit, names)))
    return with_blocks(function, blocks)


def _is_within_group(quad: Quad, leaders: dict[str, str]) -> bool:
    return (
        type(quad) is Copy
        and type(quad.value) is Var
        and leaders[quad.target.name] == leaders[quad.value.name]
    )


def _conflicts(function: FlowFunction, graph: Graph[str], universe: Universe[str]) -> dict[str, int]:
    """For each variable of the universe, those of it that are live at one of its assignments."""
    code = code_of(function)
    live_after = liveness(graph, code, names_used, names_defined, universe=universe).after
    conflicts = dict.fromkeys(universe.facts, 0)
    for label, quads in code.items():
        live = live_after[label]
        for quad in reversed(quads):
            read = universe.bits(names_used(quad))
            for name in names_defined(quad):
                if name in conflicts:
                    live &= ~(1 << universe.numbers[name])
                    conflicts[name] |= live & ~read if type(quad) is Copy else live
            live |= read
        if label == graph.entry:
            parameters = universe.bits([parameter.name for parameter in function.parameters])
            for name in universe.members(parameters):
                conflicts[name] |= live | parameters
    return conflicts
