"""Translation makes a new temporary for every result, though few are alive at once. Next-use information
tells when one has been read for the last time, and its name is then free for the next result.

    t1 = a * a            t1 = a * a
    t2 = a * b            t2 = a * b
    t3 = 2 * t2     →     t2 = 2 * t2
    t4 = t1 + t3          t1 = t1 + t2
"""

from heapq import heappop, heappush

from languages.quads import Block, FlowFunction, FlowGraph, Input, Output, Terminator, Var
from languages.quads.analysis import shared_variables
from languages.quads.flow import names_defined, names_used, substitute, with_blocks, with_body, with_exit
from languages.quads.operands import defined
from languages.runtime.scalars import Scalar
from nanopass import Walk, define_pass, find
from nanopass.analysis import next_uses


@define_pass(FlowGraph, traverse=False, no_costlier=True)
def pack_temporaries(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Let temporaries that are never alive together share a name."""
    named = shared_variables(function)
    named.update(
        [quad.name for quad in find(function, Input)], [quad.name for quad in find(function, Output)]
    )
    locations: dict[Scalar, list[Var]] = {}
    taken: set[str] = set()

    def new_location(first: Var) -> int:
        """A location is called after the first temporary in it."""
        location = Var(walk.fresh("t"), first.type) if first.name in taken else first
        taken.add(location.name)
        locations.setdefault(first.type, []).append(location)
        return len(locations[first.type]) - 1

    def packed(block: Block) -> Block:
        free = {type: list(range(len(known))) for type, known in locations.items()}
        held: dict[str, int] = {}
        homes: dict[str, Var] = {}

        def release(name: str) -> None:
            if name in held:
                heappush(free.setdefault(homes[name].type, []), held.pop(name))

        quads = [*block.body, block.exit]
        for place, upcoming in enumerate(next_uses(quads, names_used, names_defined)):
            old, target = quads[place], defined(quads[place])
            new = substitute(old, homes)
            for name in names_used(old):
                if upcoming[name] is None or (target and target.name == name):
                    release(name)
            if target and target.name not in named:
                spare = free.get(target.type)
                held[target.name] = heappop(spare) if spare else new_location(target)
                homes[target.name] = locations[target.type][held[target.name]]
                new = new.replace(target=homes[target.name])
                if upcoming[target.name] is None:
                    release(target.name)
            quads[place] = new
        exit = quads.pop()
        assert isinstance(exit, Terminator)
        return with_exit(with_body(block, quads), block.exit if exit == block.exit else exit)

    return with_blocks(function, [packed(block) for block in function.blocks])
