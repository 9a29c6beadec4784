"""A grammar in the middle of a transformation.

Its productions' actions are pure: they rebuild the parse tree of the *original* grammar, and each
rewriting step composes them. The parser runs the user's actions over that tree at the end, so they
get the same arguments in the same order as before, however the productions were rearranged.
"""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import cast

from nanopass.automata.automaton import LimitError
from nanopass.parsing.grammar import Action, Grammar, Production
from nanopass.parsing.sets import deriving
from nanopass.parsing.shorthands import without_shorthands
from nanopass.parsing.trees import with_trees
from nanopass.parsing.useless import remove_useless

MAX_PRODUCTIONS = 20_000

Values = tuple[object, ...]
# The value of a new nonterminal that stands for part of a tree: steps that wait for the missing part.
Steps = deque[Callable[[object], object]]


def run_steps(steps: object, value: object) -> object:
    for step in cast(Steps, steps):
        value = step(value)
    return value


class Draft:
    """`rules` holds the productions of each nonterminal, and may be changed freely."""

    def __init__(self, grammar: Grammar) -> None:
        self.source = grammar
        self.base = remove_useless(grammar if grammar.original else with_trees(grammar))
        self.rules = {head: list(productions) for head, productions in self.base.alternatives.items()}
        self.emptiness = deriving(self.base.productions, ())  # how each nullable nonterminal derives ε
        self._parent: dict[str, str] = {}
        self._made = 0

    def new_nonterminal(self, name: str, parent: str) -> str:
        """A fresh name, to be listed just after `parent`."""
        name = self.base.fresh_name("rest" if name in self.base.shorthands else name, self.rules)
        self.rules[name], self._parent[name] = [], self._parent.get(parent, parent)
        return name

    def make(
        self, head: str, body: Sequence[str], value: Callable[[Values], object], like: Production
    ) -> Production:
        """A production whose value is computed from the tuple of its symbols' values."""
        self._made += 1
        if self._made > MAX_PRODUCTIONS:
            message = (
                f"the transformation makes more than {MAX_PRODUCTIONS:,} productions, which is the limit"
            )
            raise LimitError(message, like.position)
        action = Action(lambda *values: value(values), tuple(range(len(body))))
        return Production(head, tuple(body), action, None, like.position)

    def splice(
        self,
        production: Production,
        start: int,
        stop: int,
        body: Sequence[str],
        old: Callable[[Values], Values],
    ) -> Production:
        """`production` with `body` in place of a slice, whose values `old` recovers from the new ones."""
        end = start + len(body)
        return self.make(
            production.head,
            (*production.body[:start], *body, *production.body[stop:]),
            lambda values: production.action.apply(values[:start] + old(values[start:end]) + values[end:]),
            production,
        )

    def substitute(self, production: Production, index: int, inner: Production) -> Production:
        """`production` with the symbol at `index` replaced by the body of `inner`."""
        return self.splice(
            production, index, index + 1, inner.body, lambda values: (inner.action.apply(values),)
        )

    def omit(self, production: Production, index: int) -> Production:
        """`production` without the nullable symbol at `index`."""
        symbol = production.body[index]
        return self.splice(production, index, index + 1, (), lambda _: (self.empty_value(symbol),))

    def empty_value(self, symbol: str) -> object:
        production = self.emptiness[symbol]
        return production.action.apply([self.empty_value(part) for part in production.body])

    def finish(self) -> Grammar:
        """The new grammar, or the source itself if nothing changed. Precedence no longer applies."""
        rank = {head: number for number, head in enumerate(self.base.nonterminals)}
        heads = sorted(self.rules, key=lambda head: rank[self._parent.get(head) or head])
        productions = tuple(production for head in heads for production in self.rules[head])
        if all(self.rules[head] == list(self.base.alternatives.get(head, ())) for head in heads):
            return self.source
        dead = {head for head in heads if not self.rules[head]}  # or they would pass for terminals
        productions += tuple(Production(head, (head,)) for head in sorted(dead))
        grammar = remove_useless(
            replace(
                self.base,
                productions=tuple(replace(production, precedence=None) for production in productions),
                precedence={},
                original=self.source.original or self.source,
            )
        )
        return grammar if self._shorthands_hold(grammar) else without_shorthands(grammar)

    def _shorthands_hold(self, grammar: Grammar) -> bool:
        """Whether each means what its name says, and no `(a b)` lost the `*` that made it a group."""
        shorthands, old = self.base.shorthands, self.base.alternatives
        used = {symbol for p in grammar.productions if p.head not in shorthands for symbol in p.body}
        return grammar.shorthands == shorthands and all(
            self.rules[name] == list(old[name])
            and (meaning.operand or name not in used or len(old[name]) > 1)
            for name, meaning in shorthands.items()
        )


def bracketed(description: str) -> str:
    """A name such as `⟨A b⟩`, which reads back as one symbol."""
    return "⟨" + description.replace("⟨", "(").replace("⟩", ")") + "⟩"


def distinct(productions: Iterable[Production]) -> list[Production]:
    """The first production with each body."""
    by_body: dict[tuple[str, ...], Production] = {}
    for production in productions:
        by_body.setdefault(production.body, production)
    return list(by_body.values())
