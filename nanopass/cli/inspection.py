"""Runs a pipeline for the command line, showing on standard error what was asked for."""

import functools
import sys
from collections.abc import Callable
from dataclasses import dataclass

import click

from nanopass import Node, Pipeline, Stage
from nanopass.cli import messages
from nanopass.cli.selection import names_in


@dataclass(frozen=True)
class Inspection:
    """What to show and check while compiling."""

    print_after: tuple[str, ...] = ()
    diff: bool = False
    time_passes: bool = False
    verify: bool = False

    def compile(self, pipeline: Pipeline, tree: Node) -> Node:
        """The pipeline's output."""
        shown = self._labels(pipeline)
        timings = []
        for stage in pipeline.stages(tree, verify=self.verify):
            messages.report(stage.warnings)
            if stage.label in shown:
                sys.stderr.write(_difference(stage) if self.diff else _listing(stage))
            if self.time_passes:
                timings.append((stage.label, stage.seconds, stage.language.size(stage.tree)))
            tree = stage.tree
        if self.time_passes:
            _show_timings(timings)
        return tree

    def _labels(self, pipeline: Pipeline) -> set[str]:
        if "all" in self.print_after or (self.diff and not self.print_after):
            return set(pipeline.labels)
        named = {label for name in self.print_after for label in pipeline.until(name).labels[-1:]}
        return named | {label for label in pipeline.labels if label.partition(":")[0] in self.print_after}


def _listing(stage: Stage) -> str:
    return f"=== after {stage.label} ({stage.language.name}) ===\n{stage.language.show(stage.tree)}"


def _difference(stage: Stage) -> str:
    from nanopass.formats.difference import unified_difference

    before, after = stage.step.source.show(stage.before), stage.language.show(stage.tree)
    if before == after:
        return f"=== {stage.label} changed nothing ===\n"
    return unified_difference(before, after, f"before {stage.label}", f"after {stage.label}")


def _show_timings(timings: list[tuple[str, float, int]]) -> None:
    total = sum(seconds for _, seconds, _ in timings)
    width = max([5, *(len(label) for label, _, _ in timings)])
    messages.say(f"{'pass':{width}} {'ms':>9} {'share':>6} {'size':>8}")
    for label, seconds, size in timings:
        messages.say(f"{label:{width}} {seconds * 1000:9.1f} {seconds / (total or 1):6.1%} {size:8}")
    messages.say(f"{'total':{width}} {total * 1000:9.1f}")


def inspection_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options that look at passes; the command receives them as `inspection`."""

    @click.option("--print-after", metavar="PASS|all", multiple=True, help="Show the program after a pass.")
    @click.option("--diff", is_flag=True, help="Show what each pass changed (or each --print-after pass).")
    @click.option("--time-passes", is_flag=True, help="Show each pass's time and the size of its output.")
    @click.option("--verify", is_flag=True, help="Check every invariant after every pass.")
    @functools.wraps(command)
    def with_inspection(
        *, print_after: tuple[str, ...], diff: bool, time_passes: bool, verify: bool, **others: object
    ) -> None:
        command(inspection=Inspection(names_in(print_after), diff, time_passes, verify), **others)

    return with_inspection
