"""Quads as text: what is printed reads back, and what is wrong is located."""

import re
from random import Random

import pytest

from languages.quads import (
    Address,
    Binary,
    Call,
    Const,
    Convert,
    Copy,
    FlowGraph,
    Function,
    Global,
    Goto,
    If,
    Input,
    Label,
    Load,
    Output,
    Program,
    Quads,
    Return,
    Signature,
    Store,
    Unary,
    Var,
)
from nanopass import CompileError, NotInLanguage, RunSettings
from tests.support.running import TO_QUADS, files

EVERY_FORM = r"""extern stdout
export global x[4] align 4
constant table[48] align 8 = {0: -3, 4: 200:u8, 8: 0.5, 16: 1e+30, 24: &x -4, 32: "a\"\n\xff\x00"}

function pair(room:i64, s:i64) as (struct[8] align 4 {0: i32, 4: f32}) -> struct[40] align 8 {} {
    copy room, s, 8 volatile
    zero s, 8
    return
}

export function sum(n, p:i64) as (i32, i64, ...) -> f32 {
    slot a.1[40] align 4
    list:i64 = unnamed()
    top:i64 = savestack()
    q:i64 = allocate(16)
    restorestack top
    t1 = n + -1
    t2 = -t1
    t3 = minus 5
    t4 = ~t3
    t5 = p <= 8
    t6 = 1:u64 < 2
    t7:f32 = (f32) t6
    t7:f32 = t7 * -inf
    t8:u8 = a.1[t1]
    a.1[p] = 7:u8
    t1 = x volatile
    x = t1
    q:i64 = &x
    q:i64 = &a.1 + 4
    t1 = *q
    *q = never:f64
    t1 = q[4]
    t1 = (4096)[4]
    *0 = 1
    q:i64 = stdout
L1:
    if t1 < t2 goto L1
    ifFalse t1 goto L1
    ifFalse t7 >= 0.0 goto L1
    param &table
    param 2.5
    t1 = call printf, 2 as (i64, ..., f64)
    param 65
    call *q, 1 -> i32
    switch p {-1: L1, 4: L2} else L2
L2:
    goto {L1, L3}[t1]
L3:
    return 1.5
}
"""

FLOW = """export function main() {
B1:
    n = input n
    goto B2
B2:
    n = n - 1
    if n > 0 goto B2 else B3
B3:
    output left = n
    return 0
}
"""


def test_every_form_prints_as_it_was_read():
    assert Quads.show(Quads.read(EVERY_FORM)) == EVERY_FORM


def test_flow_graphs_print_as_they_were_read():
    assert FlowGraph.show(FlowGraph.read(FLOW)) == FLOW


def test_a_printed_flow_graph_reads_as_quads():
    assert "    if n > 0 goto B2\n    goto B3\n" in Quads.show(Quads.read(FLOW))


@pytest.mark.parametrize(
    "name",
    ["goto", "if", "call", "Call", "param", "return", "inf", "minus", "input", "output", "slot", "copy",
     "mod", "not", "then", "as",     "addr", "volatile", "else", "function", "i32", "int",
     "x.1", "é", "é.1", "½", "7", "a b", "`\n\\", ""],
)  # fmt: skip
def test_any_name_survives(name):
    x, y = Var(name), Var(name, "i64")
    plain = (Label(name), Copy(x, x), Unary(x, "-", x), Binary(x, "*", x, x), Binary(x, "-", x, Const(1)))
    plain += (
        Input(x, name),
        If("!=", x, Const(0), name, False),
        If("<", x, x, name),
        Output(name, x),
        Return(x),
    )
    pointer = (Load(Var("v"), y, Const(0), True), Store(y, y, y), Convert(y, y), Label(name), Goto(name))
    stored = (
        Load(Var("v"), Address(name), Const(0), True),
        Store(Address(name), Const(0), Const(1)),
        Return(),
    )
    for globals, body in ((), plain), ((), pointer), ((Global(name, 4, 4),), stored):
        program = Program(globals, (Function("f" if globals else name, False, Signature(), (), (), body),))
        assert Quads.read(Quads.show(program)) == program


