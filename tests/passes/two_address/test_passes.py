"""Each pass of the two-address back end, before and after."""

from dataclasses import replace

import pytest

from languages.quads import Quads
from languages.two_address import SelectedCode
from nanopass import Options, PassFault, rewrite
from nanopass.codegen import Physical, Spill
from passes.pipelines import quads_pipeline
from passes.two_address import (
    align_slots,
    allocate_registers,
    apply_calling_convention,
    commute_operands,
    emit,
    lay_out_frames,
    make_two_address,
    reread_inputs,
    split_temporaries,
)
from passes.two_address.select_instructions.rules import RULES
from tests.support.two_address import lines


def read(language, text):
    return language.read("\n".join(lines(text)))


def after(the_pass, text):
    return lines(the_pass.target.show(the_pass.apply(read(the_pass.source, text), verify=True).tree))


def check_quads(the_pass, before, expected):
    assert the_pass.apply(the_pass.source.read(before), verify=True).tree == the_pass.target.read(expected)


def test_split_temporaries():
    check_quads(
        split_temporaries,
        "function f(a) { A: t = a + 1; t = 2 - t; a = t; goto B\nB: t = a * a; return t }",
        "function f(a) { A: t = a + 1; t.1 = 2 - t; a = t.1; goto B\nB: t.2 = a * a; return t.2 }",
    )


def test_reread_inputs_but_before_any_output():
    check_quads(
        reread_inputs,
        "function main() { A: a = input a; t = a + 1; output a = t; output b = a; return 0 }",
        """function main() {
            A: a.1 = input a; t = a.1 + 1; a.2 = input a; output a = t; output b = a.2; return 0
        }""",
    )


def test_align_slots():
    check_quads(
        align_slots,
        "function f() { slot x[32] align 16; p:i64 = allocate(8:i64); *p = &x; return 0 }",
        """function f() {
            slot x[47] align 8; x.1:i64 = &x + 15; x.1 = x.1 & -16
            p:i64 = allocate(8:i64); *p = x.1; return 0
        }""",
    )


def test_the_rules_cover_every_operation():
    assert RULES.uncovered("reg", "stmt") == []


@pytest.mark.parametrize(
    ("quads", "code"),
    [
        ("t = g; x = t - x", "SUB g, %x -> %x"),
        ("t = *p; x = x * t", "MUL %x, *%p:i64 -> %x"),
        ("x = p[8]", "MOV 8(%p:i64), %x"),
        ("x = g[x]", "MOV g(%x), %x"),
        ("q:i64 = p[8]; x = *q", "MOV *8(%p:i64), %x"),
        ("s[4] = 7", "MOV #7, 4(@s)"),
        (
            "c:i8 = *p; *p = c; i:i64 = (i64) c; x = s[i]",
            """MOV.i8 *%p:i64, %c:i8; MOV.i8 %c:i8, *%p:i64; CVT.i8.i64 %c:i8, %_3:i64
            LEA.i64 0(@s), %_1:i64; ADD.i64 %_1:i64, %_3:i64 -> %_2:i64; MOV *%_2:i64, %x""",
        ),
        ("*p = &g", "MOV.i64 #g, *%p:i64"),
        ("p = &s + 4", "LEA.i64 4(@s), %p:i64"),
        ("x = x - 1", "DEC %x -> %x"),
        ("t = g; u = t + 1; g = u", "INC g"),
        ("t = p[4]; u = t - x; p[4] = u", "SUB %x, 4(%p:i64)"),
        ("t = *p; u = x | t; *p = u", "OR %x, *%p:i64"),
        ("t = *p; u = x - t; *p = u", "SUB %x, *%p:i64 -> %_1; MOV %_1, *%p:i64"),
        ("t = p[4]; u = t + 1; *p = u", "INC 4(%p:i64) -> %_1; MOV %_1, *%p:i64"),
        (
            "t = g volatile; u = t + 1; g = u volatile",
            "VOLATILE MOV g, %t; INC %t -> %_1; VOLATILE MOV %_1, g",
        ),
        ("c:i8 = (i8) x; *p = c", "CVT.i32.i8 %x, *%p:i64"),
        ("u:u32 = (u32) x; v:u32 = u >> 1; x = (i32) v", "SHR.u32 %x, #1 -> %_1; MOV %_1, %x"),
        ("x = x < 3", "CMP %x, #3; SETLT %x"),
        ("L: c:u8 = *p; t = (i32) c; if t == 200 goto L", "L:; CMP.u8 *%p:i64, #200; JEQ L"),
        (
            "L: c:i8 = *p; t = (i32) c; if t == 200 goto L",
            "L:; CVT.i8.i32 *%p:i64, %_1; CMP %_1, #200; JEQ L",
        ),
        ("L: t = x & 4; if t != 0 goto L", "L:; BIT %x, #4; JNE L"),
    ],
)
def test_select_instructions(quads, code):
    pipeline = quads_pipeline(Options(target="two-address", optimize=0)).until("select-instructions")
    text = (
        f"global g[8]\nfunction f(p:i64, x) {{ slot s[8] align 4; {quads}; param p; call free, 1; return x }}"
    )
    shown = lines(SelectedCode.show(pipeline(Quads.read(text), verify=True)))
    assert shown[5:-2] == lines(code)


