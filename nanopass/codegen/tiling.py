"""A code-generator generator: least-cost tiling of trees by a table of rewriting rules.

    rules = RuleSet({Number: (), Add: ("left", "right")}, [
        Rule("reg <- Number", 1, load),
        Rule("reg <- Add(reg, reg)", 1, add),
        Rule("reg <- Add(reg, Number)", 1, increment, when=lambda node: node.right.value == 1),
    ])
    rules.reduce(tree, "reg", out)

Going up the tree, dynamic programming finds each node's cheapest way to become each nonterminal. Going
down again, the chosen rules' actions run, operands first and from left to right.

Only the differences between a node's costs matter, so few distinct tables of costs ever arise. Each is
worked out once and then found by the node's operator and its operands' tables: the rule set becomes
a tree automaton, built on demand.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from operator import attrgetter
from typing import Literal, NamedTuple, get_args, get_origin, get_type_hints

from nanopass import Node, did_you_mean, fired
from nanopass.codegen.templates import ANYTHING, Template, read_rule
from nanopass.position import ambient


class Rule(NamedTuple):
    """`nonterminal <- template`, which applies where `when(node)` is true.

    `action(out, node, *values)` gets the values of the template's nonterminals, emits whatever it likes
    to `out`, and returns the value of the replacement. With no action, the one value passes through.
    """

    text: str
    cost: int
    action: Callable[..., object] | None = None
    when: Callable[..., bool] | None = None


class _Tile(NamedTuple):
    """One level of a template. An inner level makes a nonterminal of its own, and has no rule."""

    head: str
    qualifiers: tuple[frozenset[str], ...]
    operands: tuple[str, ...]
    rule: Rule | None
    name: str = ""
    is_chain: bool = False  # it turns one nonterminal into another, at the same node

    def suits(self, words: Iterable[str]) -> bool:
        return not any(qualifier.isdisjoint(words) for qualifier in self.qualifiers)


@dataclass(eq=False)
class _State:
    """For each nonterminal that a node can become: its cost above the cheapest, and the tile to use."""

    costs: dict[str, int]
    tiles: dict[str, _Tile]


@dataclass
class _Transition:
    """The tiles that fit an operator and its operands' states, and a state for each way the guards go."""

    tiles: list[_Tile]
    guards: list[Callable[..., bool]]
    states: dict[tuple[bool, ...], _State] = field(default_factory=dict)


_Labelled = tuple[_State, Node, "Sequence[_Labelled]"]


