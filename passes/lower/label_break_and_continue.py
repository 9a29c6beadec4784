"""`break` and `continue` depend on what surrounds them; a `goto` means the same wherever it is moved.

while (c) { continue; break; }    →    while (c) { { goto next; goto done; } next: } done:
"""

from typing import NamedTuple

from languages.c.lowered import BreakFreeC, TwoArmedC
from languages.c.typed import Block, Break, Continue, DoWhile, For, Goto, Label, Stmt, Switch, While
from nanopass import ScopedWalk, contains, define_pass, rule, top_down


class Exits(NamedTuple):
    on_break: str = ""
    on_continue: str = ""


class LabelBreakAndContinue(ScopedWalk[Exits]):
    """Replace `break` and `continue` by `goto`."""

    env = Exits()

    @rule
    def jump(self, node: Break | Continue) -> Stmt:
        return Goto(self.env.on_break if isinstance(node, Break) else self.env.on_continue)

    @top_down
    def loop_or_switch(self, node: While | DoWhile | For | Switch) -> Stmt:
        if not contains(node, Break, Continue):
            return node
        done = self._label("done") if contains(node.body, Break) else ""
        again = self._label("next") if contains(node.body, Continue) and not isinstance(node, Switch) else ""
        with self.scope(Exits(done, again or self.env.on_continue)):
            body = _followed_by(self.visit(node.body), again)
        # A jump inside the test, from a statement expression, belongs to the loop around this one.
        head = self.descend(node.replace(body=Block(())))
        return _followed_by(head.replace(body=body), done)

    def _label(self, hint: str) -> str:
        return self.fresh(hint, among=Label)


def _followed_by(statement: Stmt, label: str) -> Stmt:
    return Block((statement, Label(label))) if label else statement


label_break_and_continue = define_pass(TwoArmedC, BreakFreeC)(LabelBreakAndContinue)
