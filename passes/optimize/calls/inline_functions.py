"""A call costs several instructions and hides the callee from every other pass, so a small function is
better copied into its caller.

    A:  param x                     A:   n1 = x
        y = call twice, 1     →          goto B2
        return y                    B2:  t1 = n1 + n1
                                         y = t1
                                         goto B3
                                    B3:  return y

Callees are done before their callers. A call that runs only a few times gains nothing, so there only tiny
functions that cannot trap are inlined, and a trap's report keeps its whole call stack.
"""

from typing import Final

from languages.quads import (
    Address,
    Allocate,
    Block,
    Call,
    Copy,
    FlowFunction,
    FlowGraph,
    Goto,
    Program,
    Quad,
    Return,
    Slot,
    Value,
    Var,
)
from languages.quads.analysis import call_graph, repeated_blocks
from languages.quads.flow import Q, stem, with_functions
from languages.quads.operands import defined, may_trap, replace_operands, retarget
from nanopass import Walk, contains, define_pass, find

# Sizes are in quads, copies apart, since those will not survive.
SMALL: Final = 48
TINY: Final = 10
MAX_FRAME_BYTES: Final = 256


@define_pass(FlowGraph)
def inline_functions(program: Program, walk: Walk) -> Program:
    """Replace calls of small functions by their bodies."""
    functions = {function.name: function for function in find(program, FlowFunction)}
    calls = call_graph(program)
    repeated = repeated_blocks(program, calls)
    sizes: dict[str, int] = {}  # of the finished functions that can be inlined at all

    def chosen(call: Call, caller: FlowFunction, label: str) -> FlowFunction | None:
        if type(call.callee) is not Address or call.callee.name not in sizes:
            return None
        callee, size = functions[call.callee.name], sizes[call.callee.name]
        if call.signature != callee.signature or (callee.slots and caller.name in calls.recursive):
            return None
        if label in repeated[caller.name] or (size <= TINY and not any(map(may_trap, find(callee, Quad)))):
            return callee
        return None

    for name in [name for component in calls.components for name in component]:
        function = functions[name]
        slots, blocks = list(function.slots), list[Block]()
        for block in function.blocks:
            label, start = block.label, 0
            for place, quad in enumerate(block.body):
                if type(quad) is Call and (callee := chosen(quad, function, block.label)):
                    body = _Copy(callee, quad, walk)
                    entry = Goto(body.blocks[0].label, pos=quad.pos)
                    blocks += [Block(label, (*block.body[start:place], *body.arguments), entry), *body.blocks]
                    slots += body.slots
                    label, start = body.after, place + 1
            blocks.append(Block(label, block.body[start:], block.exit) if start else block)
        if len(blocks) > len(function.blocks):
            function = functions[name] = function.replace(slots=tuple(slots), blocks=tuple(blocks))
        size = sum([1 + sum([type(quad) is not Copy for quad in block.body]) for block in blocks])
        if size <= SMALL and name not in calls.recursive and _can_move(function):
            sizes[name] = size
    return with_functions(program, functions.values())


def _can_move(function: FlowFunction) -> bool:
    """Whether the function can do without a frame of its own."""
    fixed = function.signature.named is None and not contains(function, Allocate)
    return fixed and sum([slot.size for slot in function.slots]) <= MAX_FRAME_BYTES


class _Copy:
    """The body of `callee` under fresh names, made to run in place of `call` and go on at `after`."""

    def __init__(self, callee: FlowFunction, call: Call, walk: Walk) -> None:
        self.walk, self.call = walk, call
        self.slots: list[Slot] = [slot.replace(name=walk.fresh(stem(slot.name))) for slot in callee.slots]
        self.values: dict[Value, Value] = {
            Address(old.name): Address(new.name) for old, new in zip(callee.slots, self.slots, strict=True)
        }
        self.variables: dict[str, Var] = {}
        self.labels = {block.label: walk.fresh("B", among=Block) for block in callee.blocks}
        self.after = walk.fresh("B", among=Block)
        pairs = zip(callee.parameters, call.arguments, strict=True)
        self.arguments = [Copy(self.variable(parameter), value, pos=call.pos) for parameter, value in pairs]
        self.blocks = [self.block(block) for block in callee.blocks]

    def variable(self, old: Var) -> Var:
        if old.name not in self.variables:
            self.variables[old.name] = Var(self.walk.fresh(stem(old.name)), old.type)
        return self.variables[old.name]

    def quad(self, old: Q) -> Q:
        new = replace_operands(old, lambda v: self.variable(v) if type(v) is Var else self.values.get(v, v))
        return new.replace(target=self.variable(target)) if (target := defined(old)) else new

    def block(self, old: Block) -> Block:
        body = [self.quad(quad) for quad in old.body]
        exit = retarget(self.quad(old.exit), self.labels.__getitem__)
        if type(exit) is Return:
            if self.call.target and exit.value:
                body.append(Copy(self.call.target, exit.value, pos=exit.pos))
            exit = Goto(self.after, pos=exit.pos)
        return Block(self.labels[old.label], tuple(body), exit, pos=old.pos)
