"""Turns the searches' derivations into sentences, trees and words."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from nanopass.automata.automaton import MAX_STATES, LimitError
from nanopass.depth import retry_on_deep_stack
from nanopass.lexing import Token
from nanopass.parsing.conflicts.contexts import Contexts
from nanopass.parsing.conflicts.search import Derivation, Question, same_prefix, same_sentence
from nanopass.parsing.grammar import END, Production
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.lr.items import Items
from nanopass.parsing.lr.table import LRTable, Move
from nanopass.parsing.trees import Child, ParseTree

SEARCH_BUDGET = 6_000  # places tried in looking for an ambiguous sentence
MAX_EXAMPLE_NODES = 5_000  # a shortest sentence can be exponentially long

Cause = Literal["ambiguous", "lookahead", "merged", "spurious", "unknown"]
_CAUSES: dict[Cause, str] = {
    "ambiguous": "The grammar is ambiguous: this sentence has both trees.",
    "lookahead": "The inputs agree up to the token after the •, so one token of lookahead cannot decide.",
    "merged": "No one input allows both: the method merges different contexts. Canonical LR(1) does not.",
    "spurious": "No input has this token next after the reduction: a stronger method sees that.",
    "unknown": "The grammar is too big to search for an example.",
}


class Reading(NamedTuple):
    """One way to go on: a `sentence` that needs it, its `tree`, and how many tokens come before."""

    choice: str
    sentence: tuple[str, ...]
    consumed: int
    tree: ParseTree
    bracketed: str

    @property
    def example(self) -> str:
        return " ".join([*self.sentence[: self.consumed], "•", *self.sentence[self.consumed :]])


class Explanation(NamedTuple):
    """A conflict between two `choices`, the `readings` that show it, and its `cause`."""

    title: str
    choices: tuple[str, str]
    cause: Cause
    readings: tuple[Reading, ...]

    def __str__(self) -> str:
        lines = [self.title]
        for choice in self.choices:
            lines.append(f"  {choice}")
            for reading in self.readings:
                if reading.choice == choice:
                    lines += f"      input    {reading.example}", f"      read as  {reading.bracketed}"
                    break
        if not self.readings and self.cause not in ("spurious", "unknown"):
            lines.append("  The shortest example is too long to show.")
        return "\n".join([*lines, f"  {_CAUSES[self.cause]}"])


@retry_on_deep_stack
def explain_conflicts(table: LRTable | LLTable, limit: int | None = None) -> list[Explanation]:
    """Explain the table's conflicts, or the first `limit`. A three-way conflict is explained as two."""
    if not table.conflicts or limit == 0:
        return []
    return list(itertools.islice(_of_lr(table) if isinstance(table, LRTable) else _of_ll(table), limit))


def _of_lr(table: LRTable) -> Iterator[Explanation]:
    items = table.items
    contexts = Contexts(items, table.automaton)

    def candidates(state: int, terminal: str, move: Move) -> Sequence[int]:
        if move.kind != "reduce":
            return contexts.expecting(state, terminal)
        return [items.production_of.index(move.number) + len(table.production(move.number).body)]

    def wording(move: Move, terminal: str) -> str:
        if move.kind == "reduce":
            return f"reduce by {table.production(move.number)}"
        return "accept" if move.kind == "accept" else f"shift {terminal}"

    for state, terminal, (first, *others) in table.conflicts:
        for other in others:
            pairs = itertools.product(candidates(state, terminal, first), candidates(state, terminal, other))
            kind = "reduce/reduce" if first.kind == "reduce" else "shift/reduce"
            title = f"{kind} conflict in state {state} on {terminal}"
            choices = wording(first, terminal), wording(other, terminal)
            yield _explain(contexts, Question([(state, a, b) for a, b in pairs], terminal), title, choices)


