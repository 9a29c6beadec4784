"""Cases are labels, which may lie anywhere in the body. Gather them into one many-way jump.

switch (e) { case 1: s; default: t }    →    dispatch e [1: case1] else case2;  case1: s; case2: t
"""

from languages.c.lowered import Arm, Dispatch, DispatchC, LoopFreeC
from languages.c.typed import Block, Case, Default, Label, Stmt, Switch
from nanopass import GatheringWalk, define_pass, rule, top_down


class LowerSwitch(GatheringWalk[tuple[Case | Default, str]]):
    """Turn `switch` into a dispatch to labels."""

    @rule
    def case(self, node: Case | Default) -> Stmt:
        label = self.fresh("case", among=Label)
        self.send_up((node, label))
        return Label(label)

    @top_down
    def switch(self, node: Switch) -> Stmt:
        value = self.visit(node.value)
        with self.gather() as cases:
            body = [self.visit(node.body)]
        arms = tuple(Arm(case.value, label) for case, label in cases if isinstance(case, Case))
        default = next((label for case, label in cases if isinstance(case, Default)), None)
        if default is None:
            default = self.fresh("case", among=Label)
            body.append(Label(default))
        return Block((Dispatch(value, arms, default), *body))


lower_switch = define_pass(LoopFreeC, DispatchC)(LowerSwitch)
