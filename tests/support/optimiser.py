"""Before-and-after checks of the optimiser's passes, on functions written as quads."""

from languages.quads.values import NamedValues, Ssa


def program(text, parameters="a, b, c, p:i64, q:i64", globals=""):
    """`text` as the body of a function, unless it is a whole program."""
    return text if "function" in text else f"{globals}\nexport function f({parameters}) {{\n{text}\n}}\n"


def rewrites(step, before, after, **context):
    """Check that the pass turns `before` into `after`, and gives a valid program."""
    step = step.fitted(Ssa) if step.source is NamedValues else step
    result = step.apply(step.source.read(program(before, **context)), verify=True).tree
    assert step.target.show(result) == step.target.show(step.target.read(program(after, **context)))


def keeps(step, text, **context):
    """Check that the pass leaves `text` alone: not even a copy is made."""
    step = step.fitted(Ssa) if step.source is NamedValues else step
    tree = step.source.read(program(text, **context))
    result = step(tree)
    assert step.target.show(result) == step.source.show(tree)
    assert result is tree
