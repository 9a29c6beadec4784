"""A parse step by step, as it is worked on the blackboard. These steppers follow the tables to the letter."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

from nanopass.automata.table import Table
from nanopass.diagnostics import CompileError, Diagnostic
from nanopass.parsing.grammar import END, TokenLike
from nanopass.parsing.ll.machine import events, symbols
from nanopass.parsing.ll.parser import LLParser
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.lr.table import LRTable
from nanopass.parsing.syntax_errors import END_KIND, Reporter, describe, terminals_by_kind, with_end
from nanopass.parsing.trees import ParseTree, tree_action, with_trees


class Step(NamedTuple):
    stack: str
    input: str
    action: str


class Trace(NamedTuple):
    """The `steps` of a parse, and either its `tree` or its `errors`."""

    steps: tuple[Step, ...]
    tree: ParseTree | None
    errors: tuple[Diagnostic, ...] = ()

    def table(self) -> Table:
        width = max(len(step.input) for step in self.steps)
        return Table(Step._fields, [step._replace(input=step.input.rjust(width)) for step in self.steps])

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def trace(table: LRTable | LLTable, tokens: Iterable[TokenLike]) -> Trace:
    """Parse `tokens` by the table. In a conflict, its first entry is taken."""
    reporter = Reporter(with_end(tokens, None), lambda problem: None)
    return _trace_lr(table, reporter) if isinstance(table, LRTable) else _trace_ll(table, reporter)


def _remaining(tokens: Sequence[TokenLike]) -> str:
    return " ".join([*(token.text for token in tokens if token.kind != END_KIND), END])


def _trace_ll(table: LLTable, reporter: Reporter) -> Trace:
    table.require_parser(len(table.conflicts))
    steps = []
    for kind, production, token, goals, place in events(table, reporter):
        stack = list(symbols(goals))
        action = {
            "expand": str(production),
            "match": f"match {token.text}",
            "skip": f"error: skip {token.text}",
            "pop": f"error: pop {stack[0]}",
            "accept": "reject" if reporter.diagnostics else "accept",
        }.get(kind)
        if action:
            steps.append(Step(" ".join(reversed(stack)), _remaining(reporter.tokens[place:]), action))
    if reporter.diagnostics:
        return Trace(tuple(steps), None, tuple(reporter.diagnostics))
    parser = LLParser(with_trees(table.grammar), expect=len(table.conflicts))
    return Trace(tuple(steps), cast(ParseTree, parser.parse(reporter.tokens[:-2])))


def _trace_lr(table: LRTable, reporter: Reporter) -> Trace:
    grammar, tokens = table.grammar, reporter.tokens
    terminal_of = terminals_by_kind(grammar)
    stack: list[tuple[str, int, object]] = [("", 0, None)]  # symbol, state, tree
    steps: list[Step] = []
    place, height_at_shift = 0, 1
    stacks_since_shift: set[str] = set()
    while True:
        shown = " ".join(f"{symbol} {state}" for symbol, state, _ in stack).strip()
        state, terminal = stack[-1][1], terminal_of.get(tokens[place].kind, "")
        if shown in stacks_since_shift or len(stack) > height_at_shift + table.states + 1:
            raise CompileError(
                "the parser loops here: a conflict makes it reduce for ever", tokens[place].pos
            )
        stacks_since_shift.add(shown)
        move = table.action(state, terminal)
        note = "   (conflict)" if move and len(table.moves(state, terminal)) > 1 else ""
        if move is None or (move.kind == "shift" and place + 1 == len(tokens)):
            expected = [name for name in grammar.terminals if table.action(state, name)]
            reporter.report(place, expected, [describe(grammar, name) for name in expected])
            steps.append(Step(shown, _remaining(tokens[place:]), "error"))
            return Trace(tuple(steps), None, tuple(reporter.diagnostics))
        if move.kind == "accept":
            return Trace((*steps, Step(shown, END, "accept" + note)), cast(ParseTree, stack[-1][2]))
        if move.kind == "shift":
            steps.append(Step(shown, _remaining(tokens[place:]), f"shift {move.number}{note}"))
            stack.append((terminal, move.number, tokens[place]))
            place, height_at_shift, stacks_since_shift = place + 1, len(stack), set()
        else:
            production = table.production(move.number)
            steps.append(Step(shown, _remaining(tokens[place:]), f"reduce {production}{note}"))
            first = len(stack) - len(production.body)
            tree = tree_action(grammar, production).apply([tree for _, _, tree in stack[first:]])
            stack[first:] = [(production.head, table.successors[stack[first - 1][1]][production.head], tree)]
