"""From LR(2) to LR(1): where reducing to `A` conflicts under `x`, reduce one token later.

*Extraction* brings `x` next to `A`: a nonterminal `C` after `A` becomes `y ⟨y/C⟩` for each `y` in
FIRST(C), where `⟨y/C⟩` derives what is left of `C` after `y`. *Propagation* then replaces `A x` by a
new `⟨A x⟩`, whose rules are those of `A` with `x` appended.

    S → A b b | B b c              S     → ⟨A b⟩ b | ⟨B b⟩ c
    A → a A | a              ⇒     ⟨A b⟩ → a ⟨A b⟩ | a b
    B → a B | a                    ⟨B b⟩ → a ⟨B b⟩ | a b
"""

from collections import deque
from collections.abc import Iterator
from typing import cast

from nanopass.automata.automaton import MAX_STATES, LimitError
from nanopass.parsing.grammar import END, Grammar, GrammarError, Production
from nanopass.parsing.lr.table import LRTable
from nanopass.parsing.sets import SymbolSets
from nanopass.parsing.transforms.draft import Draft, Steps, Values, bracketed, run_steps

MAX_ROUNDS = 8
MAX_GROWTH = 40  # times the productions it began with


def lr2_to_lr1(grammar: Grammar, max_states: int = MAX_STATES) -> Grammar:
    """A grammar for the same language that has no LR(1) conflict, or else a `GrammarError`."""
    table = LRTable(grammar, "lr1", max_states)
    if not table.conflicts:
        return grammar
    if table.settled_by_precedence:
        raise GrammarError(
            "the grammar relies on precedence, which the transformation cannot keep", _blamed(table).position
        )
    first, size = table, len(grammar.productions)
    for _ in range(MAX_ROUNDS):
        too_early = {
            (table.production(move.number).head, terminal): None
            for _, terminal, moves in table.conflicts
            for move in moves
            if move.kind == "reduce"
        }
        if any(terminal == END for _, terminal in too_early):
            break  # there is no later token to wait for
        try:
            grammar = _Round(grammar, list(too_early)).run()
            if len(grammar.productions) > MAX_GROWTH * size:
                break
            table = LRTable(grammar, "lr1", max_states)
        except LimitError:
            break
        if not table.conflicts:
            return grammar
    conflict = f"the conflict over '{_blamed(first)}' on {first.conflicts[0].terminal}"
    raise GrammarError(f"{conflict} remains; the grammar is probably not LR(2)", _blamed(first).position)


def _blamed(table: LRTable) -> Production:
    return table.production(table.conflicts[0].moves[-1].number)


class _Round:
    def __init__(self, grammar: Grammar, too_early: list[tuple[str, str]]) -> None:
        self.draft = Draft(grammar)
        self.sets = SymbolSets(self.draft.base)
        self.delayed: dict[str, set[str]] = {}  # the terminals that each nonterminal is to absorb
        for head, terminal in too_early:
            self.delay(head, terminal)
        self.first = {name: self.sets.names(bits) for name, bits in self.sets.first_bits.items()}
        self.quotients: dict[tuple[str, str], str] = {}
        self.merged: dict[tuple[str, str], str] = {}
        self.unmerged: dict[str, list[Production]] = dict(self.draft.rules)
        self.pending = list(self.draft.rules)

    def delay(self, head: str, terminal: str) -> None:
        """What ends with `head` must absorb the terminal too, since that is how the terminal reaches it."""
        if terminal not in self.delayed.setdefault(head, set()):
            self.delayed[head].add(terminal)
            for production in self.draft.base.productions:
                for symbol, (_, nullable) in zip(
                    production.body, self.sets.suffixes(production.body)[1:], strict=True
                ):
                    if symbol == head and nullable:
                        self.delay(production.head, terminal)

    def run(self) -> Grammar:
        for head in self.pending:  # the list grows as we go
            extracted = [new for old in self.unmerged[head] for new in self.extract(old, 1)]
            self.draft.rules[head] = [self.propagate(production) for production in extracted]
        return self.draft.finish()

    def extract(self, production: Production, start: int) -> Iterator[Production]:
        """Variants of `production` in which, from `start` on, no delayed terminal is hidden."""
        draft, body = self.draft, production.body
        for index in range(start, len(body)):
            wanted, symbol = self.delayed.get(body[index - 1]), body[index]
            if not wanted or symbol not in draft.base.alternatives:
                continue
            if symbol in draft.emptiness or not wanted.isdisjoint(self.first[symbol]):
                for terminal in self.first[symbol]:
                    split = [terminal, self.quotient(terminal, symbol)]
                    variant = draft.splice(
                        production, index, index + 1, split, lambda v: (run_steps(v[1], v[0]),)
                    )
                    yield from self.extract(variant, index + 2)
                if symbol in draft.emptiness:
                    yield from self.extract(draft.omit(production, index), index)
                return
        yield production

    def quotient(self, terminal: str, head: str) -> str:
        """`⟨y/C⟩`. Its value is the steps that make the value of `C` from the token `y`."""
        draft = self.draft
        if (terminal, head) in self.quotients:
            return self.quotients[terminal, head]
        name = self.quotients[terminal, head] = draft.new_nonterminal(bracketed(f"{terminal}/{head}"), head)
        self.delayed[name] = self.delayed.get(head, set())  # it ends as `head` does

        def after_terminal(production: Production) -> Production:
            first, *rest = production.body
            inner = [] if first == terminal else [self.quotient(terminal, first)]

            def value(values: Values) -> object:
                steps = cast(Steps, values[0] if inner else deque())
                steps.append(lambda left: production.action.apply((left, *values[len(inner) :])))
                return steps

            return draft.make(name, inner + rest, value, production)

        productions = []
        for production in draft.base.alternatives[head]:
            while production.body:
                if terminal in self.first[production.body[0]]:
                    productions.append(after_terminal(production))
                if production.body[0] not in draft.emptiness:
                    break
                production = draft.omit(production, 0)
        self.unmerged[name] = productions
        self.pending.append(name)
        return name

    def propagate(self, production: Production) -> Production:
        for index in reversed(range(len(production.body) - 1)):
            head, terminal = production.body[index : index + 2]
            if terminal in self.delayed.get(head, ()):
                merged = [self.merge(head, terminal)]
                production = self.draft.splice(
                    production, index, index + 2, merged, lambda v: cast(Values, v[0])
                )
        return production

    def merge(self, head: str, terminal: str) -> str:
        """`⟨A x⟩`. Its value is the pair of the values of `A` and `x`."""
        draft = self.draft
        if (head, terminal) not in self.merged:
            name = self.merged[head, terminal] = draft.new_nonterminal(bracketed(f"{head} {terminal}"), head)

            def append(old: Production) -> Production:
                return draft.make(
                    name, [*old.body, terminal], lambda v: (old.action.apply(v[:-1]), v[-1]), old
                )

            self.unmerged[name] = [append(production) for production in self.unmerged[head]]
            self.pending.append(name)
        return self.merged[head, terminal]
