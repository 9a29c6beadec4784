"""`nanopass grammar`."""

import json
import sys
from collections.abc import Callable

import click

from nanopass import (
    CompileError,
    Diagnostic,
    Position,
    SourceFile,
    collect_diagnostics,
    decode_source,
    read_source,
)
from nanopass.automata.automaton import MAX_STATES
from nanopass.cli import messages
from nanopass.cli.grammar_report import SECTIONS, Report, show_trace, trace_data
from nanopass.cli.output import refuse_to_overwrite, write_output
from nanopass.parsing import (
    Grammar,
    LimitError,
    LLTable,
    LRTable,
    Trace,
    left_factor,
    lr2_to_lr1,
    read_grammar,
    read_sentence,
    recursive_descent,
    remove_left_recursion,
    remove_useless,
    trace,
    write_yacc,
)
from nanopass.parsing.lr.table import METHOD_NAMES
from nanopass.source import MAX_FILE_BYTES

_LR_METHODS = {str(method): method for method in METHOD_NAMES}
_TRANSFORMS: dict[str, Callable[[Grammar], Grammar]] = {
    "remove-useless": remove_useless,
    "remove-left-recursion": remove_left_recursion,
    "left-factor": left_factor,
    "lr2-to-lr1": lr2_to_lr1,
}
_WRITERS: dict[str, Callable[[Grammar], str]] = {
    "grammar": lambda grammar: f"{grammar}\n",
    "yacc": write_yacc,
    "python": recursive_descent,
}


@click.command()
@click.argument("file")
@click.option("--method", type=click.Choice([*_LR_METHODS, "ll1"]), default="lalr1", show_default=True)
@click.option(
    "--show",
    type=click.Choice([*SECTIONS, "all"]),
    multiple=True,
    help="Add FIRST and FOLLOW, item sets or tables.",
)
@click.option("--parse", "sentence", metavar="TERMINALS", help="Parse this input, showing every step.")
@click.option(
    "--transform",
    "transforms",
    type=click.Choice(list(_TRANSFORMS)),
    multiple=True,
    help="Apply first, in order.",
)
@click.option(
    "--format",
    type=click.Choice(["text", "json", "dot", *_WRITERS]),
    default="text",
    help="dot draws the automaton, or the tree of --parse; python is a recursive-descent parser.",
)
@click.option(
    "--max-conflicts", type=click.IntRange(0), default=50, show_default=True, help="How many to explain."
)
@click.option("--max-states", type=click.IntRange(1), default=MAX_STATES, show_default=True)
@click.option("-o", "--output", metavar="OUT", help="Write to OUT.")
def command(
    file: str,
    method: str,
    show: tuple[str, ...],
    sentence: str | None,
    transforms: tuple[str, ...],
    format: str,
    max_conflicts: int,
    max_states: int,
    output: str | None,
) -> None:
    """Analyse a grammar in course notation (E -> E + T | T) or from a Yacc or Bison file.

    Says which classes it is in, and explains each conflict with a shortest input and the two ways to read it.

    \b
    Examples:
      nanopass grammar expr.txt --method slr1 --show all
      nanopass grammar expr.txt --parse 'id + id'
      nanopass grammar expr.txt --transform remove-left-recursion --method ll1 --show table
      nanopass grammar parser.y --format dot | dot -Tsvg > automaton.svg
    """
    if sentence is not None and format in _WRITERS:
        raise click.UsageError(f"--format {format} writes the grammar, so it does not go with --parse")
    if method == "ll1" and ("items" in show or (format == "dot" and sentence is None)):
        raise click.UsageError("LL(1) has no automaton or items; try --show table")
    refuse_to_overwrite(output, [file])
    grammar = _read(file)
    for name in transforms:
        grammar = _TRANSFORMS[name](grammar)
    if format in _WRITERS:
        write_output(_WRITERS[format](grammar), output)
        return

    try:
        table = LLTable(grammar) if method == "ll1" else LRTable(grammar, _LR_METHODS[method], max_states)
    except LimitError as failure:
        place = grammar.alternatives[grammar.start][0].position
        raise CompileError(f"{failure.diagnostics[0].message}; --max-states raises it", place) from None
    parse = None if sentence is None else _parse(grammar, table, sentence)
    report = Report(grammar, table, max_conflicts, max_states)
    if format == "json":
        write_output(
            json.dumps(report.data() | ({"parse": trace_data(parse)} if parse else {})) + "\n", output
        )
    elif format == "text":
        sections = SECTIONS if "all" in show else show
        parts = [*report.sections(sections), show_trace(parse, table)] if parse else report.text(sections)
        write_output("\n\n".join(parts) + "\n", output)
    elif parse is None and isinstance(table, LRTable):
        write_output(table.dot(), output)
    elif parse and parse.tree:
        write_output(parse.tree.dot(), output)
    if parse and parse.errors:
        raise CompileError(parse.errors)


def _read(file: str) -> Grammar:
    source = (
        decode_source(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "<stdin>")
        if file == "-"
        else read_source(file)
    )
    messages.remember(source)
    with collect_diagnostics() as warnings:
        grammar = read_grammar(source.text, source.name)
    messages.report(warnings)
    return grammar


def _parse(grammar: Grammar, table: LRTable | LLTable, sentence: str) -> Trace:
    messages.remember(SourceFile("<input>", sentence))
    parse = trace(table, read_sentence(grammar, sentence))
    start = Position("<input>", 1, 1)  # of an empty input
    return parse._replace(
        errors=tuple(Diagnostic("error", e.message, e.position or start) for e in parse.errors)
    )
