"""Flatten expressions into quads, naming each intermediate value, and statements into labels and jumps.

    if (a < b) x = a * 2;    →    t1 = a;  t2 = b;  ifFalse t1 < t2 goto L1
                                  t3 = a;  t4 = t3 * 2;  x = t4
                              L1:

Every C variable lives in memory, whether or not it needs to: finding that out is the optimiser's work.
"""

from languages import quads as q
from languages.c import typed as c
from languages.c.lowered import CoreC
from languages.c.types import scalar_of
from nanopass import define_pass, located
from passes.lower.lower_to_quads.builder import Unit
from passes.lower.lower_to_quads.statements import lower_function


@define_pass(CoreC, q.Quads)
def lower_to_quads(program: c.Program) -> q.Program:
    """Translate C to three-address code."""
    unit = Unit(program)
    data, functions = [], []
    for definition in program.definitions:
        with located(definition.pos):
            if isinstance(definition, c.Data):
                data.append(_global(definition))
            elif isinstance(definition, c.FunctionDefinition):
                functions.append(lower_function(definition, unit))
    return q.Program(tuple(data), tuple(functions))


def _global(node: c.Data) -> q.Global:
    exported, constant = node.linkage == "external", node.type.const and not node.type.volatile
    return q.Global(node.name, node.size, node.alignment, tuple(map(_datum, node.data)), exported, constant)


def _datum(node: c.Datum) -> q.Datum:
    match node:
        case c.NumberDatum(offset, number):
            return q.Number(offset, q.Const(number.value, scalar_of(number.type)))
        case c.BytesDatum(offset, value):
            return q.Bytes(offset, value)
        case c.AddressDatum(offset, c.Global(name), addend):
            return q.Pointer(offset, name, addend)
    raise TypeError(f"{node!r} is not in CoreC")
