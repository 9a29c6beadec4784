"""Check that `break`, `continue`, `case` and `default` stand inside something that gives them a meaning.

    switch (x) { case 1: continue; }   →   error: 'continue' is not inside a loop

Only a body counts as inside: a statement expression in a loop's test belongs to what is around the loop.
"""

from typing import NamedTuple

from languages.c.resolved import ResolvedC
from languages.c.syntax import Break, Case, Continue, Default, DoWhile, For, Statement, Switch, While
from nanopass import Walk, children, define_pass, error, rule, top_down


class Enclosure(NamedTuple):
    loop: bool = False
    switch: bool = False


class CheckEnclosure(Walk):
    """Check that `break`, `continue`, `case` and `default` stand inside a loop or a switch."""

    inside = Enclosure()

    @top_down
    def loop_or_switch(self, node: While | DoWhile | For | Switch) -> Statement:
        outer = self.inside
        inner = outer._replace(switch=True) if isinstance(node, Switch) else outer._replace(loop=True)
        for child in children(node):
            self.inside = inner if child is node.body else outer
            self.visit(child)
        self.inside = outer
        return node

    @rule
    def break_(self, node: Break) -> Statement:
        if not self.inside.loop and not self.inside.switch:
            error("'break' is not inside a loop or a switch")
        return node

    @rule
    def continue_(self, node: Continue) -> Statement:
        if not self.inside.loop:
            error("'continue' is not inside a loop")
        return node

    @rule
    def label(self, node: Case | Default) -> Statement:
        if not self.inside.switch:
            error(f"'{'case' if isinstance(node, Case) else 'default'}' is not inside a switch")
        return node


check_enclosure = define_pass(ResolvedC, ResolvedC, recovers=True)(CheckEnclosure)
