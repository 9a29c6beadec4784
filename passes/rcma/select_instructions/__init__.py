"""Cover each tree with the fewest R-CMa instructions. `rules` is the table, and `output` does the writing.

    Put(&a + (i64) i * 4, Fetch(p + 8) + 1)     →       load.i32 %t1 [%p+8]
                                                        add.i32 %t2 %t1 1
                                                        store.i32 [_a+%i*4] %t2

Names become the assembler's here: C's get a `_` in front, and labels are numbered through the program.
"""

from itertools import count

from languages.machine import TreeFunction, Trees
from languages.quads import nodes as quads
from languages.rcma import VirtualRCMa
from languages.rcma import nodes as r
from languages.rcma.meaning import label_for
from nanopass import define_pass, located, rewrite
from passes.rcma.select_instructions.output import Output
from passes.rcma.select_instructions.rules import RULES


@define_pass(Trees, VirtualRCMa, table=RULES.names)
def select_instructions(program: quads.Program) -> r.Module:
    """Tile the trees with R-CMa instructions, at least cost."""
    numbers, functions = count(1), []
    for function in program.functions:
        assert isinstance(function, TreeFunction)
        with located(function.pos):
            out = Output(function, numbers)
            for statement in function.body:
                RULES.reduce(statement, "stmt", out)
            functions.append(r.Function(label_for(function.name), function.slots, tuple(out.code)))
    return r.Module(tuple(functions), tuple([_labelled(item) for item in program.globals]))


def _labelled(item: quads.Global) -> quads.Global:
    renamed = rewrite(item, quads.Pointer, lambda pointer: pointer.replace(name=label_for(pointer.name)))
    return renamed.replace(name=label_for(item.name))
