"""`define_pass`: make a pass from its rules, and report mistakes in them at once."""

import inspect
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from types import FunctionType

from nanopass.language import Language
from nanopass.nodes.node import DefinitionError, Node, is_production
from nanopass.passes.base import Check, Pass, fired_rules
from nanopass.passes.rules import Rule, handlers_for, rule_of_function, rules_of_class, wanted_by
from nanopass.passes.walk import Walk


def define_pass(
    source: Language,
    target: Language | None = None,
    *,
    name: str | None = None,
    traverse: bool = True,
    consumes: Iterable[type[Node]] = (),
    idempotent: bool = False,
    no_costlier: bool = False,
    recovers: bool = False,
    check: Check | None = None,
    table: Iterable[str] = (),
) -> Callable[[Callable[..., object]], Pass]:
    """Turn a function (one rule) or a `Walk` subclass (several) into a pass from `source` to `target`.

    With `traverse=False` a rule gets the outermost nodes that it matches, untouched, and answers for
    all that is below them. `consumes` lists productions that rules for other productions remove.
    `idempotent` and `no_costlier` are claims for the harness to test. `check(before, after)` yields
    complaints under `--verify`. `table` names the rows of a rule table, which report through `fired`.
    Neighbours in a pipeline that say `recovers` work on after each other's errors, and report together.
    """
    if not isinstance(source, Language) or not isinstance(target, Language | None):
        raise DefinitionError("define_pass takes languages: write @define_pass(Input, Output)")
    output, consumed, rows = target or source, tuple(consumes), tuple(table)

    def define(definition: Callable[..., object]) -> Pass:
        if isinstance(definition, type) and issubclass(definition, Walk):
            new_walk, rules = definition, rules_of_class(definition, top_down=not traverse)
        elif isinstance(definition, FunctionType):
            new_walk, rules = Walk, [rule_of_function(definition, top_down=not traverse)]
        else:
            raise DefinitionError(f"define_pass takes a function or a subclass of Walk, not {definition!r}")
        title = name or _dashed(definition.__name__)
        traverses = traverse and not _is_whole_tree(rules, source)
        _check_rules(title, rules, source, output)
        _check_coverage(title, rules, source, output, consumed, traverses)
        handlers = handlers_for(rules)

        def transform(tree: Node) -> Node:
            walk = new_walk()
            walk._handlers, walk._wanted = handlers, wanted_by(rules)
            walk._fired, walk.input, walk._names = fired_rules.get(set()), tree, {}
            return walk.visit(tree)

        return Pass(
            title,
            source,
            output,
            transform,
            doc=_documentation(title, definition),
            rules=(*(rule.name for rule in rules), *rows),
            idempotent=idempotent,
            no_costlier=no_costlier,
            recovers=recovers,
            check=check,
            _rules=tuple(rules),
            _traverses=traverses,
        )

    return define


def _dashed(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])|_", "-", name.strip("_")).lower()


def _documentation(title: str, definition: Callable[..., object]) -> str:
    """The definition's docstring, then that of the file or package that is named after the pass."""
    path = definition.__module__.split(".")
    homes = [
        sys.modules.get(".".join(path[: at + 1])) for at, name in enumerate(path) if _dashed(name) == title
    ]
    texts = [definition.__doc__, *(home.__doc__ for home in homes[-1:] if home)]
    return "\n\n".join(inspect.cleandoc(text) for text in texts if text)


def _is_whole_tree(rules: Sequence[Rule], source: Language) -> bool:
    """Whether the pass is a plain function of the root, which occurs nowhere else in a tree."""
    return len(rules) == 1 and rules[0].kinds == (source.entry,) and is_production(source.entry)


def _check_rules(title: str, rules: Sequence[Rule], source: Language, target: Language) -> None:
    for rule in rules:
        for kind in rule.kinds:
            if not source._has_any(kind):
                raise DefinitionError(
                    f"'{title}' has a rule for {kind.__name__}, but its input language, {source.name}, "
                    f"has no {kind.__name__}"
                )
        if rule.results and not target._has_any(*rule.results) and rule.results[0] not in source:
            raise DefinitionError(
                f"the rule {rule.name} of '{title}' returns {rule.results[0].__name__}, "
                f"but the output language, {target.name}, has no {rule.results[0].__name__}"
            )


def _check_coverage(
    title: str,
    rules: Sequence[Rule],
    source: Language,
    target: Language,
    consumed: tuple[type[Node], ...],
    traverses: bool,
) -> None:
    """Each production that the output lacks needs a rule, unless it occurs only inside one that has."""
    if target is source:
        return
    handled = source.productions_of(*[kind for rule in rules for kind in rule.kinds], *consumed)
    left = [kind for kind in source.productions if kind not in target and kind not in handled]
    if not left or source.entry in (() if traverses else handled):
        return
    exposed = source.reachable(stop_at=[kind for kind in handled if not traverses or kind not in target])
    if missing := [kind.__name__ for kind in left if kind in exposed]:
        names, them = ", ".join(missing), "it" if len(missing) == 1 else "them"
        raise DefinitionError(
            f"'{title}' has no rule for {names}, which {source.name} has and {target.name} lacks. "
            f"Write one, or say consumes=[{names}] if another rule removes {them}"
        )
