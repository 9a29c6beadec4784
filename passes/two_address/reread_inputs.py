"""A listing's input is a word of memory, and this machine can use that as an operand: it needs no register.

    a = input a             a1 = input a
    t = a - b       →       t = a1 - b
    u = a - c               a2 = input a
                            u = a2 - c

Each new variable is read once, so `form-trees` will fold it into its user.
"""

from collections import Counter

from languages.quads import Block, FlowFunction, Input, Output, Quad, TabledFlow, Var
from languages.quads.operands import defined, replace_uses
from nanopass import Walk, contains, define_pass, find, located


@define_pass(TabledFlow, traverse=False)
def reread_inputs(function: FlowFunction, walk: Walk) -> FlowFunction:
    """Read an input that the listing never changes afresh at each use."""
    if not contains(function, Input):
        return function
    writes = Counter([*function.parameters, *[defined(quad) for quad in find(function, Quad)]])
    inputs = {quad.target: quad for quad in find(function, Input) if writes[quad.target] == 1}
    return function.replace(blocks=tuple([_reread(block, inputs, walk) for block in function.blocks]))


def _reread(block: Block, inputs: dict[Var, Input], walk: Walk) -> Block:
    body: list[Quad] = []
    outputs: list[Quad] = []  # they overwrite the words, so every read goes before the first of them

    def reread(variable: Var) -> Var:
        if variable not in inputs:
            return variable
        copy = Var(walk.fresh(f"{variable.name}."), variable.type)
        body.append(Input(copy, inputs[variable].name))
        return copy

    for quad in block.body:
        if not (isinstance(quad, Input) and quad.target in inputs):
            with located(quad.pos):
                rewritten = replace_uses(quad, reread)
            (outputs if outputs or isinstance(quad, Output) else body).append(rewritten)
    exit = replace_uses(block.exit, reread)
    return block.replace(body=(*body, *outputs), exit=exit)
