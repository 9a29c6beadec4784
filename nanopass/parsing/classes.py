"""Which of the classes of grammars a grammar is in."""

from dataclasses import replace

from nanopass.automata.automaton import MAX_STATES, LimitError
from nanopass.parsing.grammar import Grammar
from nanopass.parsing.ll.table import LLTable
from nanopass.parsing.lr.table import METHOD_NAMES, LRTable


def classify(grammar: Grammar, max_states: int = MAX_STATES) -> dict[str, bool | None]:
    """For LL(1), LR(0), SLR(1), LALR(1) and LR(1), whether the table is free of conflicts.

    Precedence declarations do not count. `None` means that the automaton outgrew `max_states`.
    """
    bare = replace(grammar, precedence={})
    classes: dict[str, bool | None] = {"LL(1)": not LLTable(bare).conflicts}
    verdict: bool | None = False
    hopeless = False
    for method, name in METHOD_NAMES.items():  # each class contains the one before
        if verdict is False and not hopeless:
            try:
                table = LRTable(bare, method, max_states)
                verdict = not table.conflicts
                # Merging LR(1) states never makes a shift/reduce conflict, so this one was there before.
                hopeless = method == "lalr1" and table.shift_reduce > 0
            except LimitError:
                verdict = None
        classes[name] = verdict
    return classes
