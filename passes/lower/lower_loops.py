"""A loop is a test and a jump back.

while (c) s        →    loop: if (c) { s; goto loop; }
do s while (c);    →    loop: s; if (c) goto loop;
"""

from languages.c.lowered import ForFreeC, LoopFreeC
from languages.c.typed import Block, DoWhile, Goto, IfElse, Label, Stmt, While
from nanopass import Walk, define_pass


@define_pass(ForFreeC, LoopFreeC)
def lower_loops(node: While | DoWhile, walk: Walk) -> Stmt:
    """Turn loops into labels and jumps."""
    top = walk.fresh("loop", among=Label)
    if isinstance(node, While):
        return Block((Label(top), IfElse(node.test, Block((node.body, Goto(top))), Block(()))))
    return Block((Label(top), node.body, IfElse(node.test, Goto(top), Block(()))))
