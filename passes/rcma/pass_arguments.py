"""The calling convention: argument i travels in `R-i`, and the result in `R0`.

    receive %n                      move %n R-1
    invoke _f %n 2 -> %r            move R-1 %n
                                    loadc R-2 2
                             →      safecall _f 2
                                    move %r R0
    result %r                       move R0 %r
                                    result R0

The moves are many, but register allocation makes most of them vanish.
"""

from languages.rcma import ConventionalRCMa, VirtualRCMa
from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, argument, copy
from nanopass import Walk, define_pass, rule


class PassArguments(Walk):
    """Move arguments and results through the global registers."""

    @rule
    def receive(self, node: r.Receive) -> list[r.Instruction]:
        return [r.Move(parameter, argument(n)) for n, parameter in enumerate(node.parameters, 1)]

    @rule
    def invoke(self, node: r.Invoke) -> list[r.Instruction]:
        passing = [copy(argument(n), value) for n, value in enumerate(node.arguments, 1)]
        taking = [r.Move(node.target, RESULT)] if node.target else []
        return [*passing, r.SafeCall(node.callee, len(node.arguments)), *taking]

    @rule
    def result(self, node: r.Result) -> list[r.Instruction]:
        return [copy(RESULT, node.value), r.Result(RESULT)] if node.value else [node]


pass_arguments = define_pass(VirtualRCMa, ConventionalRCMa)(PassArguments)
