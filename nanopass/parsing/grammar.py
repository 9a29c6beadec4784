"""The one model of grammars, whether they come from Python, course notation or a Yacc file."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from nanopass.diagnostics import CompileError
from nanopass.position import Position

END = "$"  # the terminal that follows the input
ERROR = "error"  # the terminal that an LR parser shifts in place of a syntax error

Associativity = Literal["left", "right", "nonassoc", "precedence"]


class GrammarError(CompileError):
    """The grammar is malformed, or does not suit the parsing method."""


class TokenLike(Protocol):
    """All that a parser needs of a token."""

    @property
    def kind(self) -> str: ...
    @property
    def text(self) -> str: ...
    @property
    def pos(self) -> Position | None: ...


class Action(NamedTuple):
    """How a production makes its value from those of its symbols.

    `function` gets the parse's context if it asks for it, then the values at the indices `arguments`.
    Without a function, the one argument is the value. New nodes take the position of symbol `anchor`.
    In an LR parser a negative index looks beneath the production on the stack, like Yacc's `$0`.
    """

    function: Callable[..., object] | None
    arguments: tuple[int, ...]
    anchor: int = 0
    takes_context: bool = False

    def apply(self, values: Sequence[object], context: object = None) -> object:
        """The production's value, given one for each of its symbols."""
        arguments = [values[index] for index in self.arguments]
        if self.function is None:
            return arguments[0]
        return self.function(context, *arguments) if self.takes_context else self.function(*arguments)


def _nothing() -> None:
    return None


NO_ACTION = Action(_nothing, ())


@dataclass(frozen=True, slots=True)
class Production:
    """`head → body`. `precedence` names the terminal whose precedence it has, as Yacc's `%prec` does."""

    head: str
    body: tuple[str, ...]
    action: Action = field(default=NO_ACTION, compare=False, repr=False)
    precedence: str | None = None
    position: Position | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.head} → {' '.join(self.body) or 'ε'}"


class Precedence(NamedTuple):
    """A higher level binds more tightly."""

    level: int
    associativity: Associativity


class Shorthand(NamedTuple):
    """What a nonterminal made for a regular right-hand side stands for, such as `*` of `(+ T)`."""

    operator: Literal["*", "+", "?", "group"]
    operand: str = ""
    pruned: bool = False  # some of its productions were useless, so its name no longer tells the truth

    @property
    def name(self) -> str:
        """Punctuation is quoted, so that `'+'+` is not taken for the terminal `++`."""
        plain = any(map(str.isalnum, self.operand)) or (len(self.operand) > 2 and self.operand[0] in "('")
        return (self.operand if plain else repr(self.operand)) + self.operator


@dataclass(frozen=True, eq=False, repr=False)
class Grammar:
    """A context-free grammar. A symbol that heads no production is a terminal.

    Regular right-hand sides are written out with the nonterminals in `shorthands`. `aliases` maps other
    spellings to terminals, and `descriptions` gives the words for symbols in syntax errors. A transformed
    grammar's actions rebuild the tree of its `original`, whose own actions then run in their old order.
    """

    start: str
    productions: tuple[Production, ...]
    precedence: Mapping[str, Precedence] = field(default_factory=dict)
    shorthands: Mapping[str, Shorthand] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    descriptions: Mapping[str, str] = field(default_factory=dict)
    original: "Grammar | None" = None

    def __post_init__(self) -> None:
        if self.start not in self.alternatives:
            raise GrammarError(f"the start symbol '{self.start}' has no productions")

    @cached_property
    def alternatives(self) -> Mapping[str, tuple[Production, ...]]:
        """The productions of each nonterminal."""
        grouped: dict[str, list[Production]] = {}
        for production in self.productions:
            grouped.setdefault(production.head, []).append(production)
        return {head: tuple(productions) for head, productions in grouped.items()}

    @cached_property
    def nonterminals(self) -> tuple[str, ...]:
        return tuple(self.alternatives)

    @cached_property
    def terminals(self) -> tuple[str, ...]:
        """In order of first appearance, and last the end marker."""
        symbols = dict.fromkeys(symbol for production in self.productions for symbol in production.body)
        return (*(symbol for symbol in symbols if symbol not in self.alternatives and symbol != END), END)

    def precedence_of(self, production: Production) -> Precedence | None:
        """That of its `%prec` terminal, or else of its last terminal."""
        terminals = [symbol for symbol in production.body if symbol not in self.alternatives]
        deciding = terminals[-1:] if production.precedence is None else [production.precedence]
        return self.precedence.get(deciding[0]) if deciding else None

    def fresh_name(self, name: str, taken: Container[str] = ()) -> str:
        """`name`, with as many primes as it takes to be a new symbol."""
        while name in self.alternatives or name in self.terminals or name in taken:
            name += "'"
        return name

    def __repr__(self) -> str:
        from nanopass.parsing.printing import show_grammar

        return show_grammar(self)

    def _repr_html_(self) -> str:
        from html import escape

        return f"<pre>{escape(repr(self))}</pre>"
