"""Check that no jump enters the scope of a variable-length array, or a statement expression.

    goto in; { int a[n]; in: ; }   →   error: this jump enters the scope of a variable-length array

Such regions nest, so number them as they open: those inside region r have the numbers from r up to
the last one given out before r closes. A jump is legal if it starts inside the region of its target.
"""

from languages.c import typed as c
from languages.c.types import is_variably_modified
from nanopass import Node, children, contains, define_pass, error


class Region:
    """A part of a function that can be entered only from its start."""

    def __init__(self, description: str, first: int) -> None:
        self.description, self.first, self.last = description, first, first


class Survey:
    """The innermost region around each label and jump of a function."""

    def __init__(self, body: c.Block) -> None:
        self.regions = [Region("the function", 0)]
        self.labels: dict[str, Region] = {}
        self.gotos: list[tuple[c.Goto, Region]] = []
        self.visit(body, self.regions[0], None)
        self.regions[0].last = len(self.regions)

    def visit(self, node: Node, region: Region, switch: Region | None) -> None:
        if isinstance(node, c.Label):
            self.labels[node.name] = region
        elif isinstance(node, c.Goto):
            self.gotos.append((node, region))
        elif isinstance(node, (c.Case, c.Default)) and switch and region is not switch:
            error(f"the switch jumps into {region.description}", node.pos)
        own = [self.open("a statement expression")] if isinstance(node, c.StatementExpression) else []
        for child in children(node):
            if contains(child, c.Goto, c.Label, c.Case, c.Default):
                is_switch_body = isinstance(node, c.Switch) and child is node.body
                self.visit(child, own[-1] if own else region, region if is_switch_body else switch)
            if _has_run_time_size(child):
                own.append(self.open("the scope of a variable-length array"))
        for each in own:
            each.last = len(self.regions) - 1

    def open(self, description: str) -> Region:
        self.regions.append(Region(description, len(self.regions)))
        return self.regions[-1]


def _has_run_time_size(node: Node) -> bool:
    if isinstance(node, c.Declare):  # the hidden length is all that a typedef leaves behind
        return is_variably_modified(node.type) or node.name.startswith("sizeof.")
    return isinstance(node, c.DeclareArray)


@define_pass(c.TypedC, c.TypedC, traverse=False, recovers=True)
def check_jumps(function: c.FunctionDefinition) -> c.FunctionDefinition:
    """Check that no jump enters the scope of a variable-length array, or a statement expression."""
    if not contains(function, c.Goto, c.Switch):
        return function
    survey = Survey(function.body)
    for goto, source in survey.gotos:
        target = survey.labels.get(goto.label)
        if target and not target.first <= source.first <= target.last:
            error(f"this jump enters {target.description}", goto.pos)
    return function
