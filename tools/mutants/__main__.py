"""Report how the harness does on each wrong pass.

    python -m tools.mutants [--show] [WORD...]

Each gets an ordinary quick campaign over its whole pipeline, which is not told where to look. The exit
status is 1 unless all are caught and rightly blamed.
"""

import statistics
from typing import NamedTuple

import click

from nanopass.testing import Checks, fuzz
from tools.mutants.catalogue import MUTANTS
from tools.mutants.mutation import Mutant


class Catch(NamedTuple):
    examples: int
    rightly_blamed: bool
    lines: int
    characters: int


def hunt(mutant: Mutant, examples: int, seed: int, shrink: bool, show: bool) -> Catch | None:
    pipeline = mutant.pipeline()
    culprit = mutant.culprit(pipeline)
    report = fuzz(
        pipeline, checks=Checks(quick=True), examples=examples, seed=seed, shrink=shrink, max_failures=1
    )
    if report.interrupted:
        raise click.Abort
    title = f"{culprit}: {mutant.mistake}"
    if not report.failures:
        click.echo(f"{title:78} not caught in {report.examples}")
        return None
    (failure,) = report.failures
    blamed, broken = failure.fault.signature
    catch = Catch(report.examples, blamed == culprit, failure.source.count("\n"), len(failure.source))
    blame = "right" if catch.rightly_blamed else f"wrong: {blamed}"
    click.echo(f"{title:78} {catch.examples:8} {catch.lines:5}  {broken:9}  {blame}")
    if show:
        click.echo(failure.source)
    return catch


@click.command(help=__doc__)
@click.argument("words", nargs=-1)
@click.option("--examples", default=500, help="The most programs to try on each.")
@click.option("--seed", default=0)
@click.option("--shrink/--no-shrink", default=True)
@click.option("--show", is_flag=True, help="Print each shrunk program.")
def main(words: tuple[str, ...], examples: int, seed: int, shrink: bool, show: bool) -> None:
    chosen = [m for m in MUTANTS if not words or any(word in f"{m.file} {m.mistake}" for word in words)]
    if not chosen:
        raise click.UsageError("no wrong pass has any of those words in its file or its description")
    click.echo(f"{'wrong pass':78} examples lines  property   blame")
    catches = [catch for mutant in chosen if (catch := hunt(mutant, examples, seed, shrink, show))]
    blamed = sum(catch.rightly_blamed for catch in catches)
    click.echo(f"\n{len(catches)} of {len(chosen)} caught, {blamed} blamed on the right pass")
    for what in ("examples", "lines", "characters") if catches else ():
        numbers = [getattr(catch, what) for catch in catches]
        click.echo(f"{what}: median {statistics.median(numbers):g}, most {max(numbers)}")
    raise SystemExit(0 if blamed == len(chosen) else 1)


if __name__ == "__main__":
    main()
