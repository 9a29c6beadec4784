"""The predictive parser. It runs the same actions, in the same order, as the LR parser."""

from collections.abc import Callable, Iterable
from typing import cast

from nanopass.parsing.grammar import Grammar, TokenLike
from nanopass.parsing.ll.machine import correct_events
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.syntax_errors import Reporter, SyntaxProblem, with_end
from nanopass.parsing.trees import ParseTree
from nanopass.position import Position, located


class LLParser:
    """A table-driven parser for `grammar`, which may have at most `expect` LL(1) conflicts."""

    def __init__(self, grammar: Grammar, *, expect: int = 0) -> None:
        self.grammar = grammar
        self.table = LLTable(grammar)
        self.table.require_parser(expect)

    def parse(
        self,
        tokens: Iterable[TokenLike],
        *,
        context: object = None,
        on_error: Callable[[SyntaxProblem], object] | None = None,
        end: Position | None = None,
    ) -> object:
        """The value of the start symbol. All syntax errors are raised together, or go to `on_error`."""
        values: list[object] = []
        positions: list[Position | None] = []
        for kind, production, token, _, _ in correct_events(
            self.table, Reporter(with_end(tokens, end), on_error)
        ):
            if kind == "match":
                values.append(token)
                positions.append(token.pos)
            elif kind == "complete" and production:
                first = len(values) - len(production.body)
                places = positions[first:] or [token.pos]
                with located(places[production.action.anchor]):
                    values[first:] = [production.action.apply(values[first:], context)]
                positions[first:] = places[:1]
        return cast(ParseTree, values[0]).evaluate(context) if self.grammar.original else values[0]
