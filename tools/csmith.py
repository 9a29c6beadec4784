"""Compare the checksums of csmith's programs under nanopass and under gcc.

    python tools/csmith.py --programs 100 --target two-address -O1

It takes the pipeline options of `nanopass run`. Programs that run too long are skipped, and not counted.
"""

import itertools
import shutil
import subprocess
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import click

from languages.c.oracle import run_gcc
from nanopass import CompileError, PassFault, Pipeline, RunSettings, SourceFiles, source_text
from nanopass.cli.selection import Selection, pipeline_options

TOO_LONG = "too long"
AGREES = "agrees"


def csmith_program(seed: int, options: list[str]) -> SourceFiles:
    with tempfile.TemporaryDirectory() as folder:  # csmith leaves a file where it runs
        made = subprocess.run(
            ["csmith", "--seed", str(seed), *options], cwd=folder, capture_output=True, check=True
        )
    return source_text(made.stdout.decode(), f"csmith-{seed}.c")


def compare(pipeline: Pipeline, program: SourceFiles, headers: str, max_steps: int) -> str:
    """`AGREES`, `TOO_LONG`, or what went wrong."""
    expected = run_gcc(program, flags=["-w", f"-I{headers}"], seconds=1)
    if expected.trap:
        return TOO_LONG if expected.inconclusive else str(expected.trap)
    try:
        found = pipeline.target.run(pipeline(program), RunSettings(max_steps=max_steps))
    except (CompileError, PassFault) as failure:
        return str(failure)
    if found.trap:
        return TOO_LONG if found.inconclusive else f"{found.trap.position}: {found.trap}"
    if (found.stdout, found.status) != (expected.stdout, expected.status):
        return f"printed {found.stdout!r} with status {found.status}, and gcc's {expected.stdout!r}"
    return AGREES


@click.command(help=__doc__)
@click.option("--programs", default=100, help="How many to compare.")
@click.option("--first", default=1, help="csmith's seed for the first.")
@click.option("--max-steps", default=30_000_000, help="A program that takes more is too long.")
@click.option("--csmith", "options", default="", help="Options for csmith, as in --csmith='--max-funcs 3'.")
@click.option("--headers", default="/usr/include/csmith", type=click.Path(exists=True, resolve_path=True))
@click.option("--save", default="fuzz-failures", type=Path, help="The folder for failing programs.")
@pipeline_options
def main(
    programs: int, first: int, max_steps: int, options: str, headers: str, save: Path, selection: Selection
) -> None:
    for tool in "csmith", "gcc":
        if not shutil.which(tool):
            raise click.ClickException(f"{tool} is not installed")
    with_headers = replace(selection.options, include_dirs=(*selection.options.include_dirs, headers))
    pipeline = replace(selection, options=with_headers).for_running().pipeline()
    counts: Counter[str] = Counter()
    for seed in itertools.count(first):
        if counts[AGREES] + counts["failed"] >= programs:
            break
        program = csmith_program(seed, options.split())
        result = compare(pipeline, program, headers, max_steps)
        counts[result if result in (AGREES, TOO_LONG) else "failed"] += 1
        click.echo(f"seed {seed}: {result}")
        if result not in (AGREES, TOO_LONG):
            save.mkdir(parents=True, exist_ok=True)
            (save / program.files[0].name).write_text(program.files[0].text)
    click.echo(
        f"{counts[AGREES]} agree with gcc, {counts['failed']} failed, {counts[TOO_LONG]} skipped as too long"
    )
    raise SystemExit(1 if counts["failed"] else 0)


if __name__ == "__main__":
    main()
