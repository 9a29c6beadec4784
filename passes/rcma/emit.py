"""The functions become one listing, after the code that calls `main`. Tables are written out.

                                        start
                                        mark
                                        call _main
                                        halt
.function _main                 _main:
        table R0 L1 L2    →             jumpi R0 table1
                                table1:
                                        jump L1
                                        jump L2
"""

from languages.rcma import FramedRCMa, RCMa
from languages.rcma import nodes as r
from languages.rcma.meaning import startup
from nanopass import Walk, define_pass, rule


class Emit(Walk):
    """Join the functions into a listing that the machine can run."""

    @rule
    def module(self, node: r.Module) -> r.Listing:
        code = list(startup())
        for function in node.functions:
            code += [r.Label(function.name, pos=function.pos), *function.body]
        return r.Listing(tuple(code), node.data)

    @rule
    def table(self, node: r.Table) -> list[r.Instruction]:
        start = self.fresh("table", among=r.Label)
        return [r.JumpIndexed(node.source, start), r.Label(start), *[r.Jump(label) for label in node.labels]]


emit = define_pass(FramedRCMa, RCMa, consumes=[r.Function])(Emit)
