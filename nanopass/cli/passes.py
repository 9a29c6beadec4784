"""`nanopass passes`."""

import json

import click

from nanopass.cli.selection import Selection, pipeline_options


@click.command()
@click.argument("name", required=False)
@click.option("--format", type=click.Choice(["text", "json"]), default="text")
@pipeline_options
def command(name: str | None, format: str, selection: Selection) -> None:
    """List the passes that the same options would run, or describe one.

    \b
    Examples:
      nanopass passes -O1 --target two-address
      nanopass passes build-dags
    """
    pipeline = selection.pipeline()
    steps = [pipeline[name]] if name else list(pipeline)
    if format == "json":
        rows = [
            {
                "name": step.name,
                "input": step.source.name,
                "output": step.target.name,
                "summary": step.summary,
            }
            for step in steps
        ]
        click.echo(json.dumps(rows, indent=2))
    elif name:
        (step,) = steps
        languages = (
            f"Keeps {step.source.name}." if step.source is step.target else step.source.diff(step.target)
        )
        click.echo(f"{step.name}\n\n{step.doc}\n\n{languages}")
    else:
        labels, outputs = pipeline.labels, [step.target.name for step in steps]
        widths = max(map(len, labels), default=0), max(map(len, outputs), default=0)
        click.echo(f"{'':{widths[0]}}    {pipeline.source.name}")
        for label, step in zip(labels, steps, strict=True):
            output = "" if step.target is step.source else f"→ {step.target.name}"
            click.echo(f"{label:{widths[0]}}  {output:{widths[1] + 2}}  {step.summary}")
