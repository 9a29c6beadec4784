"""`nanopass language`."""

import click

from nanopass import Language, did_you_mean, load_compiler
from nanopass.cli.selection import Selection, pipeline_options


@click.command()
@click.argument("name", required=False)
@click.option("--diff", "other", metavar="OTHER", help="Print what NAME has (+) and lacks (-) against OTHER.")
@pipeline_options
def command(name: str | None, other: str | None, selection: Selection) -> None:
    """Print a language's grammar, or list the languages. A pass's name stands for its output.

    \b
    Examples:
      nanopass language Quads
      nanopass language FlowGraph --diff Quads
    """
    if name is None:
        languages = selection.pipeline().languages
        width = max(len(language.name) for language in languages)
        for language in languages:
            click.echo(f"{language.name:{width}}  {' '.join(language.doc.split())}".rstrip())
    elif other is None:
        click.echo(str(_find(name, selection)))
    else:
        click.echo(_find(other, selection).diff(_find(name, selection)))


def _find(name: str, selection: Selection) -> Language:
    names = set()
    for pipeline in load_compiler(selection.compiler).pipelines(selection.options):
        for language in pipeline.languages:
            if language.name.lower() == name.lower():
                return language
            names.add(language.name)
        if name in pipeline:
            return pipeline.until(name).target
    raise click.UsageError(f"there is no language '{name}'{did_you_mean(name, names)}")
