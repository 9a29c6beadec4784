"""What `nanopass grammar` prints, as text and as JSON."""

import textwrap
from collections.abc import Collection, Iterator
from functools import cached_property

from nanopass.automata.table import Table
from nanopass.parsing import (
    Explanation,
    Grammar,
    LLTable,
    LRTable,
    SymbolSets,
    Trace,
    classify,
    explain_conflicts,
    useless_symbols,
)
from nanopass.parsing.lr.table import METHOD_NAMES

JSON_VERSION = 1
SECTIONS = ("sets", "items", "table")
_SMALL = 40  # productions: a larger grammar is not echoed


class Report:
    def __init__(
        self, grammar: Grammar, table: LRTable | LLTable, max_conflicts: int, max_states: int
    ) -> None:
        self.grammar, self.table = grammar, table
        self.max_conflicts, self.max_states = max_conflicts, max_states

    @cached_property
    def explanations(self) -> list[Explanation]:
        return explain_conflicts(self.table, self.max_conflicts)

    def text(self, sections: Collection[str]) -> list[str]:
        """The paragraphs of the whole report."""
        grammar = self.grammar
        echo = [str(grammar)] if len(grammar.productions) <= _SMALL or grammar.original else []
        paragraphs = [*echo, self._overview(), *self.sections(sections), *map(str, self.explanations)]
        if sum(len(conflict[2]) - 1 for conflict in self.table.conflicts) > len(self.explanations):
            paragraphs.append(f"Only {len(self.explanations)} are explained; --max-conflicts shows more.")
        return paragraphs

    def _overview(self) -> str:
        grammar, table = self.grammar, self.table
        classes = classify(grammar, self.max_states)
        unproductive, unreachable = useless_symbols(grammar)
        sizes = (
            _count(len(grammar.productions), "production"),
            _count(len(grammar.nonterminals), "nonterminal"),
        )
        facts = {
            "Size": ", ".join(sizes),
            "Terminals": "  ".join(grammar.terminals[:-1]),
            "Unproductive": "  ".join(unproductive),
            "Unreachable": "  ".join(unreachable),
            "Is": ", ".join(name for name, verdict in classes.items() if verdict),
            "Is not": ", ".join(name for name, verdict in classes.items() if verdict is False),
            "Too big to tell": ", ".join(name for name, verdict in classes.items() if verdict is None),
        }
        if grammar.precedence and facts["Is not"]:
            facts["Is not"] += ", leaving precedence aside"
        if isinstance(table, LLTable):
            facts["LL(1) table"] = _count(len(table.conflicts), "conflict")
        else:
            left = f"{table.shift_reduce} shift/reduce and {table.reduce_reduce} reduce/reduce"
            summary = f"{table.states} states, {left if table.conflicts else 'no'} conflicts"
            settled = (
                f" ({table.settled_by_precedence} settled by precedence)"
                if table.settled_by_precedence
                else ""
            )
            facts[f"{METHOD_NAMES[table.method]} table"] = summary + settled
        lines = [
            textwrap.fill(
                fact,
                110,
                initial_indent=f"{title + ':':17}",
                subsequent_indent=" " * 17,
                break_on_hyphens=False,
            )
            for title, fact in facts.items()
            if fact
        ]
        return "\n".join(lines)

    def sections(self, wanted: Collection[str]) -> Iterator[str]:
        table = self.table
        if "sets" in wanted:
            yield str(SymbolSets(table.grammar))
        if "items" in wanted and isinstance(table, LRTable):
            for state, edges in enumerate(table.automaton.edges):
                moves = [f"on {symbol} go to {target}" for symbol, target in edges]
                yield "\n    ".join([f"State {state}", *table.item_set(state), *moves])
        if "table" in wanted:
            if isinstance(table, LRTable):
                rows = [[f"r{number}", str(each)] for number, each in enumerate(table.grammar.productions, 1)]
                yield str(Table(["", "reduces by"], rows))
            yield str(table)

    def data(self) -> dict[str, object]:
        """LL(1) has no states and neither shifts nor reduces, so those three counts are 0 for it."""
        table, sets = self.table, SymbolSets(self.table.grammar)
        lr = table if isinstance(table, LRTable) else None
        return {
            "version": JSON_VERSION,
            "method": lr.method if lr else "ll1",
            "states": lr.states if lr else 0,
            "shift_reduce": lr.shift_reduce if lr else 0,
            "reduce_reduce": lr.reduce_reduce if lr else 0,
            "settled_by_precedence": lr.settled_by_precedence if lr else 0,
            "conflicts": len(table.conflicts),
            "classes": classify(self.grammar, self.max_states),
            "start": self.grammar.start,
            "productions": [{"head": each.head, "body": each.body} for each in self.grammar.productions],
            **useless_symbols(self.grammar)._asdict(),
            "nullable": sorted(sets.nullable),
            "first": {name: sorted(terminals) for name, terminals in sets.first.items()},
            "follow": {name: sorted(terminals) for name, terminals in sets.follow.items()},
            "explanations": [_explanation_data(explanation) for explanation in self.explanations],
        }


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number != 1)}"


def _explanation_data(explanation: Explanation) -> dict[str, object]:
    readings = [
        {"choice": each.choice, "input": each.sentence, "consumed": each.consumed, "tree": each.bracketed}
        for each in explanation.readings
    ]
    return explanation._asdict() | {"readings": readings}


def show_trace(parse: Trace, table: LRTable | LLTable) -> str:
    """The steps, the derivation that they find, and the tree."""
    if parse.tree is None:
        return str(parse.table())
    rightmost = isinstance(table, LRTable)
    derivation = "\n  ⇒ ".join(parse.tree.derivation(rightmost=rightmost))
    title = "Rightmost derivation" if rightmost else "Leftmost derivation"
    return f"{parse.table()}\n\n{title}\n    {derivation}\n\n{parse.tree}"


def trace_data(parse: Trace) -> dict[str, object]:
    return {
        "accepted": parse.tree is not None,
        "steps": [step._asdict() for step in parse.steps],
        "leftmost": parse.tree.derivation() if parse.tree else None,
        "rightmost": parse.tree.derivation(rightmost=True) if parse.tree else None,
    }
