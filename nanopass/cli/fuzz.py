"""`nanopass fuzz`."""

from __future__ import annotations

import inspect
import json
import shlex
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import click

from nanopass import Node, Pipeline, RunSettings
from nanopass.cli import check, messages, workers
from nanopass.cli.selection import Selection, names_in, pipeline_options
from nanopass.testing import Checks, Failure, Report, fuzz, replay

if TYPE_CHECKING:
    from collections.abc import Callable

    from hypothesis.strategies import SearchStrategy

_INTERRUPTED = 130


@click.command()
@click.option("--examples", type=click.IntRange(1), metavar="N", help="How many programs; 100 by default.")
@click.option("--time", "seconds", type=click.FloatRange(0), metavar="SECONDS", help="Or for how long.")
@click.option("--seed", type=int, default=0, metavar="N", help="The same seed gives the same programs.")
@click.option("--jobs", "-j", type=click.IntRange(1, 256), default=1, metavar="N", help="Worker processes.")
@click.option("--scheduler", metavar="ADDRESS", help="Use the workers of this Dask cluster.")
@click.option("--pass", "only", metavar="NAME", multiple=True, help="Test just this pass.")
@click.option("--oracle", metavar="NAME", help="Also compare with gcc or gcc-strict.")
@click.option("--quick", is_flag=True, help="Run the first and last stages, and the rest if they differ.")
@click.option("--text/--no-text", default=True, help="Whether to read each stage back, which is slow.")
@click.option("--shuffle", is_flag=True, help="Give each program its own legal order of the passes.")
@click.option("--features", metavar="A,B", multiple=True, help="Generate only these features.")
@click.option("--without", metavar="A,B", multiple=True, help="Do not generate these features.")
@click.option("--max-steps", type=click.IntRange(1), default=300_000, metavar="N", help="For each run.")
@click.option("--max-failures", type=click.IntRange(1), metavar="N", help="Stop at this many distinct ones.")
@click.option("--shrink/--no-shrink", default=True, help="Whether to shrink failing programs.")
@click.option(
    "--save", default="fuzz-failures", type=click.Path(file_okay=False), help="The folder for failures."
)
@click.option("--replay", "saved", type=click.Path(exists=True), help="Test saved failures again instead.")
@click.option("--format", type=click.Choice(["text", "json"]), default="text", help="Of the report.")
@pipeline_options
def command(
    examples: int | None,
    seconds: float | None,
    seed: int,
    jobs: int,
    scheduler: str | None,
    only: tuple[str, ...],
    oracle: str | None,
    quick: bool,
    text: bool,
    shuffle: bool,
    features: tuple[str, ...],
    without: tuple[str, ...],
    max_steps: int,
    max_failures: int | None,
    shrink: bool,
    save: str,
    saved: str | None,
    format: str,
    selection: Selection,
) -> None:
    """Test every pass on generated programs, and shrink those that fail.

    The exit status is 0 if none failed, 1 if any did, 125 if none was conclusive, and 130 after Ctrl-C.

    \b
    Examples:
      nanopass fuzz --examples 200 --jobs 4 --oracle gcc
      nanopass fuzz --compiler mine.py:pipeline --pass my-pass
      nanopass fuzz --time 600 --quick --target two-address --registers 2
    """
    subject = _Subject(selection.for_running(), names_in(features), names_in(without))
    pipeline = subject.pipeline()
    checks = Checks(
        only=names_in(only), oracle=oracle, quick=quick, text=text, settings=RunSettings(max_steps=max_steps)
    )
    check.validate(checks, pipeline, selection)
    if saved:
        raise click.exceptions.Exit(_replay(pipeline, saved, checks))
    programs = subject.programs if subject.programs_or_none() is not None else None
    examples = 100 if examples is None and seconds is None else examples
    replays: dict[Failure, str] = {}

    def keep(report: Report) -> None:
        """Save as we go, so that not even a kill loses a failure."""
        for failure in report.failures:
            if failure not in replays:
                replays[failure] = _save(failure, save, selection, checks)

    with workers.executor(jobs, scheduler) as (executor, count), workers.progress_bar(examples) as advance:

        def progress(report: Report) -> None:
            keep(report)
            advance(report)

        report = fuzz(
            subject.pipeline,
            programs,
            checks=checks,
            examples=examples,
            seconds=seconds,
            seed=seed,
            shuffle=shuffle,
            shrink=shrink,
            max_failures=max_failures,
            executor=executor,
            workers=count,
            progress=progress,
        )
    keep(report)
    _print(report, replays, format)
    status = 1 if report.failed else 0 if report.passed else check.INCONCLUSIVE
    raise click.exceptions.Exit(_INTERRUPTED if report.interrupted else status)


