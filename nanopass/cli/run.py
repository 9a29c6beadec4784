"""`nanopass run`."""

import json
import re
import sys
from collections.abc import Mapping

import click

from nanopass import Language, Node, RunSettings, did_you_mean
from nanopass.cli import messages
from nanopass.cli.inspection import Inspection, inspection_options
from nanopass.cli.selection import Selection, names_in, pipeline_options

_TRAPPED = 125


class WithProgramArguments(click.Command):
    """Keeps what follows `--` for the program; click would take it for more files."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        split = args.index("--") if "--" in args else len(args)
        rest = super().parse_args(ctx, args[:split])
        ctx.params["arguments"] = tuple(args[split + 1 :])
        return rest


def parse_inputs(
    _context: click.Context, _option: click.Parameter, settings: tuple[str, ...]
) -> dict[str, float]:
    inputs = {}
    for setting in names_in(settings):
        name, _, value = setting.partition("=")
        try:
            inputs[name.strip()] = _number(value.strip().lower())
        except ValueError:
            raise click.BadParameter(f"'{setting}' is not NAME=NUMBER") from None
    return inputs


def _number(text: str) -> float:
    if "x" in text:
        return int(text, 16)
    return int(text) if text.lstrip("+-").isdecimal() else float(text)


def check_inputs(inputs: Mapping[str, float], language: Language, tree: Node) -> None:
    """Refuse a `--set` that would do nothing, or does not fit. Ask before compiling, which may drop a name.

    The language lists an array as `a[]`. If it gives a mapping, each value says what is wrong with a setting.
    """
    offered = language.inputs(tree) if inputs and language.inputs else ()
    known = offered if isinstance(offered, Mapping) else dict.fromkeys(offered)
    for name, value in inputs.items():
        listed = name if name in known else re.sub(r"\[.*\]$", "[]", name)
        if listed in known:
            objection = known[listed]
            problem = objection(name, value) if objection else None
        elif f"{name}[]" in known:
            problem = f"'{name}' is an array; set a cell, as in '{name}[0]={value}'"
        else:
            hint = did_you_mean(listed, known) or f"; it has {', '.join(known) or 'none'}"
            problem = f"the program has no input '{name}'{hint}"
        if problem:
            raise click.BadParameter(problem, param_hint="'--set'")


@click.command(cls=WithProgramArguments)
@click.argument("files", metavar="FILE... [-- ARGS]", nargs=-1, required=True)
@click.option("--stats", is_flag=True, help="End standard error with JSON: steps, cost and static size.")
@click.option("--trace", is_flag=True, help="Show each instruction as it is executed.")
@click.option("--max-steps", type=click.IntRange(0), metavar="N", help="Stop after this many steps.")
@click.option("--max-memory", type=click.IntRange(1), metavar="BYTES", help="Limit the program's memory.")
@click.option(
    "--dir",
    "directory",
    type=click.Path(exists=True, file_okay=False),
    help="Let the program use the files in this folder. Otherwise its files live in memory.",
)
@click.option(
    "--set", "inputs", metavar="NAME=N", multiple=True, callback=parse_inputs, help="A listing's input."
)
@pipeline_options
@inspection_options
def command(
    files: tuple[str, ...],
    arguments: tuple[str, ...],
    stats: bool,
    trace: bool,
    max_steps: int | None,
    max_memory: int | None,
    directory: str | None,
    inputs: dict[str, float],
    selection: Selection,
    inspection: Inspection,
) -> None:
    """Compile and run a program, or run a .quads, .rcma or .twoaddr listing.

    The exit status is the program's own, or 125 for a trap or a limit. With --stop-after, the program is
    interpreted in the language that it has reached.

    \b
    Examples:
      nanopass run main.c table.c -- first second
      nanopass run prog.c -O0 --stats
      nanopass run homework.quads --set a=3,b=4
    """
    pipeline, tree = selection.for_running().load(files)
    check_inputs(inputs, pipeline.source, tree)
    language = pipeline.target
    if language.interpreter is None:
        raise click.UsageError(f"{language.name} has no interpreter; stop after a later pass")
    tree = inspection.compile(pipeline, tree)
    settings = RunSettings(
        arguments=(files[0], *arguments),
        stdin=sys.stdin.buffer,
        stdout=sys.stdout.buffer,
        stderr=sys.stderr.buffer,
        max_steps=max_steps,
        max_memory=max_memory,
        directory=directory,
        real_time=True,
        trace=messages.say if trace else None,
        inputs=inputs,
    )
    sys.stderr.flush()
    outcome = language.run(tree, settings)
    # An interpreter that knows nothing of streams hands its output back instead.
    sys.stdout.buffer.write(outcome.stdout)
    sys.stderr.buffer.write(outcome.stderr)
    if outcome.trap:
        sys.stdout.flush()
        messages.report_trap(outcome.trap)
    else:
        for name, value in outcome.values.items():
            click.echo(f"{name} = {value}")
    if stats:
        sys.stdout.flush()
        # The blank line ends one that the program may have left open.
        messages.say(
            "\n" + json.dumps({"steps": outcome.steps, "cost": outcome.cost, "size": language.size(tree)})
        )
    raise click.exceptions.Exit(_TRAPPED if outcome.trap else outcome.status % 256)
