"""`nanopass regex`."""

import json
from collections.abc import Callable, Hashable
from functools import cache

import click

from nanopass import SourceFile
from nanopass.automata.automaton import MAX_STATES, Automaton
from nanopass.cli import messages
from nanopass.cli.output import write_output
from nanopass.lexing import CharSet, accepts, berry_sethi, minimise, positions, powerset, read_regex, thompson

JSON_VERSION = 1
_TITLES = {
    "thompson": "Thompson's NFA",
    "berry-sethi": "Berry-Sethi NFA",
    "powerset": "Powerset DFA",
    "minimal": "Minimal DFA",
}

Stage = Automaton[Hashable, CharSet | None]


@click.command()
@click.argument("pattern")
@click.option(
    "--stage", "stages", type=click.Choice(list(_TITLES)), multiple=True, help="Show only this stage."
)
@click.option(
    "--nfa",
    type=click.Choice(["berry-sethi", "thompson"]),
    default="berry-sethi",
    help="Where the DFA comes from.",
)
@click.option("-D", "--define", "defines", metavar="NAME=PATTERN", multiple=True, help="Define {NAME}.")
@click.option("--match", "texts", metavar="TEXT", multiple=True, help="Say whether all of TEXT matches.")
@click.option(
    "--format", type=click.Choice(["text", "json", "dot"]), default="text", help="dot draws one stage."
)
@click.option("--max-states", type=click.IntRange(1), default=MAX_STATES, show_default=True)
@click.option("-o", "--output", metavar="OUT", help="Write to OUT.")
def command(
    pattern: str,
    stages: tuple[str, ...],
    nfa: str,
    defines: tuple[str, ...],
    texts: tuple[str, ...],
    format: str,
    max_states: int,
    output: str | None,
) -> None:
    """Show each automaton on the way from a regular expression to its minimal DFA.

    \b
    Examples:
      nanopass regex '(a|b)*a(a|b)'
      nanopass regex '(a|b)*a(a|b)' --stage thompson --format dot | dot -Tsvg > nfa.svg
      nanopass regex '{digit}+(\\.{digit}+)?' -D digit=[0-9] --match 3.14
    """
    if format == "dot" and (len(stages) > 1 or texts):
        raise click.UsageError("--format dot draws one --stage, and has no room for --match")
    definitions = dict(map(_definition, defines))
    messages.remember(SourceFile("<regex>", pattern))
    for name, text in definitions.items():
        messages.remember(SourceFile(f"<definition {name}>", text))
    regex = read_regex(pattern, definitions)

    dfa = cache(lambda: powerset(build[nfa](), max_states))
    build: dict[str, Callable[[], Stage]] = {
        "thompson": lambda: thompson(regex),
        "berry-sethi": lambda: berry_sethi(regex),
        "powerset": dfa,
        "minimal": lambda: minimise(dfa()),
    }
    if format == "dot":
        write_output(build[stages[0] if stages else "minimal"]().dot(), output)
        return
    shown = {stage: build[stage]() for stage in stages or (() if texts else _TITLES)}
    verdicts = {text: accepts(thompson(regex), text) for text in texts}  # on demand, so no DFA is too big
    if format == "json":
        data = {
            "version": JSON_VERSION,
            **{name: _data(each) for name, each in shown.items()},
            "matches": verdicts,
        }
        write_output(json.dumps(data) + "\n", output)
        return
    sections = []
    for stage, automaton in shown.items():
        leaves = f"{positions(regex).table()}\n\n" if stage == "berry-sethi" else ""
        sections.append(f"{_TITLES[stage]}: {len(automaton)} states\n\n{leaves}{automaton.table()}")
    if verdicts:
        sections.append(
            "\n".join(f"{text!r} {'matches' if ok else 'does not match'}" for text, ok in verdicts.items())
        )
    write_output("\n\n".join(sections) + "\n", output)


def _definition(text: str) -> tuple[str, str]:
    name, equals, pattern = text.partition("=")
    if not (name and equals):
        raise click.UsageError(f"--define takes NAME=PATTERN, not '{text}'")
    return name, pattern


def _data(automaton: Stage) -> dict[str, object]:
    """A move's label is `null` for ε, or the inclusive ranges of its code points."""
    moves = [
        {"from": source, "to": target, "on": on and [[start, stop - 1] for start, stop in on.spans()]}
        for source, edges in enumerate(automaton.edges)
        for on, target in edges
    ]
    return {"states": len(automaton), "accepting": sorted(automaton.accepting), "moves": moves}
