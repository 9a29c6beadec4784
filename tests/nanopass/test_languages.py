import enum
import json
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nanopass import (
    CompileError,
    DefinitionError,
    Language,
    Node,
    NotInLanguage,
    Outcome,
    Position,
    decode_source,
)
from tests.support.toy import (
    Assign,
    Block,
    Expr,
    If,
    Num,
    Op,
    Program,
    Stmt,
    Structured,
    TwoArmed,
    Var,
    chain,
)

PROGRAM = Program([Block([Assign("x", Num(1)), If(Var("x"), Block(), pos=Position("a", 2, 1))])])


def test_membership_names_the_offending_node_and_its_path():
    assert PROGRAM in Structured and PROGRAM not in TwoArmed
    with pytest.raises(
        NotInLanguage, match=r"If is not a production of TwoArmed.* Program.body\[0\].body\[1\]"
    ):
        TwoArmed.check(PROGRAM)


def test_grammar_and_difference():
    assert "Expr    ::= Num(value: int | float)" in str(Structured)
    assert Structured.diff(TwoArmed) == "Structured → TwoArmed\n- Stmt ::= If(test: Expr, then: Stmt)"
    assert TwoArmed <= Structured and not Structured <= TwoArmed


def test_pruning_drops_what_the_entry_cannot_reach():
    expressions = Structured.extend("Expressions", entry=Expr).pruned()
    assert set(expressions.productions) == set(Structured.productions_of(Expr))


def test_removing_what_is_not_there_is_an_error():
    with pytest.raises(DefinitionError, match="TwoArmed does not have it"):
        TwoArmed.extend("Again", remove=[If])


@pytest.mark.parametrize(("remove", "message"), [(If, r"write \[If\]"), (["If"], "not a class of nodes")])
def test_slips_in_a_difference(remove, message):
    with pytest.raises(DefinitionError, match=message):
        Structured.extend("Slip", remove=remove)


@pytest.mark.parametrize("interpreter", [lambda *_: 7, lambda *_: Outcome(stdout="text")])
def test_slips_in_an_interpreter(interpreter):
    with pytest.raises(TypeError, match="Outcome"):
        Structured.extend("Slip", interpreter=interpreter).run(PROGRAM)


def test_invariants_run_under_verify_only():
    def not_empty(program):
        if not program.body:
            yield "it is empty"

    full = Structured.extend("Full", invariants=[not_empty])
    full.check(Program(()))
    with pytest.raises(NotInLanguage, match="it is empty"):
        full.verify(Program(()))


class Colour(enum.Enum):
    RED = 1


class Everything(Node):
    items: tuple[int | float | str | bytes | bool | None, ...]
    colours: tuple[tuple[Colour, int], ...] = ()
    inner: "Everything | None" = None


Anything = Language("Anything", Everything)
tricky = st.sampled_from(["none", "1", "-inf", "1e5", "b", ";", "(", "", "a b", "0x1f", "\ud800", "“"])
atoms = st.lists(st.integers() | st.floats() | st.text() | tricky | st.binary() | st.booleans() | st.none())


@settings(derandomize=True, deadline=None, database=None)
@given(atoms, atoms, st.sampled_from(["text", "json"]))
def test_every_value_reads_back(outer, inner, format):
    tree = Everything(outer, [(Colour.RED, 1)], Everything(inner))
    assert Anything.read(Anything.show(tree, format)) == tree


def test_atoms_are_written_as_one_word():
    brief = Structured.extend("Brief", atoms={Var: (lambda var: f"${var.name}", lambda text: Var(text[1:]))})
    assert "(If $x (Block))" in brief.show(PROGRAM)
    assert brief.read(brief.show(PROGRAM)) == PROGRAM


def test_text_form():
    assert Structured.show(PROGRAM) == "(Program [(Block [(Assign x (Num 1)) (If (Var x) (Block))])])\n"


@pytest.mark.parametrize("format", ["text", "json"])
def test_deep_trees_read_back(format):
    right = Num(0)
    for _ in range(3000):
        right = Op("*", Num(1), right)
    tree = Program([Assign("x", chain(20_000)), Assign("y", right)])
    assert Structured.read(Structured.show(tree, format)) == tree


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "(Program [\n (Asign x (Num 1))])",
            "f:2:2: error: Structured has no production 'Asign'; did you mean",
        ),
        ("(Program [(Num 1)])", "f:1:1: error: Program.body takes Stmt*, not the node Num"),
        ("(Program [", "f:1:10: error: this '[' is never closed"),
        ("(Program []))", "f:1:13: error: this ')' closes nothing"),
        ('(Var "x)', "f:1:6: error: this string or number is malformed"),
        ("(Var “x”)", "curly quote"),
        ("(Var)", "Var takes name, but is given 0 values"),
        ("(Var x)", "a program of Structured is a Program, not a Var"),
        ("", "expected exactly one (Program …)"),
        ('{"format": "nanopass-tree", "version": 99}', "upgrade nanopass"),
        ('{"format": "nanopass-tree", "version": 1, "nodes": [3]}', "in node 0"),
        ('{"format": ', "f:1:12: error: bad JSON"),
    ],
)
def test_bad_text_gets_a_located_error(text, message):
    with pytest.raises(CompileError) as caught:
        Structured.read(text, "f")
    assert message in str(caught.value)


def test_version_one_json_opens():
    stored = """{"format": "nanopass-tree", "version": 1, "language": "Structured", "nodes": [
      {"production": "Block", "fields": {"body": []}, "position": ["a", 2, 1]},
      {"production": "Program", "fields": {"body": [{"node": 0}]}, "position": null}]}"""
    tree = Structured.read(stored)
    assert tree == Program([Block()]) and tree.body[0].pos == Position("a", 2, 1)
    assert json.loads(Structured.show(tree, "json")) == json.loads(stored)


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_dot_keeps_names_as_text():
    drawing = Structured.show(Program([Assign('"];x->y;\\N&lt;', Num(1))]), "dot")
    svg = subprocess.run(["dot", "-Tsvg"], input=drawing, capture_output=True, text=True, check=True).stdout
    assert svg.count('class="node"') == 3 and "N&amp;lt;" in svg


def test_notebook_display_keeps_names_as_text():
    assert "&lt;script&gt;" in Var("<script>")._repr_html_()
    assert "If(test: Expr, then: Stmt)" in Language("L", Stmt, [Stmt])._repr_html_()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_files_decode_however_they_were_saved(encoding, newline):
    text = "x = 1 // café €\ny = 2\n"
    assert decode_source(text.replace("\n", newline).encode(encoding), "f").text == text
