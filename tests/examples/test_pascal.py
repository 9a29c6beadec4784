from pathlib import Path

import pytest

from examples.pascal import trees as t
from examples.pascal.add_static_links import add_static_links
from examples.pascal.compiler import front, pascal
from examples.pascal.lower_for import lower_for
from examples.pascal.parse import PARSER, parse
from languages.quads import Quads
from nanopass import CompileError, Options, find, source_files, source_text
from nanopass.parsing import classify
from tests.support.command import nanopass

FOLDER = Path(__file__).parents[2] / "examples" / "pascal"
COMPILER = "--compiler", f"{FOLDER / 'compiler.py'}:pascal"


def program(text):
    return source_text(f"program p; {text}.", "p.pas")


def output(text):
    quads = front(program(text))
    Quads.verify(quads)
    return Quads.run(quads).stdout.decode()


def test_the_grammar_is_ll1():
    assert classify(PARSER.attributes.grammar)["LL(1)"]


def test_parse_leans_operators_to_the_left():
    (assignment,) = find(parse(program("begin x := 9 - 5 + 2 * a[1] end")), t.Assign)
    product = t.Operation(t.Number(2), "*", t.Index(t.Name("a"), t.Number(1)))
    assert assignment.value == t.Operation(t.Operation(t.Number(9), "-", t.Number(5)), "+", product)


def test_typecheck_turns_a_place_into_an_address():
    checked = front.until("typecheck")(
        program("var a: array [5..9] of record y, x: integer end; begin a[7].y := 1 end")
    )
    offset = t.Operation(t.Operation(t.Number(7), "-", t.Number(5)), "*", t.Number(16))
    element = t.Operation(t.Variable("a_1"), "+", offset)
    assert list(find(checked, t.Store)) == [t.Store(t.Operation(element, "+", t.Number(8)), t.Number(1))]


def routine(name, *body, parameters=()):
    return t.Routine(name, parameters, t.Sequence(body), t.Number(0))


def test_lower_for_computes_the_limit_once():
    i, last, body = t.Variable("i"), t.Variable("last_1"), t.Sequence()
    lowered = lower_for(t.Nest(routine("main", t.For(i, t.Number(3), -1, t.Number(1), body)), ()))
    step = t.Store(i, t.Operation(t.Fetch(i), "+", t.Number(-1)))
    assert lowered.routine.body.body[0].body == (
        *(t.Declare("last_1", 8), t.Store(last, t.Number(1)), t.Store(i, t.Number(3))),
        t.While(t.Operation(t.Fetch(i), ">=", t.Fetch(last)), t.Sequence((body, step))),
    )


def test_add_static_links_follows_one_link_for_each_level():
    inner = t.Nest(routine("inner", t.Store(t.Variable("x"), t.Number(1))), ())
    main = routine("main", t.Declare("x", 8), t.Declare("private", 8))
    main, _, inner = add_static_links(t.Nest(main, (t.Nest(routine("middle"), (inner,)),))).routines
    assert [each.name for each in find(main, t.Declare)] == ["frame", "private"]
    address = t.Operation(t.Fetch(t.Argument("link")), "+", t.Number(8))
    assert inner == routine("inner", t.Store(address, t.Number(1)), parameters=("link",))


