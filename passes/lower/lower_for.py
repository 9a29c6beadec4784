"""Once `continue` has its own label, the step of a `for` is just the end of the body.

for (; c; step) s    →    while (c) { s; step; }
"""

from languages.c.lowered import BreakFreeC, ForFreeC
from languages.c.typed import Block, Constant, Evaluate, For, Stmt, While
from nanopass import define_pass


@define_pass(BreakFreeC, ForFreeC)
def lower_for(node: For) -> Stmt:
    """Turn `for` into `while`."""
    body = Block((node.body, Evaluate(node.step, pos=node.step.pos))) if node.step else node.body
    return While(node.test or Constant(1), body)
