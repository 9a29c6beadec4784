"""`nanopass compile`."""

from dataclasses import replace

import click

from nanopass import did_you_mean
from nanopass.cli.inspection import Inspection, inspection_options
from nanopass.cli.output import refuse_to_overwrite, write_output
from nanopass.cli.selection import Selection, pipeline_options


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="OUT", help="Write here, not to standard output.")
@click.option("-E", "only_preprocess", is_flag=True, help="The same as --stop-after=preprocess.")
@click.option(
    "--format",
    default="text",
    metavar="FORMAT",
    help="text, json or dot; for quads also postfix, triples or indirect-triples.",
)
@pipeline_options
@inspection_options
def command(
    files: tuple[str, ...],
    output: str | None,
    only_preprocess: bool,
    format: str,
    selection: Selection,
    inspection: Inspection,
) -> None:
    """Print a program's assembly, or its form after any pass.

    \b
    Examples:
      nanopass compile prog.c -O1 --target two-address -o prog.twoaddr
      nanopass compile prog.c --stop-after=build-dags --format dot
      nanopass compile prog.c --print-after=peephole --diff
    """
    refuse_to_overwrite(output, files)
    if only_preprocess:
        selection = replace(selection, stop_after="preprocess")
    pipeline, tree = selection.load(files)
    language = pipeline.target
    if format not in language.formats:
        hint = did_you_mean(format, language.formats) or "; --stop-after may reach a language that has it"
        raise click.UsageError(f"{language.name} prints as {', '.join(language.formats)}, not {format}{hint}")
    write_output(language.show(inspection.compile(pipeline, tree), format), output)
