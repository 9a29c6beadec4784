"""A `static` local is a global that only one block can name. Names are unique by now, so it can move out.

int f(void) { static int n = 1; return n++; }    →    static int n = 1;  int f(void) { return n++; }
"""

from languages.c.lowered import AssignedC, StaticFreeC
from languages.c.typed import Block, Definition, FunctionDefinition, StaticLocal, Stmt
from nanopass import GatheringWalk, define_pass, rule, top_down


class HoistStaticLocals(GatheringWalk[Definition]):
    """Move static locals to the top of the program."""

    @rule
    def static_local(self, node: StaticLocal) -> Stmt:
        self.send_up(node.definition)
        return Block(())

    @top_down
    def function(self, node: FunctionDefinition) -> list[Definition]:
        with self.gather() as statics:
            function = self.descend(node)
        return [*statics, function]


hoist_static_locals = define_pass(AssignedC, StaticFreeC)(HoistStaticLocals)