def _of_ll(table: LLTable) -> Iterator[Explanation]:
    """Choosing a production is choosing between items with the dot in front, wherever they are predicted."""
    items = Items(table.grammar)
    try:
        contexts = Contexts(items, items.automaton(False, MAX_STATES))
    except LimitError:
        contexts = None
    for head, terminal, (first, *others) in table.conflicts:
        initial = dict(zip(map(id, table.grammar.alternatives[head]), items.initial[head], strict=True))
        for other in others:
            title, choices = f"conflict for {head} on {terminal}", (f"expand {first}", f"expand {other}")
            if contexts is None:
                yield Explanation(title, choices, "unknown", ())
                continue
            states = [state for state in range(len(contexts.automaton)) if contexts.expecting(state, head)]
            starts = [(state, initial[id(first)], initial[id(other)]) for state in states]
            yield _explain(contexts, Question(starts, terminal, top_down=True), title, choices)


def _explain(contexts: Contexts, question: Question, title: str, choices: tuple[str, str]) -> Explanation:
    cause: Cause
    derivations: Sequence[Derivation | None]
    if diverging := same_prefix(contexts, question):
        unified = same_sentence(contexts, question, SEARCH_BUDGET)
        cause, derivations = "ambiguous" if unified else "lookahead", unified or diverging
    else:
        alone = [[(start[0], start[side], start[side]) for start in question.starts] for side in (1, 2)]
        apart = [
            same_prefix(contexts, Question(starts, question.terminal, top_down=True)) for starts in alone
        ]
        cause, derivations = "merged" if all(apart) else "spurious", [pair and pair[0] for pair in apart]
    try:
        readings = [
            _reading(contexts, choice, d) for choice, d in zip(choices, derivations, strict=True) if d
        ]
    except OverflowError:
        readings = []
    if choices[0] == choices[1]:  # a production that was written twice
        choices = choices[0], choices[1] + " (its duplicate)"
    return Explanation(title, choices, cause, tuple(readings))


def _reading(contexts: Contexts, choice: str, derivation: Derivation) -> Reading:
    items, script, nodes = contexts.items, iter(derivation.script), itertools.count()
    mark = Token("", "•")

    def node(production: Production, children: Sequence[Child]) -> ParseTree:
        if next(nodes) > MAX_EXAMPLE_NODES:
            raise OverflowError
        return ParseTree(production.head, children, production, production.head in items.grammar.shorthands)

    def shortest(symbol: str) -> Child:
        production = contexts.shortest.production.get(symbol)
        return (
            node(production, [shortest(part) for part in production.body])
            if production
            else Token(symbol, symbol)
        )

    def scripted(symbol: str) -> Child:
        production = next(script, None)
        return (
            node(production, [scripted(part) for part in production.body]) if production else shortest(symbol)
        )

    inner: list[Child] = []
    marked: Child = mark  # the same tree as `inner`, with the mark at the conflict
    for item in derivation.spine:
        production, dot = items.productions[items.production_of[item]], items.dot[item]
        before = [shortest(symbol) for symbol in production.body[:dot]]
        after = [scripted(symbol) for symbol in production.body[dot + len(inner) :]]
        inner, marked = (
            [node(production, before + inner + after)],
            node(production, [*before, marked, *after]),
        )

    assert isinstance(inner[0], ParseTree) and isinstance(marked, ParseTree)
    tree, leaves = inner[0].children[0], [leaf for leaf in marked.tokens() if leaf.kind != END]
    assert isinstance(tree, ParseTree)
    sentence = tuple(leaf.text for leaf in leaves if leaf is not mark)
    bracketed = " ".join([_bracket(part, mark) for part in marked.children[:-1]])
    return Reading(choice, sentence, leaves.index(mark), tree, bracketed)


def _bracket(node: Child, mark: Token) -> str:
    """Show only the nodes that join several parts or hold the conflict; chains like `E → T` are noise."""
    if not isinstance(node, ParseTree):
        return node.text
    parts = [text for text in [_bracket(child, mark) for child in node.children] if text]
    holds_mark = any(child is mark for child in node.children)
    shown = holds_mark or (len(parts) > 1 and not node.is_shorthand)
    return f"⟦{node.symbol}: {' '.join(parts)}⟧" if shown else " ".join(parts)
