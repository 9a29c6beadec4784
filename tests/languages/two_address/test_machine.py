"""What typed listings mean."""

import pytest

from languages.two_address import TwoAddress
from nanopass import LimitReached, RunSettings
from tests.support.two_address import assemble, run


def test_the_destination_is_the_left_operand():
    assert run("MOV a, R0; SUB b, R0; MUL #3, R0; DIV #2, R0; MOV R0, X", a=2, b=5).values == {
        "a": 2,
        "b": 5,
        "X": -4,
    }


@pytest.mark.parametrize(
    ("operand", "value", "added_cost"),
    [("104", 7, 1), ("R1", 100, 0), ("4(R1)", 7, 1), ("*R1", 104, 0), ("*0(R1)", 7, 1), ("#9", 9, 1)],
)
def test_each_mode_and_its_cost(operand, value, added_cost):
    setup = "MOV #100, R1; MOV #104, 100; MOV #7, 104"
    outcome = run(f"{setup}; MOV {operand}, R0; MOV R0, x")
    assert outcome.values == {"x": value}
    assert outcome.cost == run(setup).cost + (1 + added_cost) + 2


def test_words_wrap_at_four_bytes():
    assert run("INC a; DEC b", a=2**31 - 1, b=-(2**31)).values == {"a": -(2**31), "b": 2**31 - 1}


def test_a_bare_name_can_be_an_array_with_a_negative_index():
    code = "MOV #5, v+8; MOV #-4, R0; MOV v+12(R0), x; MOV #v, R1; MOV 8(R1), y"
    assert run(code).values == {"v": 0, "x": 5, "y": 5}


@pytest.mark.parametrize(
    ("jump", "taken"),
    [
        ("CJ<", "100"),
        ("CJ<=", "110"),
        ("CJ=", "010"),
        ("CJ<>", "101"),
        ("CJ>=", "011"),
        ("CJ>", "001"),
        ("jlt", "100"),
    ],
)
def test_conditions(jump, taken):
    code = f"CMP a, #0; {jump} yes; HALT; yes: HALT #1"
    assert "".join(str(run(code, a=a).status) for a in (-1, 0, 1)) == taken


def test_comparing_by_subtraction_is_wrong_on_overflow_and_cmp_is_right():
    inputs = {"a": -(2**31), "b": 1}
    assert run("MOV a, R0; SUB b, R0; SETLT less", **inputs).values["less"] == 0
    assert run("CMP a, b; SETLT less", **inputs).values["less"] == 1


def test_a_move_leaves_the_condition_codes():
    assert run("CMP #1, #2; MOV #5, R0; SETLT x").values == {"x": 1}


@pytest.mark.parametrize(
    ("code", "result"),
    [
        ("MOV #-7, x; MOD #2, x", -1),
        ("MOV #-8, x; SHR #1, x", -4),
        ("MOV #-8, x; SHR.u32 #28, x", 15),
        ("MOV #-1, x; DIV.u32 #2, x", 2**31 - 1),
        ("CMP.u32 #-1, #1; SETGT x", 1),
        ("MOV #12, x; AND #10, x; OR #1, x; XOR #3, x; NOT x; NEG x", 11),
        ("MOV #200, R0; CVT.i8.i32 R0, x", -56),
        ("MOV.i64 #1, R0; SHL.i64 #40, R0; SHR.i64 #38, R0; MOV R0, x", 4),
        ("MOV.f64 #2.5, F0; MUL.f64 #3, F0; CVT.f64.i32 F0, x", 7),
        (".word x f32; MOV.f32 #0.5, x; DIV.f32 #0, x", float("inf")),
        ("CMP.f64 #+nan, #1; SETGE R0; SETNLT x; SUB R0, x", 1),
        ("BIT #6, #1; SETEQ x", 1),
        ("MOV #3, R1; LEA 4(R1), x", 7),
        ("PUSH #1; PUSH #2; POP x; POP R0; SUB R0, x", 1),
        ("CASE #1, A, B; A: INC x; B: INC x", 1),
        ("MOV #f, R1; CALL *R1; CALL f; HALT; f: INC x; RET", 2),
        ("MOV #back, 364; GOTO p; back: INC x; HALT; p: MOV #0, R0; GOTO *364(R0)", 1),
        (".data t 8 4; .i32 3, 4; MOV t+4, x", 4),
    ],
)
def test_extensions(code, result):
    outcome = run(code)
    assert (outcome.trap, outcome.values["x"]) == (None, result)


def test_a_listing_may_call_the_library_and_use_its_names_for_words():
    outcome = run("MOV time, R0; CALL putchar", time=65)
    assert (outcome.stdout, outcome.status) == (b"A", 0)


@pytest.mark.parametrize(
    ("code", "message", "line"),
    [
        ("INC a; DIV #0, a", "division by zero", 2),
        ("MOV #-4, R0; MOV *R0, R1", "bad address", 2),
        ("main: MOV 0, R1", "null pointer", 1),
        ("main: MOV #0, R1; CALL *R1", "null pointer", 2),
        ("CASE #2, A, A; A:", "no label number 2", 1),
        ("PUSH #99; RET", "outside the code", 2),
        ("JMP 50", "outside the code", 1),
        ("main: SUB.i64 #100000000, SP", "stack overflow", 1),
    ],
)
def test_traps_name_their_line(code, message, line):
    trap = run(code).trap
    assert message in trap.message
    assert trap.position.line == line


@pytest.mark.parametrize(
    ("code", "limit"), [("L: JMP L", {"max_steps": 999}), ("f: CALL f", {"max_memory": 1 << 16})]
)
def test_limits(code, limit):
    assert isinstance(TwoAddress.run(assemble(code), RunSettings(**limit)).trap, LimitReached)


def test_named_words_count_towards_the_memory_limit():
    outcome = TwoAddress.run(assemble("INC a; INC v(R0)"), RunSettings(max_memory=64))
    assert isinstance(outcome.trap, LimitReached)


def test_a_trap_names_the_calls_under_way():
    trap = run("CALL f; HALT; f: CALL g; RET; g: DIV #0, R0").trap
    assert [(name, position.line) for name, position in trap.calls] == [("g", 5), ("f", 3)]


def test_trace():
    lines = []
    TwoAddress.run(assemble("MOV #2, R0; CMP R0, a; ADD R0, a"), RunSettings(trace=lines.append))
    assert [" ".join(line.split()) for line in lines] == [
        "0 MOV #2, R0 R0 = 2",
        "1 CMP R0, a greater",
        "2 ADD R0, a a = 2",
    ]