@dataclass(frozen=True)
class _Subject:
    """The pipeline and its programs, in a form that workers can be sent."""

    selection: Selection
    features: tuple[str, ...]
    without: tuple[str, ...]

    def pipeline(self) -> Pipeline:
        return self.selection.pipeline()

    def programs(self) -> SearchStrategy[Node]:
        strategy = self.programs_or_none()
        assert strategy is not None
        return strategy

    def programs_or_none(self) -> SearchStrategy[Node] | None:
        """From the language's own generator; after --start-after, by compiling up to there if it has none."""
        front, start = self.pipeline()[:0], self.selection.start_after
        if start and front.source.generator is None:
            front = replace(self.selection, start_after=None, stop_after=start, passes=()).pipeline()
        generator: Callable[..., SearchStrategy[Node]] | None = front.source.generator
        switches = {
            name: names for name, names in (("features", self.features), ("without", self.without)) if names
        }
        if switches and (
            generator is None or switches.keys() - inspect.signature(generator).parameters.keys()
        ):
            raise click.UsageError(f"the generator of {front.source.name} has no features to switch")
        if generator is None:
            return None
        try:
            return generator(**switches).map(front.__call__) if len(front) else generator(**switches)
        except ValueError as failure:
            raise click.UsageError(str(failure)) from None


def _replay(pipeline: Pipeline, path: str, checks: Checks) -> int:
    verdicts = replay(pipeline, path, checks)
    if not verdicts:
        raise click.UsageError(f"there is no saved failure in {path}")
    for record, verdict in verdicts.items():
        check.show(f"{record.parent}: {check.describe(verdict)}")
    if any(verdict.fault for verdict in verdicts.values()):
        return 1
    return 0 if all(verdict.passed for verdict in verdicts.values()) else check.INCONCLUSIVE


def _save(failure: Failure, folder: str, selection: Selection, checks: Checks) -> str:
    """Save a failure, and give the command that replays it."""
    try:
        again = [f"--replay={failure.save(folder)}"]
    except OSError as problem:  # the campaign's results are still worth having
        messages.complain(f"cannot save a failure in {folder}: {problem.strerror}")
        again = [f"--seed={failure.seed}", f"--examples={(failure.example or 0) + 1}"]
    if failure.order:
        selection = replace(selection, passes=failure.order, disable=(), stop_after=None)
    oracle = [f"--oracle={checks.oracle}"] if failure.fault.broken == "oracle" else []
    return shlex.join(["nanopass", "fuzz", *selection.arguments(), *oracle, *again])


def _print(report: Report, replays: dict[Failure, str], format: str) -> None:
    failures = [(failure, replays[failure]) for failure in report.failures]
    if format == "json":
        listed = [failure.to_json() | {"replay": command} for failure, command in failures]
        click.echo(json.dumps(report.to_json() | {"failures": listed}, indent=2))
        return
    table, _, summary = str(report).rpartition("\n")
    click.echo(table)
    for failure, command in failures:
        check.show_failure(failure)
        check.show(f"\nTo replay: {command}\n")
    click.echo(summary)
