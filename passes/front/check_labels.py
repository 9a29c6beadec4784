"""Check that a function defines each label once, and every label that it jumps to.

    goto dome; done: ;   →   error: there is no label 'dome' in this function; did you mean 'done'?

Labels have a namespace of their own, which spans the function, so scopes play no part.
"""

from languages.c.resolved import ResolvedC
from languages.c.syntax import FunctionDefinition, Goto, Labeled
from nanopass import define_pass, did_you_mean, error, find


@define_pass(ResolvedC, ResolvedC, traverse=False, recovers=True)
def check_labels(function: FunctionDefinition) -> FunctionDefinition:
    """Check that a function defines each label once, and every label that it jumps to."""
    labels: set[str] = set()
    for labeled in find(function, Labeled):
        if labeled.label in labels:
            error(f"the label '{labeled.label}' is defined twice in this function", labeled.pos)
        labels.add(labeled.label)
    for goto in find(function, Goto):
        if goto.label not in labels:
            error(
                f"there is no label '{goto.label}' in this function{did_you_mean(goto.label, labels)}",
                goto.pos,
            )
    return function
