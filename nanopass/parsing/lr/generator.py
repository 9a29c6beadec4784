"""Packs an LR table into the plain data that the parser runs and the cache stores."""

from nanopass.diagnostics import Diagnostic
from nanopass.parsing.grammar import END, ERROR, Grammar, GrammarError
from nanopass.parsing.lr.states import ACCEPT, FAIL, PackedState
from nanopass.parsing.lr.table import LRTable, Method
from nanopass.parsing.recursion import LeftRecursion

_CONFLICTS_SHOWN = 10


def generate(grammar: Grammar, method: Method, expect: int, max_states: int) -> list[PackedState]:
    """The states of the parser. Productions are given by their index in `grammar.productions`."""
    table = LRTable(grammar, method, max_states)
    _check_conflicts(table, expect)
    if table.conflicts or table.settled_by_precedence:
        _check_termination(table.grammar)
    index_of = {id(production): index for index, production in enumerate(grammar.productions)}
    indices = [FAIL, *(index_of[id(production)] for production in table.grammar.productions)]
    return [_pack(table, state, indices) for state in range(table.states)]


def _pack(table: LRTable, state: int, indices: list[int]) -> PackedState:
    row, sets, successors = table.rows[state], table.items.sets, table.successors[state]
    shifts = {name: target for name, target in successors.items() if name in sets.bit}
    gotos = {name: target for name, target in successors.items() if name not in sets.bit}
    if state in table.automaton.accepting and row.shifts & sets.bit[END]:
        shifts[END] = ACCEPT

    taken = row.shifts | row.forbidden
    won = {}
    for number, bits in row.reductions.items():
        won[indices[number]] = bits & ~taken
        taken |= bits
    # The commonest reduction is taken on any other terminal too. An error is still found before the
    # next shift, and the action runs even if it is about to change what the lookahead token means.
    default = FAIL
    if any(won.values()) and ERROR not in shifts:
        default = max(won, key=lambda index: won[index].bit_count())
    won[FAIL] = row.forbidden
    reductions = {name: index for index, bits in won.items() if index != default for name in sets.names(bits)}
    return PackedState(shifts=shifts, gotos=gotos, reductions=reductions, default=default)


def _check_conflicts(table: LRTable, expect: int) -> None:
    count = table.shift_reduce + table.reduce_reduce
    if count <= expect:
        return
    from nanopass.parsing.conflicts import explain_conflicts

    summary = (
        f"the grammar has {table.shift_reduce} shift/reduce and {table.reduce_reduce} reduce/reduce conflicts"
    )
    notes = [
        Diagnostic("note", str(explanation)) for explanation in explain_conflicts(table, _CONFLICTS_SHOWN)
    ]
    raise GrammarError([Diagnostic("error", f"{summary}; {expect} expected"), *notes])


def _check_termination(grammar: Grammar) -> None:
    """Settling conflicts by force can make a parser reduce for ever, but only in these two cases."""
    recursion = LeftRecursion(grammar)
    for production, _ in recursion.cyclic() or recursion.hidden():
        message = (
            f"the parser could loop: through '{production}', '{production.head}' recurs with no input read"
        )
        raise GrammarError(message, production.position)
