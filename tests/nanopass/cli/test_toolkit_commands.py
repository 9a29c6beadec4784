import json
import shutil
import subprocess

import pytest

from tests.support.command import nanopass
from tests.support.grammars import AMBIGUOUS, EXPRESSIONS, REGULAR


@pytest.mark.parametrize(
    ("method", "counts"), [("lalr1", [10, 4, 0]), ("lr1", [18, 8, 0]), ("ll1", [0, 0, 0])]
)
def test_json_has_the_counts(method, counts):
    report = json.loads(
        nanopass("grammar", "-", "--method", method, "--format", "json", input=AMBIGUOUS).stdout
    )
    assert [report[key] for key in ("states", "shift_reduce", "reduce_reduce")] == counts
    assert len(report["explanations"][0]["readings"]) == 2


def test_the_report_names_the_classes_and_is_the_same_on_every_run():
    first, second = (
        nanopass("grammar", "-", "--show", "all", input=EXPRESSIONS, PYTHONHASHSEED=seed) for seed in "12"
    )
    assert first.stdout == second.stdout
    assert "SLR(1), LALR(1), LR(1)\nIs not:          LL(1), LR(0)" in first.stdout


def test_a_file_saved_by_windows(tmp_path):
    (tmp_path / "g.txt").write_text(EXPRESSIONS.replace("; ", "\r\n"), encoding="utf-16")
    assert "12 states, no conflicts" in nanopass("grammar", tmp_path / "g.txt").stdout


def test_a_parse_after_a_transformation():
    options = "--transform", "remove-left-recursion", "--method", "ll1", "--parse", "id+id"
    shown = nanopass("grammar", "-", *options, input=EXPRESSIONS).stdout
    assert "match +" in shown and "⇒ id + T E'" in shown and "└─ E' → ε" in shown


@pytest.mark.parametrize(
    ("arguments", "text", "status", "message"),
    [
        (["grammar", "-"], "E -> a\nF = b", 1, "<stdin>:2:1: error: expected a rule"),
        (
            ["grammar", "-", "--parse", "id + )"],
            EXPRESSIONS,
            1,
            "<input>:1:6: error: expected '(' or 'id' before ')'",
        ),
        (["grammar", "-", "--parse", "id - id"], EXPRESSIONS, 1, "<input>:1:4: error: '-' is not a terminal"),
        (["grammar", "-", "--max-states", "5"], EXPRESSIONS, 1, "more than 5 states"),
        (["grammar", "-", "--method", "ll1", "--format", "dot"], REGULAR, 2, "no automaton"),
        (["regex", "a(b"], "", 1, "<regex>:1:2: error: '(' is never closed\n  a(b\n   ^"),
    ],
)
def test_errors(arguments, text, status, message):
    done = nanopass(*arguments, input=text)
    assert done.returncode == status and message in done.stderr


def test_regex_shows_each_stage():
    stages = json.loads(nanopass("regex", "(a|b)*a(a|b)", "--format", "json").stdout)
    assert [stages[name]["states"] for name in ("berry-sethi", "powerset", "minimal")] == [6, 5, 4]
    assert nanopass("regex", "{d}+", "-D", "d=[0-9]", "--match", "42", "--match", "x").stdout == (
        "'42' matches\n'x' does not match\n"
    )


@pytest.mark.skipif(shutil.which("dot") is None, reason="Graphviz is not installed")
@pytest.mark.parametrize(("arguments", "nodes"), [(["grammar", "-"], 13), (["regex", r'"|\\'], 3)])
def test_graphviz_reads_the_drawings(arguments, nodes):
    drawing = nanopass(*arguments, "--format", "dot", input=EXPRESSIONS).stdout
    plain = subprocess.run(
        ["dot", "-Tplain"], input=drawing, capture_output=True, encoding="utf-8", check=True
    )
    assert plain.stdout.count("\nnode ") == nodes
