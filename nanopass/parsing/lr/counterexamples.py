"""Explains conflicts."""

from nanopass.parsing.lr.table import LRTable


def explain_conflicts(table: LRTable, limit: int) -> list[str]:
    return [
        f"{c.kind} on {c.terminal}: "
        + "; ".join(str(table.production(m.number)) for m in c.moves if m.kind == "reduce")
        + "\n  "
        + "\n  ".join(table.items.show(item) for item, _ in table.automaton.states[c.state])
        for c in table.conflicts[:limit]
    ]
