"""What the LR parser does about a syntax error: work out what was expected, and recover as Yacc does."""

from nanopass.parsing.grammar import END, ERROR, Grammar
from nanopass.parsing.lr.states import Stack, State
from nanopass.parsing.sets import SymbolSets
from nanopass.parsing.syntax_errors import END_KIND, MAX_LISTED, describe


def shifting_state(stack: Stack, kind: str) -> tuple[State, int] | None:
    """The state that would shift `kind` after any reductions, and by how much they shrink the stack.

    No action runs, and `stack` stays as it is.
    """
    shrinkage = 0
    while kind not in stack[0].shifts:
        reduction = stack[0].reductions.get(kind, stack[0].default)
        if reduction is None:
            return None
        for _ in range(reduction.length):
            stack = stack[3]
        stack = stack[0].gotos[reduction.head], None, None, stack
        shrinkage += reduction.length - 1
    return stack[0], shrinkage


def expectations(grammar: Grammar, stack: Stack) -> tuple[list[str], list[str]]:
    """Exactly the terminals that could come next, and a short way to say so."""
    outcomes = {
        terminal: outcome
        for terminal in grammar.terminals
        if terminal != ERROR and (outcome := shifting_state(stack, END_KIND if terminal == END else terminal))
    }
    first = SymbolSets(grammar).first
    phrases = [
        name
        for name in grammar.descriptions
        if name in first and any(name in state.gotos for state, _ in outcomes.values())
    ]
    wording, unsaid = [], list(outcomes)
    for name in sorted(phrases, key=lambda name: -len(first[name])):
        if first[name] - {ERROR} <= outcomes.keys() and not first[name].isdisjoint(unsaid):
            wording.append(name)
            unsaid = [terminal for terminal in unsaid if terminal not in first[name]]
    if len(wording) + len(unsaid) > MAX_LISTED:
        # After an operand, forty operators may follow. The likely omission is what closes the most.
        closes_most = max((outcomes[terminal][1] for terminal in unsaid), default=0)
        unsaid = [terminal for terminal in unsaid if outcomes[terminal][1] == closes_most]
        if len(wording) + len(unsaid) > MAX_LISTED:
            unsaid = [terminal for terminal in unsaid if _ends_production(outcomes[terminal][0], terminal)]
        if wording and len(wording) + len(unsaid) > MAX_LISTED:
            unsaid = []
    return list(outcomes), list(dict.fromkeys(describe(grammar, symbol) for symbol in wording + unsaid))


def _ends_production(state: State, terminal: str) -> bool:
    return not state.shifts[END_KIND if terminal == END else terminal].shifts


def pop_to_error_production(stack: Stack, bottom: Stack) -> "Stack | None":
    """The stack from the topmost state that can shift `error`."""
    while ERROR not in stack[0].shifts:
        if stack is bottom:
            return None
        stack = stack[3]
    return stack
