"""The call graph: who calls whom, which functions are recursive, and which are needed."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Generic

from nanopass.analysis.graph import N, strongly_connected_components


class CallGraph(Generic[N]):
    """Built from what each function calls. Callees that are not among the functions are left out."""

    def __init__(self, calls: Mapping[N, Iterable[N]]) -> None:
        self.callees: Mapping[N, Sequence[N]] = {
            caller: [callee for callee in dict.fromkeys(callees) if callee in calls]
            for caller, callees in calls.items()
        }

    @cached_property
    def components(self) -> Sequence[Sequence[N]]:
        """Groups of mutually recursive functions, callees before their callers."""
        return strongly_connected_components(self.callees)

    @cached_property
    def recursive(self) -> frozenset[N]:
        """The functions that can call themselves, directly or not."""
        return frozenset(
            function
            for component in self.components
            for function in component
            if len(component) > 1 or function in self.callees[function]
        )

    def reachable_from(self, roots: Iterable[N]) -> frozenset[N]:
        """The roots and all that they call."""
        pending = list(roots)
        reached = set(pending)
        while pending:
            for callee in self.callees[pending.pop()]:
                if callee not in reached:
                    reached.add(callee)
                    pending.append(callee)
        return frozenset(reached)