def test_lower_to_quads_makes_a_switch_of_a_case():
    listing = Quads.show(front(program("begin case 2 of 1, 2: otherwise end end")))
    assert "switch" in listing and listing.count("case1") == 3


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("BEGIN WriteLn(9 - 5 + 2, ' it''s ', -7 DIV 2, '%d', -7 mod 2); writeln END", "6 it's -3%d-1\n\n"),
        (
            "var b: boolean; begin b := (1 = 2) and (1 div 0 = 1); if not b then write(1) else write(2) end",
            "1",
        ),
        ("var i, n: integer; begin n := 2; for i := 1 to n do begin n := 9; write(i) end end", "12"),
        (
            """var x: integer;
            procedure show; begin write(x) end;
            procedure shadow; var x: integer; begin x := 2; show end;
            begin x := 1; shadow end""",
            "1",
        ),
        (
            """procedure outer(n: integer);
              procedure first; begin write(n) end;
              procedure second(k: integer); begin if k > 0 then second(k - 1) else first end;
            begin if n > 0 then outer(n - 1); second(3) end;
            begin outer(2) end""",
            "012",
        ),
        (
            """type row = array [-1..1] of integer; var a: row;
            procedure change(copy: row; var same: row); begin copy[-1] := 5; same[1] := copy[-1] end;
            begin change(a, a); write(a[-1], a[1]) end""",
            "05",
        ),
        (
            """var big: record a: integer; inner: record b, c: integer end end;
                small: record inner: record c: integer end end;
            begin big.a := 1; big.inner.b := 2; big.inner.c := 3; small := big; write(small.inner.c) end""",
            "3",
        ),
        (
            "function printf(main: integer): integer; begin printf := main end; begin write(printf(4)) end",
            "4",
        ),
        ("begin write(0" + " + 1" * 3000 + ") end", "3000"),
    ],
    ids=["text", "logic", "for", "static scope", "static links", "parameters", "subtypes", "names", "deep"],
)
def test_meaning(text, expected):
    assert output(text) == expected


@pytest.mark.parametrize("target", ["rcma", "two-address"])
@pytest.mark.parametrize(
    ("name", "expected"), [("queens", b"4 solutions\n"), ("shapes", b"later 9\nsecond 4\nfirst 1\n")]
)
def test_the_samples_run_on_both_targets(name, expected, target):
    pipeline = pascal.pipeline(Options(target=target))
    assert pipeline.target.run(pipeline(source_files(FOLDER / "programs" / f"{name}.pas"))).stdout == expected


def test_every_front_end_stage_reads_back():
    source = source_files(FOLDER / "programs" / "shapes.pas")
    for name in "parse", "typecheck", "lower-for", "add-static-links":
        head = front.until(name)
        assert front.after(name)(head.target.read(head.target.show(head(source)))) == front(source)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("begin x := end", "expected an expression before 'end'"),
        ("begin { oops end", "never closed"),
        ("var count: integer; begin cont := 1 end", "did you mean 'count'"),
        ("var x, x: integer; begin end", "'x' appears twice"),
        ("begin if 1 then end", "integer ≤ boolean does not hold"),
        (
            "var a: record x: integer end; b: record x, y: integer end; begin b := a end",
            "only one has a member 'y'",
        ),
        ("type r = record x: r end; var v: r; begin end", "cannot contain itself"),
        ("procedure q(p: nothing); begin end; begin end", "'nothing' is not defined"),
        ("var p: ^nothing; begin end", "'nothing' is not defined"),
        ("var a: array [2..1] of integer; begin end", "must take from 1 to"),
        ("procedure q(var n: integer); begin end; begin q(1) end", "expected a variable"),
        ("procedure q; begin end; begin write(q) end", "has no value"),
        ("procedure q; begin end; begin q(1) end", "takes 0 arguments"),
        ("var x: integer; begin x end", "expected an assignment or a call"),
        ("var x: integer; begin x^ := x[1] end", "expected a pointer"),
        ("begin if 'a' = 'a' then end", "does not hold"),
        ("begin case 1 of 1: ; 1: end end", "'1' appears twice"),
    ],
)
def test_errors_are_located(text, message):
    with pytest.raises(CompileError, match=f"^p.pas:1:[0-9]+: error: .*{message}"):
        front(program(text))


def test_an_empty_file_is_an_error_at_its_start():
    with pytest.raises(CompileError, match=r"^p\.pas:1:1: error: expected 'program'"):
        front(source_text("", "p.pas"))


def test_check_and_fuzz_work_through_the_compiler_option(tmp_path):
    checked = nanopass("check", *COMPILER, "-O1", FOLDER / "programs" / "shapes.pas", cwd=tmp_path)
    assert checked.returncode == 0 and "agree" in checked.stdout
    fuzzed = nanopass(
        "fuzz", *COMPILER, "--quick", "--examples", "4", "--seed", "1", "--jobs", "1", cwd=tmp_path
    )
    assert fuzzed.returncode == 0, fuzzed.stdout + fuzzed.stderr
