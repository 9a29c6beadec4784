"""The dependency graph of one parse tree: a vertex for each attribute of each node."""

from collections.abc import Callable
from typing import NamedTuple

from nanopass.attributes.model import AttributeGrammar, token_attributes
from nanopass.automata.drawing import digraph, quoted
from nanopass.parsing.grammar import GrammarError
from nanopass.parsing.trees import Child, ParseTree
from nanopass.position import Position


class Instance(NamedTuple):
    """An attribute of the node with that number."""

    node: int
    attribute: str


class Definition(NamedTuple):
    function: Callable[..., object]
    sources: tuple[Instance, ...]
    position: Position | None


class DependencyGraph:
    """`nodes` are numbered in preorder. An attribute either has one of the `definitions` or is `given`.

    The keyword arguments are the inherited attributes of the root.
    """

    def __init__(self, attributes: AttributeGrammar, tree: ParseTree, /, **inherited: object) -> None:
        self.attributes = attributes
        self.nodes: list[Child] = []
        self.children: list[list[int]] = []
        self.given = {
            Instance(0, name): value for name, value in attributes.root_attributes(inherited).items()
        }
        self.definitions: dict[Instance, Definition] = {}
        pending: list[tuple[Child, list[int]]] = [(tree, [])]
        while pending:
            node, siblings = pending.pop()
            siblings.append(len(self.nodes))
            self.nodes.append(node)
            self.children.append([])
            if isinstance(node, ParseTree):
                pending += [(child, self.children[-1]) for child in reversed(node.children)]
        for number, node in enumerate(self.nodes):
            if isinstance(node, ParseTree):
                self._define(node, [number, *self.children[number]])
            else:
                self.given |= {
                    Instance(number, name): value for name, value in token_attributes(node).items()
                }

    def _define(self, node: ParseTree, numbers: list[int]) -> None:
        if node.production not in self.attributes.equations or node.production is None:
            raise GrammarError(
                f"the tree has a node '{node.production or node.symbol}' from another grammar", node.pos
            )
        for target, sources, function in self.attributes.equations[node.production]:
            instances = tuple(Instance(numbers[place], name) for place, name in sources)
            self.definitions[Instance(numbers[target.place], target.attribute)] = Definition(
                function, instances, node.pos
            )

    def needs(self, instance: Instance) -> list[Instance]:
        """The attributes that must be computed before this one."""
        return [source for source in self.definitions[instance].sources if source not in self.given]

    def label(self, number: int) -> str:
        node = self.nodes[number]
        return node.symbol if isinstance(node, ParseTree) else node.text

    def name(self, instance: Instance) -> str:
        """`E#3.val` is the `val` of node 3, an `E`."""
        return f"{self.label(instance.node)}#{instance.node}.{instance.attribute}"

    def dot(self) -> str:
        """The tree in dotted lines, inherited attributes left of each node and synthesised ones right."""
        used = {source for definition in self.definitions.values() for source in definition.sources}
        names = {instance: f"a{number}" for number, instance in enumerate([*self.given, *self.definitions])}
        statements = ["node [shape=plaintext]", "nodesep=0.2"]
        depths, rows = {0: 0}, list[list[str]]()
        for number, node in enumerate(self.nodes):
            if isinstance(node, ParseTree):
                left, right = self.attributes.inherited[node.symbol], self.attributes.synthesised[node.symbol]
            else:
                left, right = (), tuple(name for name in token_attributes(node) if (number, name) in used)
            boxes = {name: names[Instance(number, name)] for name in left + right}
            statements.append(f"n{number} [label={quoted(self.label(number))}]")
            statements += [
                f"{box} [label={quoted(name)}, shape=box, height=0.3]" for name, box in boxes.items()
            ]
            for child in self.children[number]:
                depths[child] = depths[number] + 1
                statements.append(f"n{number} -> n{child} [style=dotted, arrowhead=none]")
            if depths[number] == len(rows):
                rows.append([])
            rows[depths[number]] += (
                *map(boxes.__getitem__, left),
                f"n{number}",
                *map(boxes.__getitem__, right),
            )
        statements += [f"{{ rank=same; {' -> '.join(row)} [style=invis] }}" for row in rows if len(row) > 1]
        for target, definition in self.definitions.items():
            statements += [
                f"{names[source]} -> {names[target]} [constraint=false]" for source in definition.sources
            ]
        return digraph(statements)
