"""A quad whose operands do not change in a loop can run once, in the preheader.

    P:  goto L                          P:  t = a * b
    L:  i = phi(P: 0, L: j)                 goto L
        t = a * b                 →     L:  i = phi(P: 0, L: j)
        j = i + t                           j = i + t
        if j < n goto L else X              if j < n goto L else X

A load moves only if nothing in the loop may write its place. Whatever can trap moves only from the start
of the header, where it was sure to run before any output.
"""

from typing import Final

from languages.quads import Assignment, Call, Load, Program, Quad
from languages.quads.analysis import Aliases, Memory, Place
from languages.quads.flow import loops_of, may_loop, names_used, with_blocks, with_body, with_functions
from languages.quads.operands import defined, has_effect, may_trap
from languages.quads.values import Ssa, SsaFunction
from nanopass import define_pass, find

MAX_WRITES: Final = 64  # a loop that writes more places is taken to write everywhere


@define_pass(Ssa)
def hoist_invariants(program: Program) -> Program:
    """Move out of each loop what is the same on every trip."""
    aliases = Aliases(program)
    functions = find(program, SsaFunction)
    return with_functions(program, [_hoist(f, aliases.within(f)) if may_loop(f) else f for f in functions])


class _Writes:
    """What a loop may do to memory."""

    def __init__(self, memory: Memory, quads: list[Quad], inner: list["_Writes"]) -> None:
        self.memory = memory
        self.calls: bool = any(type(quad) is Call for quad in quads) or any(loop.calls for loop in inner)
        places = [place for quad in quads if (place := memory.written_by(quad))]
        self.places: set[Place] = set(places).union(*[loop.places for loop in inner])

    def spares(self, place: Place) -> bool:
        if len(self.places) > MAX_WRITES or (self.calls and self.memory.call_may_write(place)):
            return False
        return not any(self.memory.may_overlap(place, written) for written in self.places)


def _hoist(function: SsaFunction, memory: Memory) -> SsaFunction:
    loops = loops_of(function)
    bodies = {block.label: list(block.body) for block in function.blocks}
    homes = {
        target.name: block.label
        for block in function.blocks
        if block.label in loops.innermost
        for quad in (*block.phis, *block.body)
        if (target := defined(quad))
    }
    writes: dict[str, _Writes] = {}
    for loop in loops:
        quads = [quad for label in loop.own for quad in bodies[label]]
        written = writes[loop.header] = _Writes(memory, quads, [writes.pop(i.header) for i in loop.inner])
        if (preheader := loops.preheader(loop)) is None:
            continue
        for label in loop.own:  # definitions come before their uses, so one sweep finds chains too
            sure_to_run, kept = label == loop.header, []
            for quad in bodies[label]:
                if (
                    isinstance(quad, Assignment)
                    and not any(loops.contains(loop, homes.get(name, "")) for name in names_used(quad))
                    and _can_move(quad, written, sure_to_run)
                ):
                    bodies[preheader].append(quad)
                    homes[quad.target.name] = preheader
                else:
                    kept.append(quad)
                    sure_to_run = sure_to_run and type(quad) is not Call
            bodies[label] = kept
    return with_blocks(function, [with_body(block, bodies[block.label]) for block in function.blocks])


def _can_move(quad: Assignment, writes: _Writes, sure_to_run: bool) -> bool:
    if type(quad) is Load and (place := writes.memory.read_by(quad)):
        return (
            not has_effect(quad) and (sure_to_run or writes.memory.is_valid(place)) and writes.spares(place)
        )
    return sure_to_run or not may_trap(quad)
