"""`nanopass check`."""

from dataclasses import replace
from pathlib import Path

import click

from nanopass import Pipeline, RunSettings
from nanopass.cli import messages
from nanopass.cli.output import refuse_to_overwrite, write_output
from nanopass.cli.run import WithProgramArguments, check_inputs, parse_inputs
from nanopass.cli.selection import Selection, names_in, pipeline_options
from nanopass.testing import Checks, Failure, Verdict, check_program, reduce_program

INCONCLUSIVE = 125
_MAX_LINES = 120  # of IR on the screen


@click.command(cls=WithProgramArguments)
@click.argument("files", metavar="FILE... [-- ARGS]", nargs=-1, required=True)
@click.option("--pass", "only", metavar="NAME", multiple=True, help="Test just this pass.")
@click.option("--oracle", metavar="NAME", help="Also compare with gcc or gcc-strict, which run it natively.")
@click.option("--quick", is_flag=True, help="Run the first and last stages, and the rest if they differ.")
@click.option("--reduce", "reducing", is_flag=True, help="Shrink a failing program.")
@click.option("-o", "output", metavar="OUT", help="Write the reduced program here.")
@click.option("--stdin", type=click.Path(exists=True, dir_okay=False), help="The input of every run.")
@click.option(
    "--set", "inputs", metavar="NAME=N", multiple=True, callback=parse_inputs, help="A listing's input."
)
@click.option("--max-steps", type=click.IntRange(1), default=100_000_000, metavar="N", help="For each run.")
@pipeline_options
def command(
    files: tuple[str, ...],
    arguments: tuple[str, ...],
    only: tuple[str, ...],
    oracle: str | None,
    quick: bool,
    reducing: bool,
    output: str | None,
    stdin: str | None,
    inputs: dict[str, float],
    max_steps: int,
    selection: Selection,
) -> None:
    """Run a program after every pass, and name the first pass that breaks it.

    The exit status is 0 if all stages agree, 1 if not, and 125 if that could not be told.

    \b
    Examples:
      nanopass check prog.c --target two-address
      nanopass check prog.c --compiler mine.py:pipeline --reduce -o small.c
      nanopass check prog.c --oracle gcc --stdin input.txt -- first second
    """
    if output and not reducing:
        raise click.UsageError("-o is for the program that --reduce makes")
    refuse_to_overwrite(output, files)
    pipeline, tree = selection.for_running().load(files)
    check_inputs(inputs, pipeline.source, tree)
    given = Path(stdin).read_bytes() if stdin else b""
    settings = RunSettings(arguments=(files[0], *arguments), stdin=given, max_steps=max_steps, inputs=inputs)
    checks = Checks(only=names_in(only), oracle=oracle, quick=quick, settings=settings)
    validate(checks, pipeline, selection)
    verdict = check_program(pipeline, tree, checks)
    if verdict.fault is None:
        click.echo(describe(verdict))
        raise click.exceptions.Exit(0 if verdict.passed else INCONCLUSIVE)
    if verdict.fault.broken == "error" and not reducing:
        # Most likely the user's own error: let it be reported as usual.
        compiled = pipeline(tree)
        if pipeline.target.interpreter:
            pipeline.target.run(compiled, replace(settings, max_steps=0))
    if not reducing:
        show(f"{verdict.fault}\n\n{clipped(verdict.fault.difference())}\n")
        if verdict.fault.broken == "behaviour" and pipeline.source.oracles:
            oracles = " or ".join(pipeline.source.oracles)
            show(f"Undefined behaviour in the program can cause this too; compare with --oracle {oracles}.")
        show("Add --reduce to shrink the program.")
        raise click.exceptions.Exit(1)
    messages.say(
        f"'{verdict.fault.culprit}' is at fault. Reducing; Ctrl-C keeps the smallest program so far."
    )
    failure = reduce_program(pipeline, tree, checks)
    show_failure(failure)
    if output:
        write_output(failure.source, output)
    raise click.exceptions.Exit(1)


def validate(checks: Checks, pipeline: Pipeline, selection: Selection) -> None:
    try:
        checks.validate(pipeline)
    except ValueError as failure:
        raise click.UsageError(str(failure)) from None
    if checks.oracle and (selection.options.defines or selection.options.include_dirs):
        raise click.UsageError("an oracle is given only the files, so it cannot be used with -D or -I")


def describe(verdict: Verdict) -> str:
    """One line."""
    if verdict.fault:
        return str(verdict.fault)
    if verdict.doubt:
        return f"Inconclusive: {verdict.doubt}"
    if verdict.runs < 2:
        return "No fault found, but fewer than two stages could be run, so behaviour was not compared."
    trap = f", up to a trap: {verdict.trap}" if verdict.trap else "."
    return f"All {verdict.runs} stages that were run agree{trap}"


def show_failure(failure: Failure) -> None:
    show(f"{failure.fault}\n\nProgram:\n{failure.source.rstrip()}\n\n{clipped(failure.fault.difference())}")


def show(text: str) -> None:
    """A program's text must not drive the terminal."""
    click.echo("\n".join(map(messages.visible, text.split("\n"))))


def clipped(text: str) -> str:
    lines = text.split("\n")
    if len(lines) <= _MAX_LINES:
        return text
    half = _MAX_LINES // 2
    return "\n".join([*lines[:half], f"… {len(lines) - _MAX_LINES} more lines …", *lines[-half:]])
