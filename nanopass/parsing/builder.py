"""Grammars written in Python, a few rules and their semantic action at a time."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from nanopass.diagnostics import did_you_mean
from nanopass.parsing.grammar import (
    END,
    NO_ACTION,
    Action,
    Associativity,
    Grammar,
    GrammarError,
    Precedence,
    Production,
    Shorthand,
)
from nanopass.parsing.notation import Alternative, Declaration, Item, Rule, Word, read_notation
from nanopass.parsing.shorthands import left_recursive
from nanopass.position import Position

Function = Callable[..., object]
F = TypeVar("F", bound=Function)

ASSOCIATIVITIES: dict[str, Associativity] = {
    "%left": "left",
    "%right": "right",
    "%nonassoc": "nonassoc",
    "%precedence": "precedence",
}


class GrammarBuilder:
    """Collects rules in course notation with their actions; `build` gives the `Grammar`.

    An action gets one argument for each symbol: a terminal's token or a nonterminal's value. A
    `'quoted'` terminal gives no argument unless it is written `!'so'`. `x*` and `x+` give tuples, and
    `x?` the value or `None`. With no action, a single value passes through and several make a tuple.
    Nodes that an action builds take the position of the first symbol, or of the one marked with `@`.
    """

    def __init__(self, start: str | None = None) -> None:
        self._start = start
        self._start_position: Position | None = None
        self._rules: list[tuple[Rule, Function | None, bool]] = []
        self._precedence: dict[str, Precedence] = {}
        self._descriptions: dict[str, str] = {}

    def add(
        self, text: str, action: Function | None = None, *, context: bool = False, file: str = "<rule>"
    ) -> None:
        """Add the rules in `text`. With `context`, the action's first argument is the parse's context."""
        for statement in read_notation(text, file):
            if isinstance(statement, Rule):
                self._rules.append((statement, action, context))
            else:
                self._declare(statement)

    def rule(self, text: str, *, context: bool = False) -> Callable[[F], F]:
        """`add` as a decorator of the action."""

        def decorate(action: F) -> F:
            self.add(text, action, context=context)
            return action

        return decorate

    def left(self, *terminals: str) -> None:
        """Declare left-associative operators that bind more tightly than all declared before."""
        self._add_level("left", terminals)

    def right(self, *terminals: str) -> None:
        """Like `left`, for right-associative operators."""
        self._add_level("right", terminals)

    def nonassoc(self, *terminals: str) -> None:
        """Like `left`, for operators that cannot be chained."""
        self._add_level("nonassoc", terminals)

    def describe(self, symbol: str, words: str) -> None:
        """Say what syntax errors call a symbol, as in `describe("expr", "an expression")`."""
        self._descriptions[symbol] = words

    def build(self) -> Grammar:
        if not self._rules:
            raise GrammarError("the grammar has no rules")
        expander = _Expander({rule.head.symbol for rule, _, _ in self._rules}, self._precedence)
        start = self._start or self._rules[0][0].head.symbol
        if start not in expander.heads:
            message = f"the start symbol '{start}' has no rules{did_you_mean(start, expander.heads)}"
            raise GrammarError(message, self._start_position)
        productions = [
            expander.production(rule.head.symbol, alternative, action, context)
            for rule, action, context in self._rules
            for alternative in rule.alternatives
        ]
        return Grammar(
            start,
            (*productions, *expander.added),
            {expander.aliases.get(name, name): level for name, level in self._precedence.items()},
            expander.shorthands,
            expander.aliases,
            dict(self._descriptions),
        )

    def _declare(self, declaration: Declaration) -> None:
        directive, symbols = declaration.directive, [word.symbol for word in declaration.symbols]
        if not symbols:
            raise GrammarError(f"{directive.text} needs a symbol", directive.position)
        if directive.text == "%start":
            self._start, self._start_position = symbols[0], declaration.symbols[0].position
        elif directive.text in ASSOCIATIVITIES:
            self._add_level(ASSOCIATIVITIES[directive.text], symbols, directive.position)

    def _add_level(
        self, kind: Associativity, terminals: Iterable[str], position: Position | None = None
    ) -> None:
        level = 1 + max((precedence.level for precedence in self._precedence.values()), default=0)
        for terminal in terminals:
            if terminal in self._precedence:
                raise GrammarError(f"'{terminal}' already has a precedence", position)
            self._precedence[terminal] = Precedence(level, kind)


class _Expander:
    """Turns regular right-hand sides into plain productions, adding a nonterminal for each shorthand."""

    def __init__(self, heads: set[str], precedence: dict[str, Precedence]) -> None:
        self.heads, self.precedence = heads, precedence
        self.added: list[Production] = []
        self.shorthands: dict[str, Shorthand] = {}
        self.aliases: dict[str, str] = {}
        self.markers: set[str] = set()

    def production(
        self, head: str, alternative: Alternative, function: Function | None, context: bool
    ) -> Production:
        items, position = alternative.items, alternative.position
        body = tuple([self.symbol(item, position) for item in items])
        arguments = tuple([index for index, item in enumerate(items) if _gives_value(item)])
        if function is None and len(arguments) != 1:
            function, context = _tuple_or_none, False
        sequences = [context + n for n, index in enumerate(arguments) if items[index].suffix in ("*", "+")]
        if sequences:
            function = _with_tuples(function, sequences) if function else tuple
        anchor = next((index for index, item in enumerate(items) if item.anchor), 0)
        named = alternative.precedence
        if named and named.symbol not in self.precedence:
            message = f"'{named.symbol}' has no precedence{did_you_mean(named.symbol, self.precedence)}"
            raise GrammarError(message, named.position)
        action = Action(function, arguments, anchor, context and function not in (None, tuple))
        return Production(head, body, action, self.name(named) if named else None, position)

    def symbol(self, item: Item, position: Position) -> str:
        name = self.name(item.content) if isinstance(item.content, Word) else self.group(item.content)
        if item.suffix is None:
            return name
        if item.suffix == "*":
            self.shorthand(Shorthand("+", name), position)
        return self.shorthand(Shorthand(item.suffix, name), position)

    def name(self, word: Word) -> str:
        name = word.symbol
        if word.kind == "quoted" and (name in self.heads or name == END):
            return self.aliases.setdefault(name, f"'{name}'")  # the keyword 'program' is not the nonterminal
        if word.kind == "action" and name not in self.markers:
            self.markers.add(name)
            self.added.append(Production(name, (), NO_ACTION, position=word.position))
        return name

    def shorthand(self, shorthand: Shorthand, position: Position) -> str:
        name = shorthand.name
        if name not in self.shorthands:
            self.shorthands[name] = shorthand
            self.added += left_recursive(name, shorthand, position)
        return name

    def group(self, alternatives: tuple[Alternative, ...]) -> str:
        name = f"({' | '.join([self.spell(alternative) for alternative in alternatives])})"
        if name not in self.shorthands:
            self.shorthands[name] = Shorthand("group")
            self.added += [self.production(name, alternative, None, False) for alternative in alternatives]
        return name

    def spell(self, alternative: Alternative) -> str:
        """The alternative as it was written: groups that differ only in quotes have different values."""
        words = [
            (item.content.text if isinstance(item.content, Word) else self.group(item.content))
            + (item.suffix or "")
            for item in alternative.items
        ]
        if alternative.precedence:
            words += "%prec", alternative.precedence.text
        return " ".join(words) or "ε"


def _gives_value(item: Item) -> bool:
    if item.suffix or not isinstance(item.content, Word):
        return True
    return item.content.kind != "action" and (item.content.kind != "quoted" or item.content.text[0] == "!")


def _tuple_or_none(*values: object) -> tuple[object, ...] | None:
    return values or None


def _with_tuples(function: Function, indices: list[int]) -> Function:
    """`function`, given tuples in place of the growing sequences that repetitions use."""

    def call(*values: Iterable[object]) -> object:
        arguments = list(values)
        for index in indices:
            arguments[index] = tuple(arguments[index])
        return function(*arguments)

    return call
