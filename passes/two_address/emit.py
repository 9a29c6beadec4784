"""Join the functions into one listing that starts at its top. Labels are numbered through the whole of it.

    .function main                  CALL main
        MOV #2, R0          →       HALT R0
        RET                     main:
                                    MOV #2, R0
                                    RET

A course's listing of quads was never a function, so it comes out as it would be written by hand: first,
with no call to it, and halting at its end.
"""

from collections.abc import Sequence

from languages.quads import Pointer
from languages.two_address import FramedCode, TwoAddress
from languages.two_address import nodes as n
from languages.two_address.convention import result_register
from languages.two_address.operands import symbolic_operands
from nanopass import FreshNames, define_pass, find

STATUS = result_register("i32")


@define_pass(FramedCode, TwoAddress)
def emit(module: n.Module) -> n.Listing:
    """Write the complete assembly program."""
    names = [item.name for item in module.data] + [item.name for item in module.procedures]
    fresh = FreshNames(avoid=[*names, *module.externs, *dict(module.words)])
    bodies = {procedure.name: _relabelled(procedure.body, fresh) for procedure in module.procedures}
    externs = module.externs
    code: list[n.Instruction]
    if "main" in bodies and module.words and not _mentions_main(module):
        code = _halting(bodies.pop("main"))
        if not bodies and code[-1] == n.Halt():
            code.pop()
    else:
        code = [n.Call(n.Absolute(0, "main")), n.Halt(STATUS)]
        externs += () if "main" in (*names, *externs) else ("main",)
    for procedure in module.procedures:
        if procedure.name in bodies:
            code += [n.Label(procedure.name, pos=procedure.pos), *bodies[procedure.name]]
    words = tuple([(name, type) for name, type in module.words if type != "i32"])
    return n.Listing(module.registers, externs, words, module.data, tuple(code))


def _relabelled(body: Sequence[n.Instruction], fresh: FreshNames) -> list[n.Instruction]:
    new = {instruction.name: fresh("L") for instruction in body if type(instruction) is n.Label}
    code = list(body)
    for place, instruction in enumerate(body):
        if type(instruction) is n.Label:
            code[place] = instruction.replace(name=new[instruction.name])
        elif isinstance(instruction, (n.Jump, n.JumpIf)):
            code[place] = instruction.replace(label=new[instruction.label])
        elif type(instruction) is n.Case:
            code[place] = instruction.replace(labels=tuple([new[label] for label in instruction.labels]))
    return code


def _mentions_main(module: n.Module) -> bool:
    return any(node.name == "main" for node in (*symbolic_operands(module), *find(module, Pointer)))


def _halting(body: Sequence[n.Instruction]) -> list[n.Instruction]:
    code: list[n.Instruction] = []
    for instruction in body:
        if not isinstance(instruction, n.Return):
            code.append(instruction)
        elif code[-1:] == [n.Move("i32", n.Immediate(0), STATUS)]:
            code[-1] = n.Halt(pos=instruction.pos)
        else:
            code.append(n.Halt(STATUS, pos=instruction.pos))
    return code
