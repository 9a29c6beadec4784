"""Reads rules from functions and classes, and turns them into the handlers that a traversal calls."""

from collections.abc import Callable, Sequence
from types import FunctionType
from typing import NamedTuple, cast

from nanopass.nodes.fields import read_type
from nanopass.nodes.node import DefinitionError, Node, bits_of
from nanopass.nodes.structure import Handler, Handlers, Replacement
from nanopass.nodes.traversal import DESCENTS, HandlerTable
from nanopass.passes.walk import Walk
from nanopass.position import ambient


class Rule(NamedTuple):
    """A function that rewrites the nodes of some classes."""

    name: str
    kinds: tuple[type[Node], ...]
    results: tuple[type[Node], ...]  # what its return annotation names
    top_down: bool
    apply: Callable[[Walk, Node], Replacement]


def annotated_kinds(function: Callable[..., object], index: int) -> tuple[type[Node], ...]:
    """The node classes that a function's parameter is annotated with."""
    if not isinstance(function, FunctionType):
        raise DefinitionError(f"{function!r} is not a plain function")
    code, name = function.__code__, function.__name__
    if index >= code.co_argcount:
        raise DefinitionError(f"{name} needs a parameter for the node")
    parameter = code.co_varnames[index]
    advice = f"annotate '{parameter}' in {name} with the production or nonterminal that it handles"
    if parameter not in function.__annotations__:
        raise DefinitionError(advice)
    declared = read_type(function.__annotations__[parameter], (function.__globals__, {}), f"{name}'s node")
    if not declared.nodes:
        raise DefinitionError(advice)
    return declared.nodes


def _results(function: FunctionType) -> tuple[type[Node], ...]:
    try:
        return tuple(read_type(function.__annotations__["return"], (function.__globals__, {}), "").kinds())
    except (KeyError, DefinitionError):  # such as list[Stmt]: then the check of the output must do
        return ()


def rule_of_function(function: FunctionType, *, top_down: bool) -> Rule:
    """The rule `f(node)` or `f(node, walk)`."""
    kinds = annotated_kinds(function, 0)
    count = function.__code__.co_argcount - len(function.__defaults__ or ())
    if count > 2:
        raise DefinitionError(f"{function.__name__} may take a node and a Walk, and nothing more")
    apply: Callable[[Walk, Node], Replacement] = (
        (lambda walk, node: function(node, walk)) if count == 2 else (lambda _, node: function(node))
    )
    top_down = top_down or vars(function).get("rule_order") == "top-down"
    return Rule(function.__name__, kinds, _results(function), top_down, apply)


def rules_of_class(walk: type[Walk], *, top_down: bool) -> list[Rule]:
    """The marked methods of a class, inherited ones too."""
    members = {name: member for base in reversed(walk.__mro__) for name, member in vars(base).items()}
    rules = []
    for name, member in members.items():
        if isinstance(member, FunctionType) and (order := vars(member).get("rule_order")):
            if hasattr(Walk, name):
                raise DefinitionError(f"a rule cannot be called '{name}': Walk uses that name")
            if member.__code__.co_argcount != 2:
                raise DefinitionError(f"the rule {walk.__name__}.{name} must take self and a node")
            kinds = annotated_kinds(member, 1)
            rules.append(Rule(name, kinds, _results(member), top_down or order == "top-down", member))
    if not rules:
        raise DefinitionError(f"{walk.__name__} has no rules; mark its methods with @rule or @top_down")
    return rules


def most_specific(kind: type[Node], candidates: Sequence[type[Node]]) -> type[Node] | None:
    """Which of these classes a node of the given production is dispatched to."""
    matching = [candidate for candidate in candidates if issubclass(kind, candidate)]
    if len(matching) <= 1:
        return matching[0] if matching else None
    from multipledispatch import Dispatcher

    dispatcher = Dispatcher("rules")
    for candidate in matching:
        dispatcher.add((candidate,), candidate)
    return cast("type[Node]", dispatcher.dispatch(kind))


def handlers_for(rules: Sequence[Rule]) -> Handlers:
    """For each production its most specific rule, or else the generated traversal."""
    by_kind: dict[type[Node], Rule] = {}
    for rule in rules:
        for kind in rule.kinds:
            if by_kind.setdefault(kind, rule) is not rule:
                raise DefinitionError(
                    f"{by_kind[kind].name} and {rule.name} are both rules for {kind.__name__}"
                )

    def resolve(kind: type[Node]) -> Handler:
        chosen = most_specific(kind, list(by_kind))
        return DESCENTS[kind] if chosen is None else _handler(by_kind[chosen], DESCENTS[kind])

    return HandlerTable(resolve)


def wanted_by(rules: Sequence[Rule]) -> int:
    """The mask of the productions that some rule handles."""
    return bits_of(*[kind for rule in rules for kind in rule.kinds])


def _handler(rule: Rule, descent: Handler) -> Handler:
    name, bottom_up = rule.name, not rule.top_down
    apply = cast("Callable[[Walk, Replacement], Replacement | None]", rule.apply)

    def handle(node: Node, handlers: Handlers, wanted: int, walk: Walk) -> Replacement:
        given = descent(node, handlers, wanted, walk) if bottom_up else node
        outer = ambient.position
        ambient.position = node.pos or outer
        try:
            result = apply(walk, given)
        finally:
            ambient.position = outer
        if result is None:
            raise TypeError(f"the rule {name} returned None; return the node to keep it, or () to drop it")
        if result is not given:
            walk._fired.add(name)
        return result

    return cast(Handler, handle)