def test_lines_keep_the_positions_of_their_quads():
    lines = Quads.lines(Quads.read("\n\nx = 1", "a.quads"))
    assert ("    x = 1", ("a.quads", 3, 1)) in lines


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("x = a + b * c", "1:11: error: a quad does one operation"),
        ("x = (a + b) * c", "1:6: error: a quad does one operation"),
        ("a[i] = b[j]", "1:9: error: a quad does one operation"),
        ("x = a[i + 1]", "1:9: error: expected ']'"),
        ("x =\n", "1:4: error: expected a name or a number, found the end of the line"),
        ("x = 1\ngoto Lop\nLoop:", "2:1: error: there is no label 'Lop'; did you mean 'Loop'?"),
        ("(1) goto (9)", "1:5: error: there is no line 9"),
        ("L: L: x = 1", "1:4: error: the label 'L' is defined twice"),
        ("if x < y L", "1:10: error: expected 'goto', found 'L'"),
        ("x =\u00a01", "1:4: error: unexpected no-break space (U+00A0)"),
        ("/* x = 1", "1:1: error: this comment is never closed"),
        ("x = " + "9" * 5000, "1:5: error: this number is too large"),
        ("x = 300:u8", "1:5: error: 300 does not fit u8"),
        ("x = 1.5 % 2", "1:1: error: '%' does not apply to f64"),
        ("param x", "1:1: error: no call takes this 'param'"),
        ("call f, 1", "1:1: error: this call takes 1 'param'"),
        ("call putchar, 0", "1:1: error: 'putchar' takes 1 'param', not 0"),
        ("x = 1\noutput xx", "2:1: error: the listing has no 'xx'"),
        ("}", "1:1: error: expected a quad"),
        ("function f() {\n x = 1", "2:7: error: expected '}' to close 'f'"),
        ("function f() { x = 1 }", "1:22: error: a function must end with a 'return' or a jump"),
        ("function f() { p = &f; return }", "1:16: error: i32 and i64 are mixed without a conversion"),
        ("function main() { return 0 }\nx = 1", "2:1: error: a file that defines 'main'"),
        ("global g[4] align 3", "1:1: error: the alignment of 'g' must be a power of two"),
        ("global g[4] = {2: 1}", "1:1: error: the datum at 2 lies outside 'g'"),
        ("global g\nglobal g", "2:1: error: 'g' is defined twice"),
    ],
)
def test_errors_are_located(text, error):
    with pytest.raises(CompileError) as failure:
        Quads.read(text, "a.quads")
    assert str(failure.value).startswith(f"a.quads:{error}")


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("function f() { return }", "must start with a label"),
        ("function f() { A: B: return }", "must end with a jump"),
        ("function f() { A: goto B; B: if x goto B; return }", "needs an 'else'"),
        ("function f() { A: goto A }", "nothing may jump to the entry"),
    ],
)
def test_a_flow_graph_must_be_one(text, error):
    with pytest.raises(CompileError, match=error):
        FlowGraph.read(text)


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ((Copy(Var("x"), Const(1)),), "runs off the end"),
        ((Goto("L"),), "no label 'L'"),
        ((Return(Const(2**31)),), "2147483648 is no i32"),
        ((Return(Const(1, "f64")),), "1 is no f64"),
        ((Return(Var("x", "i64")),), "does not return i64"),
        ((Copy(Var("x", "u8"), Const(1, "u8")), Return(Var("x"))), "'x' is both u8 and i32"),
        ((Unary(Var("x", "u8"), "-", Const(1, "u8")), Return()), "too narrow"),
        ((Load(Var("x"), Var("p"), Const(0)), Return()), "an address is an i64"),
        ((Return(Var("g")),), "both a variable and a place in memory"),
        ((Call(None, Address("f"), (Const(1),), Signature()), Return()), "do not match"),
    ],
)
def test_the_invariant_names_the_fault(body, complaint):
    with pytest.raises(NotInLanguage, match=complaint):
        Quads.verify(Program((Global("g", 4, 4),), (Function("f", False, Signature(), (), (), body),)))


def test_damaged_text_is_read_or_refused_and_never_crashes():
    random, refused = Random(0), 0
    listing = "(1) p := &y; *p = a[i]\n(2) param p; x = call f, 1\nif x <= 1.5 goto (1)\noutput x, y\n"
    for text in [listing, FLOW] * 200 + [EVERY_FORM] * 100:
        words = re.findall(r"\w+|\W", text)
        words[random.randrange(len(words))] = random.choice([*words, ""])
        try:
            program = Quads.read("".join(words))
        except CompileError as failure:
            refused += 1
            assert all(diagnostic.position for diagnostic in failure.diagnostics)
        else:
            assert Quads.read(Quads.show(program)) == program
            try:
                Quads.run(program, RunSettings(max_steps=100))
            except CompileError as missing:
                assert re.search(r":\d+: error: .*(not defined|no function 'main')", str(missing))
    assert 100 < refused < 480


def test_an_object_does_not_capture_the_word_that_it_is_named_after():
    text = "double inf, nan; int minus; void f(void) { inf = __builtin_inf(); nan = -inf; minus = -5; }"
    program = TO_QUADS(files(text + 'double g(void) { return __builtin_nan("") + __builtin_inf(); }'))
    assert Quads.read(Quads.show(program)) == program
