"""Rewriting where a name stands for one value, so that its definition says all about it.

A pass that looks at one quad and the definitions of its operands is written once, as a rule for
`rewrite_values`, and serves both DAGs and SSA form.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Final, TypeVar

from languages.quads.flow import by_label, flow_graph, names_used, substitute
from languages.quads.nodes import Binary, Compare, Convert, Copy, Input, Quad, Unary, Value, Var
from languages.quads.operands import defined
from languages.quads.values.nodes import ValueBlock, ValueFunction
from languages.runtime.arithmetic import is_float

COMMUTATIVE: Final = frozenset(["+", "*", "&", "|", "^", "==", "!="])

V = TypeVar("V", bound=ValueFunction)


def computation(quad: Quad) -> Hashable | None:
    """A key that is equal for quads that compute the same from their operands alone, or else None."""
    if type(quad) is Binary:
        return _applied(quad.operator, quad.left, quad.right)
    if type(quad) is Convert:
        return quad.target.type, quad.value
    if type(quad) is Compare:
        return _applied(quad.relation, quad.left, quad.right)
    if type(quad) is Unary:
        return quad.operator, quad.value
    return ("input", quad.name) if type(quad) is Input else None


def _applied(operator: str, left: Value, right: Value) -> Hashable:
    if operator in COMMUTATIVE and not is_float(left.type):  # the order decides which NaN comes out
        return operator, frozenset((left, right))
    return operator, left, right


class Definitions:
    """The quads rewritten so far, under the names that they set."""

    def __init__(self, function: ValueFunction) -> None:
        self.function = function
        self.quads: dict[str, Quad] = {}
        self._linked: set[str] | None = None

    def of(self, value: Value) -> Quad | None:
        """The quad that computes `value`; None for a constant, a parameter, a phi or a leaf."""
        return self.quads.get(value.name) if type(value) is Var else None

    def is_linked(self, value: Value) -> bool:
        """Whether `value` becomes the next value of a variable, as `i + 1` does in a loop.

        Looking through such a value would keep the old `i` alive beside the new, at the cost of a copy.
        """
        if self._linked is None:
            links = [link for block in self.function.blocks for link in block.links]
            self._linked = {name for link in links for name in names_used(link)}
        return type(value) is Var and value.name in self._linked


Rule = Callable[[Quad, Definitions], Quad | list[Quad] | None]


def rewrite_values(function: V, rule: Rule) -> V:
    """Offer every quad, exits too, to `rule`, definitions before uses.

    The rule answers None to keep the quad, or gives a replacement, which is offered again, or gives a
    list of quads, which is final. A `Copy` in its answer vanishes: later quads read the value itself.
    """
    definitions = Definitions(function)
    aliases: dict[str, Value] = {}

    def replacement(quad: Quad, answer: Quad | list[Quad] | None) -> list[Quad]:
        while isinstance(answer, Quad) and type(answer) is not Copy:
            quad = answer.at(quad.pos)
            answer = rule(quad, definitions)
        quads = [quad] if answer is None else answer if isinstance(answer, list) else [answer]
        aliases.update({copy.target.name: copy.value for copy in quads if type(copy) is Copy})
        return [new for new in quads if type(new) is not Copy]

    blocks = by_label(function.blocks)
    for label in flow_graph(function).reverse_postorder:
        block, body = blocks[label], list[Quad]()
        for quad in (*block.body, block.exit):
            quad = substitute(quad, aliases) if aliases else quad
            answer = rule(quad, definitions)
            for new in (quad,) if answer is None else replacement(quad, answer):
                body.append(new)
                if target := defined(new):
                    definitions.quads[target.name] = new
        exit = body.pop()
        if exit is not block.exit or tuple(body) != block.body:
            blocks[label] = block.replace(body=tuple(body), exit=exit)
    if all(blocks[block.label] is block for block in function.blocks):
        return function
    return function.replace(blocks=tuple([_relinked(block, aliases) for block in blocks.values()]))


def _relinked(block: ValueBlock, values: Mapping[str, Value]) -> ValueBlock:
    return block.with_links([substitute(link, values) for link in block.links]) if block.links else block


def replace_values(function: V, values: Mapping[str, Value]) -> V:
    """Delete the definition of each name in `values`, and read its value wherever it was read."""
    if not values:
        return function

    def remaining(quads: Sequence[Quad]) -> tuple[Quad, ...]:
        kept = [quad for quad in quads if (target := defined(quad)) is None or target.name not in values]
        return tuple([substitute(quad, values) for quad in kept])

    blocks = []
    for block in function.blocks:
        body, exit = remaining(block.body), substitute(block.exit, values)
        if body != block.body or exit is not block.exit:
            block = block.replace(body=body, exit=exit)
        blocks.append(block.with_links(remaining(block.links)) if block.links else block)
    return function.replace(blocks=tuple(blocks))
