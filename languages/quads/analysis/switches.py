"""Which cases of a switch lie close enough together for a jump table."""

from typing import Final

from languages.quads.nodes import Case, Switch

MAX_GAP: Final = 3  # missing values between neighbours in a table
MIN_TABLE: Final = 4  # fewer cases are quicker to compare one by one


def clusters(switch: Switch) -> list[list[Case]]:
    """The cases in order of value: each dense run together, and every other case by itself."""
    runs: list[list[Case]] = []
    for case in sorted(switch.cases, key=lambda case: case.value):
        if not runs or case.value - runs[-1][-1].value > MAX_GAP + 1:
            runs.append([])
        runs[-1].append(case)
    return [cluster for run in runs for cluster in ([run] if len(run) >= MIN_TABLE else [[c] for c in run])]
