"""The classic analyses of variables, for any language.

Each takes `code`, the instructions of every node of the graph, and functions that say which variables an
instruction `uses` and `defines`. An instruction reads all that it uses before it writes anything.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from nanopass.analysis.dataflow import Solution, Universe, solve
from nanopass.analysis.graph import Graph, N

T = TypeVar("T")  # an instruction
V = TypeVar("V", bound=Hashable)  # a variable
E = TypeVar("E", bound=Hashable)  # an expression


def liveness(
    graph: Graph[N],
    code: Mapping[N, Sequence[T]],
    uses: Callable[[T], Iterable[V]],
    defines: Callable[[T], Iterable[V]],
    *,
    at_exit: Iterable[V] = (),
    universe: Universe[V] | None = None,
) -> Solution[N, V]:
    """The variables that some path reads before writing them.

    Only the variables of `universe` are followed. By default those are the ones that some node reads
    before it writes them, which leaves out most temporaries.
    """
    exposed: dict[N, list[V]] = {}
    written: dict[N, set[V]] = {}
    for node in graph.successors:
        reads = exposed[node] = []
        writes = written[node] = set()
        for instruction in code[node]:
            for variable in uses(instruction):
                if variable not in writes:
                    reads.append(variable)
            writes.update(defines(instruction))
    results = list(at_exit)
    universe = universe or Universe(results + [variable for reads in exposed.values() for variable in reads])
    gen = {node: universe.bits(reads) for node, reads in exposed.items()}
    kill = {node: universe.bits(writes) for node, writes in written.items()}
    return solve(
        graph, universe, gen, kill, direction="backward", paths="some", boundary=universe.bits(results)
    )


class Definition(NamedTuple, Generic[N, V]):
    """The writing of `variable` by `code[node][place]`."""

    node: N
    place: int
    variable: V


def reaching_definitions(
    graph: Graph[N], code: Mapping[N, Sequence[T]], defines: Callable[[T], Iterable[V]]
) -> Solution[N, Definition[N, V]]:
    """The definitions that some path brings to a point without writing their variable again."""
    last: dict[N, dict[V, Definition[N, V]]] = {
        node: {
            variable: Definition(node, place, variable)
            for place, instruction in enumerate(code[node])
            for variable in defines(instruction)
        }
        for node in graph.successors
    }
    universe = Universe([definition for found in last.values() for definition in found.values()])
    of_variable: dict[V, int] = {}
    for number, definition in enumerate(universe.facts):
        of_variable[definition.variable] = of_variable.get(definition.variable, 0) | 1 << number
    gen = {node: universe.bits(found.values()) for node, found in last.items()}
    kill = {node: sum([of_variable[variable] for variable in found]) for node, found in last.items()}
    return solve(graph, universe, gen, kill, direction="forward", paths="some")


def available_expressions(
    graph: Graph[N],
    code: Mapping[N, Sequence[T]],
    computes: Callable[[T], E | None],
    operands: Callable[[E], Iterable[V]],
    defines: Callable[[T], Iterable[V]],
) -> Solution[N, E]:
    """The expressions that every path has computed since it last wrote one of their `operands`."""
    computed = {node: [computes(instruction) for instruction in code[node]] for node in graph.successors}
    universe: Universe[E] = Universe([e for found in computed.values() for e in found if e is not None])
    readers: dict[V, int] = {}
    for number, fact in enumerate(universe.facts):
        for variable in operands(fact):
            readers[variable] = readers.get(variable, 0) | 1 << number
    gen, kill = dict.fromkeys(computed, 0), dict.fromkeys(computed, 0)
    for node, expressions in computed.items():
        for instruction, expression in zip(code[node], expressions, strict=True):
            if expression is not None:
                gen[node] |= 1 << universe.numbers[expression]
            for variable in defines(instruction):
                gen[node] &= ~readers.get(variable, 0)
                kill[node] |= readers.get(variable, 0)
    return solve(graph, universe, gen, kill, direction="forward", paths="all")


def next_uses(
    block: Sequence[T],
    uses: Callable[[T], Iterable[V]],
    defines: Callable[[T], Iterable[V]],
    live_out: Iterable[V] = (),
) -> list[dict[V, int | None]]:
    """For each instruction, where each variable that it mentions is next read after it.

    A place is an index into the block, `len(block)` if only a later block reads it, or None if it is
    dead. This is liveness within one block, so a single backward scan solves it; `liveness` supplies
    `live_out`.
    """
    upcoming = dict.fromkeys(live_out, len(block))
    table = []
    for place in reversed(range(len(block))):
        read, written = list(uses(block[place])), list(defines(block[place]))
        table.append({variable: upcoming.get(variable) for variable in written + read})
        for variable in written:
            upcoming.pop(variable, None)
        for variable in read:
            upcoming[variable] = place
    return table[::-1]
