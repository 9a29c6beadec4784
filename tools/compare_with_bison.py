"""Compares state and conflict counts with Bison's, for LALR(1) and canonical LR(1).

    python tools/compare_with_bison.py                  500 random grammars with precedence, and the C grammar
    python tools/compare_with_bison.py --count 0 *.y    the C grammar and these files

Bison and our reader are given the same file, with one exception. Bison 3.8's canonical LR(1) goes wrong
when it has to remove useless nonterminals: for

    S: B 'c' S | B 'b';   A: 'a' 'c';   B: 'a' | 'c' S B;

it builds four more states than when the unreachable A is moved to the end or deleted. So for that method
it gets such grammars already cleaned. Exits with 1 if any count differs.
"""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Literal, NamedTuple

import click

from nanopass import read_source
from nanopass.parsing import GrammarError, LRTable, read_grammar, remove_useless, write_yacc

Method = Literal["lalr1", "lr1"]
BISON_TYPES: dict[Method, str] = {"lalr1": "lalr", "lr1": "canonical-lr"}


class Counts(NamedTuple):
    states: int
    shift_reduce: int
    reduce_reduce: int


def our_counts(text: str, method: Method) -> Counts | None:
    """`None` if the grammar is refused."""
    try:
        table = LRTable(read_grammar(text, "grammar.y"), method)
    except GrammarError:
        return None
    return Counts(table.states, table.shift_reduce, table.reduce_reduce)


def bison_counts(text: str, method: Method) -> Counts | None:
    """The counts in Bison's report, less its state for having shifted the end marker."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "grammar.y").write_text(text, encoding="utf-8")
        options = ["-Wnone", f"-Flr.type={BISON_TYPES[method]}", "--report=state", "--report-file=report"]
        subprocess.run(["bison", *options, "grammar.y"], cwd=folder, capture_output=True, check=False)
        if not Path(folder, "report").exists():
            return None
        report = Path(folder, "report").read_text(encoding="utf-8")
    conflicts = " ".join(re.findall(r"(?m)^State \d+ conflicts:.*", report))
    shift_reduce, reduce_reduce = (
        sum(map(int, re.findall(rf"(\d+) {kind}/reduce", conflicts))) for kind in ("shift", "reduce")
    )
    return Counts(len(re.findall(r"(?m)^State \d+$", report)) - 1, shift_reduce, reduce_reduce)


def for_bison(text: str, method: Method) -> str:
    """The file to give Bison: `text` itself, unless that would meet its fault with useless nonterminals."""
    grammar = read_grammar(text, "grammar.y")
    cleaned = remove_useless(grammar)
    return (
        write_yacc(cleaned)
        if method == "lr1" and len(cleaned.nonterminals) < len(grammar.nonterminals)
        else text
    )


def random_grammar(random: Random) -> str:
    """A Yacc file with ε, useless symbols, mid-rule actions, `error`, and every kind of precedence."""
    terminals = [f"'{letter}'" for letter in "abcdef"[: random.randint(2, 6)]]
    nonterminals = list("SABCDE"[: random.randint(1, 6)])
    ranked = random.sample([*terminals, "HIGH"], random.randint(1, len(terminals) + 1))
    levels: list[list[str]] = []
    for terminal in ranked:
        if not levels or random.random() < 0.7:
            levels.append([random.choice(["%left", "%left", "%right", "%nonassoc", "%precedence"])])
        levels[-1].append(terminal)

    def alternative(symbols: list[str]) -> str:
        body = random.choices(symbols, k=random.choice([0, 1, 1, 2, 2, 3, 3, 3, 4]))
        if random.random() < 0.1:
            body.insert(random.randint(0, len(body)), random.choice(["{ act(); }", "error"]))
        return " ".join(body) + (f" %prec {random.choice(ranked)}" if random.random() < 0.2 else "")

    rules = []
    for head in nonterminals:
        bodies = [alternative(terminals + nonterminals) for _ in range(random.randint(1, 4))]
        bodies += [alternative(terminals)] * (head == "S" or random.random() < 0.7)
        rules.append(f"{head}: {' | '.join(random.sample(bodies, len(bodies)))};")
    return "\n".join([*map(" ".join, levels), "%%", *rules, ""])


def c_grammars() -> Iterator[tuple[str, str]]:
    """The C grammar, and the same without precedence so that there are conflicts to count."""
    from languages.c.grammar import GRAMMAR

    yield "C", write_yacc(GRAMMAR)
    yield "C without precedence", write_yacc(replace(GRAMMAR, precedence={}))


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False))
@click.option("--count", default=500, show_default=True, help="How many random grammars.")
@click.option("--seed", default=0, show_default=True)
def main(files: tuple[str, ...], count: int, seed: int) -> None:
    named = [*c_grammars(), *((file, read_source(file).text) for file in files)]
    random = Random(seed)
    differences = conflicting = cleaned = 0
    for name, text in [*named, *(("", random_grammar(random)) for _ in range(count))]:
        for method in BISON_TYPES:
            ours = our_counts(text, method)
            given = for_bison(text, method) if ours else text
            theirs = bison_counts(given, method)
            cleaned += given != text
            conflicting += bool(theirs and theirs.shift_reduce + theirs.reduce_reduce)
            differences += ours != theirs
            if name or ours != theirs:
                click.echo(
                    f"{name or text}, {method}: {ours}" + ("" if ours == theirs else f", but Bison: {theirs}")
                )
    total = 2 * (len(named) + count)
    click.echo(f"{total - differences} of {total} tables agree with Bison's; {conflicting} have conflicts")
    click.echo(f"{cleaned} of the canonical LR(1) grammars were cleaned for Bison first")
    raise SystemExit(bool(differences))


if __name__ == "__main__":
    main()