class RuleSet:
    """`operands` gives each production that trees are made of, with the fields that templates match.

    Of two rules that cost the same, the earlier wins.
    """

    def __init__(self, operands: Mapping[type[Node], Sequence[str]], rules: Sequence[Rule]) -> None:
        self._operands = operands
        self._productions = {production.__name__: production for production in operands}
        self._tiles: dict[type[Node], list[_Tile]] = {production: [] for production in operands}
        self._chains: list[_Tile] = []
        self._states: dict[object, _State] = {}
        self._transitions: dict[object, _Transition] = {}
        self.names: list[str] = []
        """A name for each rule, for `define_pass(table=...)`."""
        for rule in rules:
            self._add(rule)
        tiles = [*self._chains, *[tile for group in self._tiles.values() for tile in group]]
        heads = {ANYTHING, *[tile.head for tile in tiles]}
        for name in [name for tile in tiles for name in tile.operands if name not in heads]:
            raise ValueError(f"no rule produces '{name}'{did_you_mean(name, heads)}")

    def _add(self, rule: Rule) -> None:
        head, template = read_rule(rule.text)
        name = " ".join(rule.text.split())
        if rule.when:
            name += f" when {getattr(rule.when, '__name__', 'guarded').strip('_<>')}"
        self.names.append(name)
        if rule.cost < 0 or template == ANYTHING or (isinstance(template, str) and rule.when):
            raise ValueError(
                f"rule '{rule.text}': a cost cannot be negative; a guard or '_' needs a production"
            )
        if isinstance(template, str):
            self._chains.append(_Tile(head, (), (template,), rule, name, is_chain=True))
        else:
            self._add_level(head, template, rule, name)

    def _add_level(self, head: str, template: Template, rule: Rule | None, name: str) -> str:
        production = self._productions.get(template.production)
        if production is None:
            hint = did_you_mean(template.production, self._productions)
            raise ValueError(f"rule '{name}': there is no production '{template.production}'{hint}")
        if len(template.operands) != len(self._operands[production]):
            raise ValueError(
                f"rule '{name}': {template.production} has {len(self._operands[production])} operands"
            )
        known = {word for words in self._literals[production].values() for word in words}
        for word in sorted(frozenset().union(*template.qualifiers) - known):
            raise ValueError(f"rule '{name}': no field of {template.production} can be '{word}'")
        operands = [
            inner if isinstance(inner, str) else self._add_level(f"{name} {head} {place}", inner, None, name)
            for place, inner in enumerate(template.operands)
        ]
        self._tiles[production].append(_Tile(head, template.qualifiers, tuple(operands), rule, name))
        return head

    @cached_property
    def _literals(self) -> dict[type[Node], dict[str, tuple[str, ...]]]:
        """Each production's literal fields, with the words that they can be."""
        return {
            production: {
                name: get_args(hint)
                for name, hint in get_type_hints(production).items()
                if get_origin(hint) is Literal
            }
            for production in self._operands
        }

    @cached_property
    def _readers(self) -> dict[type[Node], tuple[Callable[[Node], object], Sequence[str]]]:
        return {
            production: (attrgetter("__class__", *self._literals[production]), fields)
            for production, fields in self._operands.items()
        }

    def reduce(self, tree: Node, goal: str, out: object) -> object:
        """Run the actions of the cheapest tiling that turns `tree` into `goal`, and give its value."""
        labelled = self._label(tree)
        if goal not in labelled[0].tiles:
            raise LookupError(f"no rules turn {self._spell(self._culprit(labelled))} into '{goal}'")
        values: list[object] = []
        outer = ambient.position
        try:
            self._reduce(labelled, goal, out, values)
        finally:
            ambient.position = outer
        return values[0]

    def _label(self, node: Node) -> _Labelled:
        operator_of, fields = self._readers[type(node)]
        below = [self._label(getattr(node, name)) for name in fields] if fields else ()
        key = (operator_of(node), *[operand[0] for operand in below]) if below else operator_of(node)
        transition = self._transitions.get(key)
        if transition is None:
            transition = self._transitions[key] = self._transition(node, below)
        verdicts = tuple([guard(node) for guard in transition.guards]) if transition.guards else ()
        state = transition.states.get(verdicts)
        if state is None:
            failed = [
                guard for guard, verdict in zip(transition.guards, verdicts, strict=True) if not verdict
            ]
            tiles = [tile for tile in transition.tiles if not tile.rule or tile.rule.when not in failed]
            state = transition.states[verdicts] = self._cheapest(tiles, below)
        return state, node, below

    def _transition(self, node: Node, below: Sequence[_Labelled]) -> _Transition:
        words = [getattr(node, name) for name in self._literals[type(node)]]
        tiles = [
            tile
            for tile in self._tiles[type(node)]
            if tile.suits(words)
            and all(name in operand[0].costs for name, operand in zip(tile.operands, below, strict=True))
        ]
        return _Transition(
            tiles, [*dict.fromkeys([tile.rule.when for tile in tiles if tile.rule and tile.rule.when])]
        )

    def _cheapest(self, tiles: Sequence[_Tile], below: Sequence[_Labelled]) -> _State:
        """The step of dynamic programming: try each tile, then chain rules until none saves anything."""
        costs: dict[str, int] = {}
        best: dict[str, _Tile] = {}

        def improves(tile: _Tile, operand_costs: int) -> bool:
            cost = operand_costs + (tile.rule.cost if tile.rule else 0)
            if tile.head in costs and costs[tile.head] <= cost:
                return False
            costs[tile.head], best[tile.head] = cost, tile
            return True

        for tile in tiles:
            improves(
                tile,
                sum([operand[0].costs[name] for name, operand in zip(tile.operands, below, strict=True)]),
            )
        while [
            tile
            for tile in self._chains
            if tile.operands[0] in costs and improves(tile, costs[tile.operands[0]])
        ]:
            pass
        least = min(costs.values(), default=0)
        relative = {name: cost - least for name, cost in costs.items()}
        key = tuple([(name, cost, id(best[name])) for name, cost in relative.items()])
        return self._states.setdefault(key, _State({**relative, ANYTHING: 0}, best))

    def _reduce(self, labelled: _Labelled, goal: str, out: object, results: list[object]) -> None:
        state, node, below = labelled
        _, _, operands, rule, name, is_chain = state.tiles[goal]
        values = [] if rule and rule.action else results
        if is_chain:
            self._reduce(labelled, operands[0], out, values)
        elif below:
            for place, nonterminal in enumerate(operands):
                if nonterminal != ANYTHING:
                    self._reduce(below[place], nonterminal, out, values)
        if rule:
            fired(name)
            if rule.action:
                ambient.position = node.pos or ambient.position
                results.append(rule.action(out, node, *values))

    def _culprit(self, labelled: _Labelled) -> Node:
        """The lowest node that no rule matches."""
        stuck = [
            operand for operand in labelled[2] if not any(tile.rule for tile in operand[0].tiles.values())
        ]
        return self._culprit(stuck[0]) if stuck else labelled[1]

    def _spell(self, node: Node) -> str:
        return _operation(type(node), [getattr(node, name) for name in self._literals[type(node)]])

    def uncovered(self, value: str, *goals: str) -> list[str]:
        """The operations, such as `Operation[% u64]`, that some tree could not be tiled for.

        An operation is covered if a rule without a guard turns it into `value` or one of `goals`, given
        only that its operands can be `value`. When none is reported, every tree has a tiling.
        """
        operands = self._reachable(value) | {ANYTHING}
        return [
            _operation(production, words)
            for production, tiles in self._tiles.items()
            for words in product(*self._literals[production].values())
            if not any(
                tile.rule
                and not tile.rule.when
                and tile.suits(words)
                and operands.issuperset(tile.operands)
                and not self._reachable(tile.head).isdisjoint([value, *goals])
                for tile in tiles
            )
        ]

    def _reachable(self, start: str) -> set[str]:
        """The nonterminals that chain rules can make of `start`."""
        found = {start}
        while more := {tile.head for tile in self._chains if tile.operands[0] in found} - found:
            found |= more
        return found


def _operation(production: type[Node], words: Sequence[str]) -> str:
    return production.__name__ + (f"[{' '.join(words)}]" if words else "")
