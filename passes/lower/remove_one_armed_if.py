"""With one kind of `if`, later passes need one rule for it.

if (c) s    →    if (c) s else {}
"""

from languages.c.lowered import StringFreeC, TwoArmedC
from languages.c.typed import Block, If, IfElse, Stmt
from nanopass import define_pass


@define_pass(StringFreeC, TwoArmedC)
def remove_one_armed_if(node: If) -> Stmt:
    """Give every `if` an `else`."""
    return IfElse(node.test, node.then, Block(()))
