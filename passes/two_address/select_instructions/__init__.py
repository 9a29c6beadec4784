"""Tile each tree with the machine's instructions and addressing modes, at least cost.

    Put(p + 8, Fetch(p + 8) + 1)        →       INC 8(%p)
    x = a - Fetch(Fetch(q + 4))         →       SUB %a, *4(%q) -> %x

`rules` is the table; `addresses`, `values` and `statements` hold its actions.
"""

from languages.machine import Fetch, Put, TreeFunction, Trees, Word
from languages.quads import Address, Pointer, Program
from languages.runtime.scalars import Scalar
from languages.two_address import SelectedCode
from languages.two_address import nodes as n
from languages.two_address.convention import DEFAULT_REGISTERS
from nanopass import CompileError, FreshNames, contains, define_pass, find, located, rewrite
from passes.two_address.select_instructions.output import Output
from passes.two_address.select_instructions.rules import RULES


@define_pass(Trees, SelectedCode, table=RULES.names)
def select_instructions(program: Program) -> n.Module:
    """Choose instructions and addressing modes by least-cost tiling."""
    words = _word_types(program)
    program = _make_way_for(words, program)
    defined = {item.name for item in program.globals} | {item.name for item in program.functions}
    mentioned = dict.fromkeys([pointer.name for item in program.globals for pointer in find(item, Pointer)])
    procedures = [_select(function, mentioned) for function in find(program, TreeFunction)]
    externs = tuple([name for name in mentioned if name not in defined])
    for name in [name for name in words if name in externs or name in defined]:
        raise CompileError(f"'{name}' cannot name both a function and a word of memory")
    return n.Module(DEFAULT_REGISTERS, externs, tuple(words.items()), program.globals, tuple(procedures))


def _select(function: TreeFunction, mentioned: dict[str, None]) -> n.Procedure:
    out = Output(function, RULES, mentioned)
    with located(function.pos):
        out.emit(n.Enter(tuple([out.virtual(parameter) for parameter in function.parameters])))
        for statement in function.body:
            out.statement = statement
            RULES.reduce(statement, "stmt", out)
        return n.Procedure(function.name, function.slots, tuple(out.code))


def _word_types(program: Program) -> dict[str, Scalar]:
    accesses = find(program, Fetch, Put) if contains(program, Word) else ()
    return {
        access.address.name: access.type if isinstance(access, Fetch) else access.value.type
        for access in accesses
        if isinstance(access.address, Word)
    }


def _make_way_for(words: dict[str, Scalar], program: Program) -> Program:
    """Assembly has one space of names, and a word must keep the name that the user knows it by."""
    fresh = FreshNames(program)
    new = {item.name: fresh(f"{item.name}.") for item in program.globals if item.name in words}
    if not new:
        return program
    program = program.replace(
        globals=tuple([item.replace(name=new.get(item.name, item.name)) for item in program.globals])
    )
    program = rewrite(program, Pointer, lambda node: node.replace(name=new.get(node.name, node.name)))
    return rewrite(program, Address, lambda node: Address(new.get(node.name, node.name)))
