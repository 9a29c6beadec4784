"""Evaluation of an L-attributed grammar while parsing, with no tree."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from nanopass.attributes.classes import backward_equation
from nanopass.attributes.model import (
    HEAD,
    AttributeGrammar,
    Attributes,
    Equation,
    Occurrence,
    copy,
    token_attributes,
)
from nanopass.parsing.grammar import Action, GrammarError, Production, TokenLike
from nanopass.parsing.ll.machine import correct_events
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.lr.parser import LRParser
from nanopass.parsing.lr.table import Method
from nanopass.parsing.syntax_errors import Reporter, with_end
from nanopass.position import Position, located


def _require_l_attributed(attributes: AttributeGrammar) -> None:
    if equation := backward_equation(attributes):
        raise GrammarError(f"the grammar is not L-attributed: {equation} needs a value that comes later")


def _solve(equations: Iterable[Equation], place: int, symbols: Sequence[Attributes]) -> Attributes:
    """Add to `symbols[place]` the attributes that the equations define for it."""
    for target, sources, function in equations:
        if target.place == place:
            symbols[place][target.attribute] = function(*[symbols[n][name] for n, name in sources])
    return symbols[place]


class _Frame(NamedTuple):
    """A production being parsed, with the attributes of its head and of the symbols read so far."""

    equations: tuple[Equation, ...]
    symbols: list[Attributes]
    position: Position | None


class LLEvaluator:
    """Computes inherited attributes when a nonterminal is expanded, and synthesised ones when it ends."""

    def __init__(self, attributes: AttributeGrammar, *, expect: int = 0) -> None:
        _require_l_attributed(attributes)
        self.attributes = attributes
        self.table = LLTable(attributes.grammar)
        self.table.require_parser(expect)

    def parse(self, tokens: Iterable[TokenLike], /, **inherited: object) -> Attributes:
        """The attributes of the start symbol, given its `inherited` ones."""
        root = self.attributes.root_attributes(inherited)
        frames: list[_Frame] = []
        for kind, production, token, _, _ in correct_events(
            self.table, Reporter(with_end(tokens, None), None)
        ):
            if kind == "match":
                frames[-1].symbols.append(token_attributes(token))
            elif kind == "expand" and production:
                own = root
                if frames:
                    equations, symbols, position = frames[-1]
                    symbols.append({})
                    with located(position):
                        own = _solve(equations, len(symbols) - 1, symbols)
                frames.append(_Frame(self.attributes.equations[production], [own], token.pos))
            elif kind == "complete":
                equations, symbols, position = frames.pop()
                with located(position):
                    _solve(equations, HEAD, symbols)
        return root


class LREvaluator:
    """Computes attributes on the LR parser's stack, with the help of marker nonterminals.

    A marker `M → ε` goes in front of each nonterminal that has inherited attributes, and its value is
    those attributes. So a production always finds its head's just beneath itself on the stack:

        D → T L  {L.type = T.type}        ⇒        D → T ⟨M1⟩ L;  ⟨M1⟩ → ε

    A first symbol that only copies the head's attributes needs no marker, as they are in place already.
    `grammar` is the grammar with the markers, which may have conflicts that the original has not.
    """

    def __init__(self, attributes: AttributeGrammar, method: Method = "lalr1", *, expect: int = 0) -> None:
        _require_l_attributed(attributes)
        self.attributes = attributes
        self._markers: list[Production] = []
        grammar = attributes.grammar
        productions = [self._with_markers(production) for production in grammar.productions]
        start = grammar.start
        if attributes.inherited[start]:
            marker = self._marker(Action(lambda given: given, (), takes_context=True))
            start = grammar.fresh_name(start)
            productions.insert(0, Production(start, (marker, grammar.start), Action(None, (1,))))
        self.grammar = replace(grammar, start=start, productions=(*productions, *self._markers))
        self._parser = LRParser(self.grammar, method, expect=expect)

    def parse(self, tokens: Iterable[TokenLike], /, **inherited: object) -> Attributes:
        """The attributes of the start symbol, given its `inherited` ones."""
        return cast(
            Attributes, self._parser.parse(tokens, context=self.attributes.root_attributes(inherited))
        )

    def _marker(self, action: Action) -> str:
        name = self.attributes.grammar.fresh_name(f"⟨M{len(self._markers) + 1}⟩")
        self._markers.append(Production(name, (), action))
        return name

    def _with_markers(self, production: Production) -> Production:
        body: list[str] = []
        indices: list[int] = []  # where the original symbols now are
        for place, symbol in enumerate(production.body, 1):
            if self._needs_marker(production, place):
                beneath = [index - len(body) for index in [-1, *indices]]
                body.append(self._marker(self._action(production, place, beneath)))
            indices.append(len(body))
            body.append(symbol)
        return replace(production, body=tuple(body), action=self._action(production, HEAD, [-1, *indices]))

    def _needs_marker(self, production: Production, place: int) -> bool:
        return any(
            place > 1 or function is not copy or sources != (Occurrence(HEAD, target.attribute),)
            for target, sources, function in self.attributes.equations[production]
            if target.place == place
        )

    def _action(self, production: Production, place: int, indices: list[int]) -> Action:
        """Computes the attributes at `place` from the stack: `indices` give the head's, then the body's."""
        equations, inherited = (
            self.attributes.equations[production],
            self.attributes.inherited[production.head],
        )
        nonterminals = self.attributes.grammar.alternatives

        def compute(beneath: Attributes, *values: object) -> Attributes:
            body = [
                cast(Attributes, value)
                if symbol in nonterminals
                else token_attributes(cast(TokenLike, value))
                for symbol, value in zip(production.body, values, strict=False)
            ]
            return _solve(equations, place, [{name: beneath[name] for name in inherited}, *body, {}])

        return Action(compute, tuple(indices))
