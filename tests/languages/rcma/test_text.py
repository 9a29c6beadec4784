"""The assembler and the printer."""

from random import Random

import pytest

from languages.rcma import BaseRCMa, ConventionalRCMa, RCMa, VirtualRCMa
from languages.rcma import nodes as r
from nanopass import CompileError, NotInLanguage
from nanopass.codegen import Physical
from tests.support.rcma import wild_listing


@pytest.mark.parametrize(
    "text",
    [
        "A: add R1 R-1 R12",
        "A:\n\tADD R_1, R_{-1}, R_{12}  // a comment",
        "\ufeff// é\r\n A : Add r1,R_-1,R{12}\r\n\r\n",
    ],
)
def test_the_spellings_of_a_course(text):
    expected = r.Label("A"), r.Arithmetic(Physical(1), "add", Physical(-1), Physical(12))
    assert RCMa.read(text).code == expected


def test_random_listings_read_back():
    for seed in range(150):
        listing = RCMa.read(wild_listing(Random(seed)))
        assert RCMa.read(RCMa.show(listing)) == listing


@pytest.mark.parametrize("name", ["R1", "r_2", "BP", "two words", "é", "a`b", "1st", "x//y", ".data", "inf"])
def test_any_label_reads_back(name):
    uses = (
        r.Jump(name),
        r.LoadConstant(Physical(1), name),
        r.LoadAddress(Physical(1), r.Place(r.Symbol(name))),
    )
    listing = r.Listing((r.Label(name), *uses, r.Call(r.Symbol(name))))
    assert RCMa.read(RCMa.show(listing)) == listing


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lodc R1 1", "1:1: error: unknown instruction 'lodc'; did you mean 'loadc'?"),
        ("  xor R1 R1 R2", "1:3: error: 'xor' needs a type, as in 'xor.i32'"),
        ("add R1 R2", "1:10: error: expected a register or a number, found the end of the line"),
        ("move R1 5", "1:9: error: expected a register, found '5'"),
        ("loadc R1 R2", "1:10: error: expected a label or a number, found a register"),
        ("halt R1", "1:6: error: expected the end of the line, found 'R1'"),
        ("halt ; stop", "1:6: error: expected the end of the line, found ';'"),
        ("loop: jump lop", "1:12: error: no label is called 'lop'; did you mean 'loop'?"),
        ("A:\nA: halt", "2:1: error: the label 'A' is already defined, on line 1"),
        ("A: halt\n.data A 1 1", "2:1: error: the label 'A' is already defined, on line 1"),
        ("enter 8 3", "1:9: error: an alignment must be a power of two"),
        ("load.i32 R1 [R2+R3+R4]", "1:20: error: expected an offset, found 'R4'"),
        ("move %a R1", "1:6: error: expected a register, found '%'"),
        ("loadc R1 " + "9" * 5000, "1:10: error: this number has more than 4000 digits"),
        (
            "move R1 R−1",
            "1:9: error: expected a register, found a minus sign (U+2212); retype it in plain ASCII",
        ),
        (
            "move\xa0R1 R2",
            "1:5: error: expected a register, found a no-break space (U+00A0); retype it in plain ASCII",
        ),
    ],
)
def test_mistakes_are_located(text, message):
    with pytest.raises(CompileError) as failure:
        RCMa.read(text, "t.rcma")
    assert str(failure.value) == f"t.rcma:{message}"


def test_one_run_reports_several_mistakes_in_order():
    with pytest.raises(CompileError) as failure:
        RCMa.read("jump nowhere\nhalt\nmvoe R1 R2\nneg R1")
    assert [problem.position.line for problem in failure.value.diagnostics] == [1, 3, 4]


def test_damaged_text_is_read_or_refused():
    random, refused = Random(0), 0
    for _ in range(300):
        text = wild_listing(random)
        at = random.randrange(len(text))
        try:
            RCMa.read(text[:at] + random.choice(["", *'[]+*:`"%@.,-_{R\n\0é']) + text[at + 1 :])
        except CompileError as failure:
            refused += 1
            assert all(problem.position for problem in failure.diagnostics)
    assert refused > 100


@pytest.mark.parametrize(
    "text", ["add R1 R1 1", "add.i32 R1 R1 R1", "neq R1 R1 R1", "loadc R1 0.5", "A: call A"]
)
def test_the_base_machine_lacks_the_extensions(text):
    with pytest.raises(NotInLanguage):
        BaseRCMa.verify(RCMa.read(text))


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ("jump L1\n.function _g\nL1: result", "_f jumps to L1, which is not one of its labels"),
        ("load.i32 %x [&y]\nresult", "_f has no slot y"),
        ("loadc %x 1", "_f can run past its end"),
    ],
)
def test_functions_are_closed(body, complaint):
    with pytest.raises(NotInLanguage, match=complaint):
        VirtualRCMa.verify(VirtualRCMa.read(f".function _f\n{body}"))


def test_floats_have_no_remainder():
    with pytest.raises(NotInLanguage, match="'%' does not apply to f64"):
        RCMa.verify(r.Listing((r.TypedArithmetic(Physical(1), "%", "f64", Physical(1), Physical(1)),)))


def test_an_absurd_number_of_arguments_is_refused():
    with pytest.raises(CompileError, match="2:1: error: a call has at most"):
        ConventionalRCMa.read(".function _f\nsafecall _f 99999999999\nresult")