def test_commute_operands():
    before = """.function f; ENTER %a, %b
        ADD %a, %b -> %c; SUB %a, %c -> %d; MUL g, %a -> %e; ADD %d, %e -> %e; LEAVE i32 %e"""
    assert after(commute_operands, before)[2:-1] == lines(
        "ADD %b, %a -> %c; SUB %a, %c -> %d; MUL %a, g -> %e; ADD %e, %d -> %e"
    )


@pytest.mark.parametrize(
    ("before", "code"),
    [
        ("SUB %a, %b -> %x", "MOV %a, %x; SUB %b, %x"),
        ("SUB %x, %b -> %x", "SUB %b, %x"),
        ("ADD %a, %x -> %x", "ADD %a, %x"),
        ("SUB %a, %x -> %x", "MOV %a, %spare1; SUB %x, %spare1; MOV %spare1, %x"),
        ("ADD %a, g(%x) -> %x", "MOV %a, %spare1; ADD g(%x), %spare1; MOV %spare1, %x"),
        ("NEG %a -> %x", "MOV %a, %x; NEG %x"),
    ],
)
def test_make_two_address(before, code):
    assert after(make_two_address, f".function f; {before}; LEAVE")[1:-1] == lines(code)


def test_apply_calling_convention():
    before = """.function f; ENTER %a, %b, %c, %x:f64
        INVOKE f, i32 %c, i32 #1, i32 %a, f64 %x:f64 -> %r; LEAVE i32 %r"""
    assert after(apply_calling_convention(2), before) == lines(
        """.registers 2; .function f
        MOV R0, %a; MOV R1, %b; MOV.f64 F0, %x:f64; MOV 0(IN), %c
        MOV %a, 0(OUT); MOV %c, R0; MOV #1, R1; MOV.f64 %x:f64, F0; CALL f [R0, R1, F0] -> R0; MOV R0, %r
        MOV %r, R0; RET [R0]"""
    )


ACROSS_A_CALL = """.registers 2; .function f
    MOV.i64 R0, %p:i64; CALL f [] -> R0; MOV R0, %r
    ADD *%p:i64, %r; ADD 4(%p:i64), %r; MOV %r, R0; RET [R0]"""


@pytest.mark.parametrize("allocator", ["colouring", "getreg"])
def test_a_spilled_pointer_needs_a_register_only_to_be_indexed(allocator):
    assert after(allocate_registers(allocator), ACROSS_A_CALL)[2:] == lines(
        "MOV.i64 R0, [0]; CALL f [] -> R0; ADD *[0], R0; MOV.i64 [0], R1; ADD 4(R1), R0; RET [R0]"
    )


@pytest.mark.parametrize("allocator", ["colouring", "getreg"])
def test_verify_catches_an_allocator_that_forgets_what_calls_destroy(allocator):
    right = allocate_registers(allocator)
    wrong = replace(
        right, transform=lambda tree: rewrite(right.transform(tree), Spill, lambda _: Physical(1))
    )
    with pytest.raises(PassFault, match="in 'f', 'CALL f \\[\\] -> R0' destroys p, which is in R1"):
        wrong.apply(read(right.source, ACROSS_A_CALL), verify=True)


@pytest.mark.parametrize(
    ("before", "code"),
    [
        ("MOV 0(IN), [0]; RET []", "MOV 8(SP), -8(SP); RET"),
        (
            ".slot x 8 4; MOV 0(IN), R8; MOV *[0], 4(@x); MOV R8, 0(OUT); CALL f []; RET []",
            """PUSH.i64 R8; SUB.i64 #24, SP; MOV 40(SP), R8; MOV *8(SP), 20(SP); MOV R8, *SP; CALL f
            ADD.i64 #24, SP; POP.i64 R8; RET""",
        ),
        (
            ".slot x 32 32; MOV 0(IN), 0(@x); RET []",
            """PUSH.i64 FP; MOV.i64 SP, FP; SUB.i64 #32, SP; AND.i64 #-32, SP; MOV 16(FP), *SP
            MOV.i64 FP, SP; POP.i64 FP; RET""",
        ),
        (
            "SUB.i64 R0, SP; LEA.i64 0(TOP), [0]; MOV R1, 0(OUT); RET []",
            """PUSH.i64 FP; MOV.i64 SP, FP; SUB.i64 #24, SP; SUB.i64 R0, SP; LEA.i64 16(SP), -8(FP)
            MOV R1, *SP; MOV.i64 FP, SP; POP.i64 FP; RET""",
        ),
    ],
    ids=["leaf", "plain", "aligned", "growing"],
)
def test_lay_out_frames(before, code):
    assert after(lay_out_frames, f".function f; {before}")[1:] == lines(code)


def test_emit():
    before = ".function L1; A:; JMP A; .function main; A:; CALL L1; JMP A"
    assert after(emit, before) == lines("CALL main; HALT R0; L1:; L2:; JMP L2; main:; L3:; CALL L1; JMP L3")


def test_a_unit_without_main_still_reads_back():
    assert after(emit, ".function f; RET") == lines(".extern main; CALL main; HALT R0; f:; RET")
