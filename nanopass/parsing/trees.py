"""Parse trees, and the grammar whose actions build them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from typing import TypeAlias, cast

from nanopass.automata.drawing import digraph, quoted
from nanopass.parsing.grammar import Action, Grammar, Production, TokenLike
from nanopass.parsing.shorthands import is_repetition
from nanopass.position import Position, located

Child: TypeAlias = "ParseTree | TokenLike"


class ParseTree:
    """A nonterminal, with a tree or a token for each symbol of its `production`.

    A repetition such as `x*` has all its items as children and no production, so the tree is the same
    whichever way it was parsed. Every method copes with a tree of any depth.
    """

    __slots__ = ("children", "is_shorthand", "pos", "production", "symbol")

    def __init__(
        self,
        symbol: str,
        children: Iterable[Child],
        production: Production | None,
        is_shorthand: bool = False,
    ) -> None:
        self.symbol, self.children = symbol, tuple(children)
        self.production, self.is_shorthand = production, is_shorthand
        self.pos: Position | None = next((child.pos for child in self.children if child.pos), None)

    @property
    def parts(self) -> list[Child]:
        """The children as the rule was written: each shorthand gives way to what it matched."""
        parts: list[Child] = []
        for child in self.children:
            parts += child.parts if isinstance(child, ParseTree) and child.is_shorthand else [child]
        return parts

    def walk(self) -> Iterator[tuple[int, Child]]:
        """This tree and all its parts in preorder, each with its depth."""
        pending: list[tuple[int, Child]] = [(0, self)]
        while pending:
            depth, node = pending.pop()
            yield depth, node
            if isinstance(node, ParseTree):
                pending += [(depth + 1, part) for part in reversed(node.parts)]

    def tokens(self) -> list[TokenLike]:
        return [node for _, node in self.walk() if not isinstance(node, ParseTree)]

    def derivation(self, *, rightmost: bool = False) -> list[str]:
        """The sentential forms of the leftmost derivation, or of the rightmost."""
        form: list[Child] = [self]
        forms = [self.symbol]
        while places := [index for index, node in enumerate(form) if isinstance(node, ParseTree)]:
            place = places[-1 if rightmost else 0]
            form[place : place + 1] = cast(ParseTree, form[place]).parts
            forms.append(" ".join(map(_label, form)) or "ε")
        return forms

    def evaluate(self, context: object = None) -> object:
        """Run the productions' actions in the order in which a parser would."""
        values: list[object] = []
        pending: list[tuple[Child, bool]] = [(self, False)]
        while pending:
            node, children_done = pending.pop()
            if not isinstance(node, ParseTree):
                values.append(node)
            elif not children_done:
                pending += [(node, True), *[(child, False) for child in reversed(node.children)]]
            else:
                first = len(values) - len(node.children)
                values[first:] = [node._apply(values[first:], context)]
        return values[0]

    def _apply(self, values: list[object], context: object) -> object:
        if self.production is None:
            return values
        action = self.production.action
        with located(self.children[action.anchor].pos if action.anchor else self.pos):
            return action.apply(values, context)

    def dot(self) -> str:
        """The tree drawn in Graphviz's DOT language."""
        statements = ["ordering=out", "node [shape=plaintext]", "edge [arrowhead=none]"]
        path: list[int] = []
        for number, (depth, node) in enumerate(self.walk()):
            path[depth:] = [number]
            shape = "" if isinstance(node, ParseTree) else ", shape=box"
            statements.append(f"{number} [label={quoted(_label(node))}{shape}]")
            if depth:
                statements.append(f"{path[-2]} -> {number}")
        return digraph(statements)

    def _shape(self) -> tuple[tuple[int, str], ...]:
        return tuple((depth, _label(node)) for depth, node in self.walk())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ParseTree) and self._shape() == other._shape()

    def __hash__(self) -> int:
        return hash(self._shape())

    def __repr__(self) -> str:
        lines = []
        pending: list[tuple[Child, str, str]] = [(self, "", "")]
        while pending:
            node, branch, indent = pending.pop()
            parts = node.parts if isinstance(node, ParseTree) else []
            lines.append(
                branch + _label(node) + (" → ε" if isinstance(node, ParseTree) and not parts else "")
            )
            pending += [(part, indent + "└─ ", indent + "   ") for part in parts[-1:]]
            pending += [(part, indent + "├─ ", indent + "│  ") for part in reversed(parts[:-1])]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(repr(self))}</pre>"


def _label(node: Child) -> str:
    return node.symbol if isinstance(node, ParseTree) else node.text


def with_trees(grammar: Grammar) -> Grammar:
    """The same grammar, with actions that build its `ParseTree`."""
    productions = [
        replace(production, action=tree_action(grammar, production)) for production in grammar.productions
    ]
    return replace(grammar, productions=tuple(productions), original=None)


def tree_action(grammar: Grammar, production: Production) -> Action:
    head = production.head
    if is_repetition(grammar, head):
        return production.action  # it gathers the items, and the production that uses it makes their node
    repetitions = [
        (index, symbol) for index, symbol in enumerate(production.body) if is_repetition(grammar, symbol)
    ]

    def build(*values: object) -> ParseTree:
        children = cast(list[Child], list(values))
        for index, symbol in repetitions:
            children[index] = ParseTree(symbol, cast(Iterable[Child], values[index]), None, True)
        return ParseTree(head, children, production, head in grammar.shorthands)

    return Action(build, tuple(range(len(production.body))))
