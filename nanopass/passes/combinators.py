"""Passes made of other passes: repeated to a fixed point, or run on each function."""

from collections.abc import Callable

from nanopass.diagnostics import warning
from nanopass.nodes.node import DefinitionError, Node
from nanopass.nodes.traversal import contains, map_children
from nanopass.passes.base import Pass, fired
from nanopass.passes.pipeline import Part, Pipeline


def fixed_point(*parts: Part, name: str = "fixed-point", limit: int = 100) -> Pass:
    """Repeat passes until a round changes nothing. Going past `limit` rounds is a fault."""
    body = Pipeline(*parts)
    if not body.target <= body.source:
        raise DefinitionError(
            f"cannot repeat passes that take {body.source.name} and give {body.target.name}"
        )

    def transform(tree: Node) -> Node:
        for _ in range(limit):
            before, tree = tree, _run(body, tree)
            if tree == before:
                return before
        raise RuntimeError(f"still changing the program after {limit} rounds")

    return _combined(name, body, transform, "Repeat {} until nothing changes.", idempotent=True)


def for_each(kind: type[Node], *parts: Part, name: str | None = None) -> Pass:
    """Take each outermost node of a class, such as a function, through all the passes by itself.

    Fresh names then need only be new within that node. The passes' rules must lie inside it.
    """
    body = Pipeline(*parts)
    inside = {each for language in body.languages for each in language.reachable(kind)}
    for step in body:
        for rule in step._rules:
            if not inside.intersection(step.source.productions_of(*rule.kinds)):
                raise DefinitionError(
                    f"'{step.name}' has the rule {rule.name}, for nothing in a {kind.__name__}"
                )

    def transform(tree: Node) -> Node:
        if isinstance(tree, kind):
            return _run(body, tree)
        return map_children(tree, transform) if contains(tree, kind) else tree

    title = name or f"for-each-{kind.__name__.lower()}"
    return _combined(title, body, transform, f"Run {{}} on each {kind.__name__}.", idempotent=False)


def _run(body: Pipeline, tree: Node) -> Node:
    """The passes in turn, on a tree or a part of one, each checked and reporting as it would alone."""
    for step in body:
        result = step._attempt(tree, verify=False, whole=False)
        for message in result.warnings:
            warning(message.message, message.position)
        for rule in result.fired:
            fired(f"{step.name}.{rule}")
        tree = result.tree
    return tree


def _combined(
    name: str, body: Pipeline, transform: Callable[[Node], Node], doc: str, idempotent: bool
) -> Pass:
    return Pass(
        name,
        body.source,
        body.target,
        transform,
        doc=doc.format(", ".join(body.labels)),
        rules=tuple(dict.fromkeys(f"{step.name}.{rule}" for step in body for rule in step.rules)),
        idempotent=idempotent,
        no_costlier=all(step.no_costlier for step in body),
        parts=body.passes,
    )
