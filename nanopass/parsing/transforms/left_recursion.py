"""Removal of left recursion: direct, indirect (by Paull's substitutions), and hidden behind ε.

    E → E + T | T        ⇒        E → T E';  E' → + T E' | ε

In `A → B A x` with a nullable `B`, the recursion is first brought into the open:
`A → ⟨B not ε⟩ A x | A x`.
"""

from collections import deque
from collections.abc import Iterator
from typing import cast

from nanopass.depth import retry_on_deep_stack
from nanopass.parsing.grammar import Grammar, Production
from nanopass.parsing.recursion import LeftRecursion
from nanopass.parsing.shorthands import right_recursive
from nanopass.parsing.transforms.draft import Draft, Steps, Values, bracketed, distinct, run_steps


@retry_on_deep_stack
def remove_left_recursion(grammar: Grammar) -> Grammar:
    """A grammar for the same language in which no nonterminal derives a string that begins with itself."""
    plain = _Remover(right_recursive(grammar), expose=False).remove()
    if not LeftRecursion(plain).corners:
        return plain
    return _Remover(right_recursive(grammar), expose=True).remove()


class _Remover:
    """With `expose`, every production that takes part is first made to begin with a non-nullable symbol."""

    def __init__(self, grammar: Grammar, expose: bool) -> None:
        self.draft, self.expose = Draft(grammar), expose
        self.non_empty_names: dict[str, str] = {}

    def remove(self) -> Grammar:
        rules, recursion = self.draft.rules, LeftRecursion(self.draft.base)
        for component in [[self.exposed(head) for head in heads] for heads in recursion.components()]:
            done: dict[str, int] = {}
            for head in component:
                last = -1
                while earlier := [
                    p.body[0] for p in rules[head] if p.body and done.get(p.body[0], -1) > last
                ]:
                    symbol = min(earlier, key=done.__getitem__)
                    rules[head] = distinct(new for old in rules[head] for new in self.unfold(old, symbol))
                    last = done[symbol]
                self.remove_direct(head)
                done[head] = len(done)
        return self.draft.finish()

    def unfold(self, production: Production, symbol: str) -> list[Production]:
        if production.body[:1] != (symbol,):
            return [production]
        return [self.draft.substitute(production, 0, inner) for inner in self.draft.rules[symbol]]

    def remove_direct(self, head: str) -> None:
        """The value of `A'` is the steps that will wrap the `A` to its left, innermost first."""
        draft = self.draft
        others = [production for production in draft.rules[head] if production.body[:1] != (head,)]
        recursive = [production for production in draft.rules[head] if production.body[:1] == (head,)]
        if self.expose:
            recursive = [new for old in recursive for new in self.non_empty_variants(old, 1)]
        recursive = [production for production in recursive if production.body != (head,)]
        if not recursive:
            draft.rules[head] = others
            return
        rest = draft.new_nonterminal(head, head)

        def start(production: Production) -> Production:
            def value(values: Values) -> object:
                return run_steps(values[-1], production.action.apply(values[:-1]))

            return draft.make(head, [*production.body, rest], value, production)

        def repeat(production: Production) -> Production:
            def value(values: Values) -> object:
                cast(Steps, values[-1]).appendleft(lambda left: production.action.apply((left, *values[:-1])))
                return values[-1]

            return draft.make(rest, [*production.body[1:], rest], value, production)

        draft.emptiness[rest] = draft.make(rest, (), lambda _: deque(), recursive[0])
        draft.rules[head] = [start(production) for production in others]
        draft.rules[rest] = [*map(repeat, recursive), draft.emptiness[rest]]

    def exposed(self, head: str) -> str:
        """The nonterminal that now carries the left recursion of `head`."""
        draft = self.draft
        if not self.expose:
            return head
        if head not in draft.emptiness:
            draft.rules[head] = distinct(
                new for old in draft.rules[head] for new in self.non_empty_variants(old, 0)
            )
            return head
        name, like = self.non_empty(head), draft.rules[head][0]
        draft.rules[head] = [
            draft.make(head, [name], lambda values: values[0], like),
            draft.make(head, [], lambda _: draft.empty_value(head), like),
        ]
        return name

    def non_empty(self, symbol: str) -> str:
        """A nonterminal for all that the nullable `symbol` derives but ε."""
        draft = self.draft
        if symbol not in self.non_empty_names:
            name = self.non_empty_names[symbol] = draft.new_nonterminal(bracketed(f"{symbol} not ε"), symbol)
            variants = [new for old in draft.rules[symbol] for new in self.non_empty_variants(old, 0)]
            draft.rules[name] = distinct(
                draft.make(name, new.body, new.action.apply, new) for new in variants
            )
        return self.non_empty_names[symbol]

    def non_empty_variants(self, production: Production, index: int) -> Iterator[Production]:
        """A variant for each symbol, from `index` on, that can be the first to derive something."""
        while index < len(production.body):
            symbol = production.body[index]
            if symbol not in self.draft.emptiness:
                yield production
                return
            yield self.draft.splice(
                production, index, index + 1, [self.non_empty(symbol)], lambda values: values
            )
            production = self.draft.omit(production, index)
