from contextlib import suppress
from random import Random

import pytest

from languages.two_address import SelectedCode, TwoAddress
from nanopass import CompileError, RunSettings
from tests.support.two_address import assemble, lines


def test_course_spellings_print_in_one_way():
    text = "\ufeffstart: mov a,r0 // load\r\n  cj <= start\r\n\tGOTO start\r\nadd  v + 4 ( R_1 ) , *R2"
    assert lines(TwoAddress.show(TwoAddress.read(text))) == lines(
        "start:; MOV a, R0; JLE start; JMP start; ADD v+4(R1), *R2"
    )


def test_a_name_may_look_like_a_register():
    assert lines(TwoAddress.show(assemble("`SP`:; MOV `R1`, R1; JMP `SP`"))) == [
        "`SP`:",
        "MOV `R1`, R1",
        "JMP `SP`",
    ]


def test_a_listing_has_as_many_registers_as_it_uses_unless_it_says():
    assert [assemble(text).registers for text in ("INC R1", "INC R20", ".registers 2; INC R1")] == [14, 21, 2]


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("MOVE a, R0", 1, "there is no instruction 'MOVE'; did you mean 'MOV'?"),
        ("MOV a R0", 7, "expected ',', found 'R0'"),
        ("MOV a,", 7, "expected an operand, found the end of the line"),
        ("ADD R0, #1", 9, "a literal cannot be a destination"),
        ("ADD R0, R1, R2", 11, "expected the end of the line"),
        ("MOV 4(a), R0", 7, "expected a register"),
        ("MOV *a, R0", 7, "expected '(' and a register"),
        ("MOV #R1, R0", 6, "found a register"),
        ("MOV #1.5, R0", 5, "1.5 does not fit the type i32"),
        ("MOV #5000000000, R0", 5, "does not fit the type i32"),
        ("MOV #−1, R0", 6, "minus sign (U+2212)"),
        ("MOV.w a, R0", 1, "'.w' is not a type"),
        ("MOV F0, R0", 1, "F0 cannot hold a value of type i32"),
        ("MOV *F0, R0", 1, "a floating register cannot hold an address"),
        ("AND.f64 F0, F1", 1, "AND does not apply to f64"),
        ("CVT.i32 R0, R1", 1, "CVT takes two types"),
        ("RET.i32", 1, "RET takes no type"),
        ("CALL R0", 6, "this operand has no address"),
        ("CALL prinft", 1, "there is no function 'prinft'; did you mean 'printf'?"),
        ("loop: JLT lop", 7, "there is no label 'lop'; did you mean 'loop'?"),
        ("A: A: RET", 4, "'A' is defined twice"),
        ("MOV %t, R0", 5, "Virtual is not a production of TwoAddress"),
        (".registers 2; INC R2", 1, "there is no R2 on a machine with 2 registers"),
        (".registers 1", 1, "from 2 to"),
        (".text", 1, "'.text' is not a directive"),
    ],
)
def test_errors_are_located(text, column, message):
    with pytest.raises(CompileError) as failure:
        assemble(f"HALT; {text}")
    (diagnostic,) = failure.value.diagnostics
    assert message in diagnostic.message
    assert diagnostic.position == ("test.twoaddr", len(lines(text)) + 1, column)


def test_each_faulty_line_is_reported():
    with pytest.raises(CompileError) as failure:
        assemble("MOV a; INC b; FOO; RET")
    assert [diagnostic.position.line for diagnostic in failure.value.diagnostics] == [1, 3]


LISTING = """.registers 4; .extern putchar; .word w f64; .data t 16 8; .i32 1; .at 8; .pointer t+4
f: MOV.i64 #t, R1; ADD *8(R1), a; CVT.i32.f64 a, w
CMP a, #3; JGE out; CALL f; out: CASE #0, end; end: HALT a"""
MODULE = """.function main; .slot x 4 4; ENTER %n; SUB %n, #1 -> %m; MOV %m, 0(@x); CMP %m, #0; JLT L
INVOKE putchar, i32 %m -> %r; L:; LEA.i64 0(@x), %p:i64; MOV *%p:i64, %r; LEAVE i32 %r"""


@pytest.mark.parametrize(
    ("language", "text"), [(TwoAddress, LISTING), (SelectedCode, MODULE)], ids=["listing", "module"]
)
def test_mistyped_text_is_refused_or_runs(language, text):
    random, ran = Random(0), 0
    text = "\n".join(lines(text))
    words = text.split()
    for _ in range(500):
        start = random.randrange(len(text))
        damaged = (
            text[:start]
            + random.choice(["", "", *words, *"#*(),.-9:\n"])
            + text[start + random.randrange(4) :]
        )
        with suppress(CompileError):
            program = language.read(damaged)
            assert language.read(language.show(program)) == program
            ran += language.run(program, RunSettings(max_steps=100)).steps > 0
    assert ran > 20
