"""Check that no two labels of a switch are alike.

    switch (c) { case 'a': case 97: ; }   →   error: this switch already has 'case 97'

It runs after `typecheck`, which has worked out each value in the type of its switch.
"""

from languages.c.typed import Case, Default, Stmt, Switch, TypedC
from nanopass import Walk, define_pass, error, rule, top_down


class CheckCases(Walk):
    """Check that no two labels of a switch are alike."""

    seen: set[str]

    def __init__(self) -> None:
        self.seen = set()

    @top_down
    def switch(self, node: Switch) -> Stmt:
        self.visit(node.value)
        outer, self.seen = self.seen, set()
        self.visit(node.body)
        self.seen = outer
        return node

    @rule
    def label(self, node: Case | Default) -> Stmt:
        label = f"case {node.value}" if isinstance(node, Case) else "default"
        if label in self.seen:
            error(f"this switch already has '{label}'")
        self.seen.add(label)
        return node


check_cases = define_pass(TypedC, TypedC, recovers=True)(CheckCases)
