"""`nanopass explain`."""

import click

from nanopass.cli.output import refuse_to_overwrite, write_output
from nanopass.cli.selection import Selection, pipeline_options
from nanopass.explain import explain


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="OUT.html", required=True, help="Where to write the page.")
@pipeline_options
def command(files: tuple[str, ...], output: str, selection: Selection) -> None:
    """Write one offline page that shows every pass at work.

    \b
    Examples:
      nanopass explain prog.c -o prog.html
      nanopass explain sum.calc --compiler calc.py:pipeline -o sum.html
    """
    refuse_to_overwrite(output, files)
    pipeline, tree = selection.load(files)
    write_output(explain(pipeline, tree, title=", ".join(files)), output)
