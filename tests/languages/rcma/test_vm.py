"""What instructions do, on the stepper and on the fast path alike."""

from pathlib import Path

import pytest

from languages.rcma import BaseRCMa, RCMa
from languages.rcma.vm import RegisterMachine
from nanopass import CompileError, LimitReached, RunSettings
from nanopass.codegen import Physical


@pytest.fixture(params=[None, 1], ids=["stepped", "translated"])
def run(request):
    def run(text, **settings):
        machine = RegisterMachine(RCMa.read(text.replace(";", "\n")), RunSettings(**settings), request.param)
        return machine.outcome(), lambda number: machine.read(Physical(number))

    return run


@pytest.mark.parametrize(
    ("mnemonic", "left", "right", "expected"),
    [
        ("add", 2**64, 1, 2**64 + 1),
        ("sub", 2, 5, -3),
        ("mul", 2**40, 2**40, 2**80),
        *[("div", 7, 2, 3), ("div", -7, 2, -3), ("div", 7, -2, -3), ("div", -7, -2, 3)],
        *[("mod", 7, 3, 1), ("mod", -7, 3, 1), ("mod", 7, -3, -1), ("mod", -7, -3, -1)],
        *[
            ("le", 1, 1, 0),
            ("le", 0, 1, 1),
            ("leq", 1, 1, 1),
            ("gr", 1, 1, 0),
            ("geq", 1, 1, 1),
            ("eq", 1, 2, 0),
        ],
        *[("and", 12, -6, 8), ("or", 12, 10, 14)],
        *[("add.i32", 2**31 - 1, 1, -(2**31)), ("sub.u32", 0, 1, 2**32 - 1), ("mul.i8", 16, 9, -112)],
        *[("div.i32", -(2**31), -1, -(2**31)), ("rem.i32", -7, 3, -1), ("xor.i32", -1, 5, -6)],
        *[("shl.i32", 1, 63, -(2**31)), ("shr.i32", -7, 1, -4), ("shr.u64", 2**63, 62, 2)],
        *[("div.f64", 1.0, -0.0, float("-inf")), ("add.f32", 2.0**24, 1.0, 2.0**24)],
        *[("geq", "+nan", 0.0, 0), ("nle", "+nan", 0.0, 1), ("neq", "+nan", "+nan", 1)],
    ],
)
def test_binary_instructions(run, mnemonic, left, right, expected):
    _, register = run(f"loadc R1 {left}; loadc R2 {right}; {mnemonic} R3 R1 R2; halt")
    assert register(3) == expected


@pytest.mark.parametrize(
    ("mnemonic", "value", "expected"),
    [
        *[("neg", 5, -5), ("not", 0, 1), ("not", -3, 0), ("move", 9, 9)],
        *[("neg.u32", 1, 2**32 - 1), ("com.i32", 0, -1), ("com.u8", 1, 254)],
        *[("conv.i8", 200, -56), ("conv.i32", -2.9, -2), ("conv.f32", 2**24 + 1, 2.0**24)],
    ],
)
def test_unary_instructions(run, mnemonic, value, expected):
    _, register = run(f"loadc R1 {value}; {mnemonic} R2 R1; halt")
    assert register(2) == expected


def test_the_course_factorial():
    text = (Path(__file__).parents[3] / "examples" / "factorial.rcma").read_text()
    assert BaseRCMa.run(BaseRCMa.read(text)).status == 3


def test_the_status_is_r0_modulo_256(run):
    assert run("loadc R0 -1; halt")[0].status == 255


def test_addresses_count_instructions_from_zero(run):
    outcome, register = run("loadc R1 B; jump 3; halt; A:; loadc R2 1; jumpi R2 B; B: halt; loadc R0 9; halt")
    assert (register(1), outcome.status, outcome.steps) == (5, 9, 6)


def test_saveloc_pushes_upwards_and_restoreloc_pops_downwards(run):
    saving = "loadc R1 1; loadc R2 2; saveloc R1 R2; saveloc R5 R4"
    _, register = run(f"{saving}; restoreloc R3 R3; restoreloc R4 R4; halt")
    assert (register(3), register(4)) == (2, 1)


def test_a_call_pushes_the_next_address_above_the_mark(run):
    _, register = run("loadc R1 F; mark; call R1; halt; F: restoreloc R2 R3; halt")
    assert (register(2), register(3)) == (-1, 3)


def test_return_drops_what_the_callee_pushed(run):
    text = """loadc R1 7; saveloc R1 R1; mark; call F; restoreloc R0 R0; halt
              F: loadc R1 8; saveloc R1 R3; return"""
    assert run(text)[0].status == 7


def test_memory_is_little_endian_and_data_is_initialised(run):
    text = """
        load.i64 R1 [_p]; loadc R2 1; load.i8 R3 [R1+R2*2-1]
        enter 16; store.i32 [BP+3] 258; load.u16 R4 [BP+3]
        halt; .data _p 8 8; .pointer _s+1; .const _s 4 1; .ascii "ab\\xff"
    """
    _, register = run(text)
    assert (register(3), register(4)) == (-1, 258)


def test_frames_nest_and_are_aligned(run):
    text = """gettop R1; enter 1 256; loada R2 [BP]; loadc R3 100; alloc R4 R3
              enter 8; leave; gettop R5; leave; gettop R6; halt"""
    _, register = run(text)
    assert register(2) % 256 == 0
    assert register(5) == register(4) == register(2) - 112
    assert register(6) == register(1)


def test_named_words_are_set_and_reported(run):
    outcome, _ = run("load.i32 R1 [@a]; add R1 R1 1; store.i32 [@b] R1; halt", inputs={"a": 41})
    assert outcome.values == {"b": 42}


def test_an_undefined_underscored_label_is_the_library(run):
    assert run("loadc R1 _putchar; loadc R-1 65; mark; call R1; halt")[0].stdout == b"A"
    with pytest.raises(
        CompileError, match=r"2:1: error: no label is called '_putchr'; did you mean '_putchar'"
    ):
        run("mark;call _putchr; halt")


SORTING = """
    mark; call _main; halt
    _main: loadc R-1 _items; loadc R-2 3; loadc R-3 1; loadc R-4 _compare; mark; call _qsort
    loadc R-1 _items; mark; call _puts; return
    _compare: load.u8 R1 [R-1]; load.u8 R2 [R-2]; {} R0 R1 R2; return
    .data _items 4 1; .ascii "{}"
"""


def test_the_library_calls_back(run):
    assert run(SORTING.format("sub", "cab"))[0].stdout == b"abc\n"


def test_a_trap_in_a_callback_shows_who_called_the_library(run):
    trap = run(SORTING.format("div", ""))[0].trap
    assert [name for name, _ in trap.calls] == ["compare", "main"]


@pytest.mark.parametrize(
    ("text", "message", "line"),
    [
        ("mark; mod R1 R1 R2", "division by zero", 2),
        ("load.i32 R1 [R2+8]", "bad address: null pointer plus 8", 1),
        ("jump 99", "jump to an address outside the code", 1),
        ("loadc R1 -9; jumpi R1 0", "jump to an address outside the code", 2),
        ("return", "return without a mark and a call", 1),
        ("mark; restoreloc R1 R2", "restoreloc pops more than the stack holds", 2),
        ("leave", "leave without an enter", 1),
        ("settop R1", "settop of an address that is not in free frame memory", 1),
        ("mark; mark", "the program ran past its last instruction", 2),
        ("start; mark; call R1", "call of a null pointer", 3),
        (f"loadc R1 {10**400}; conv.f64 R1 R1", "this integer is too large to be a float", 2),
    ],
)
def test_traps_are_located(run, text, message, line):
    outcome, _ = run(text)
    assert (outcome.status, outcome.trap.message, outcome.trap.position.line) == (125, message, line)
    assert not outcome.inconclusive


@pytest.mark.parametrize(
    "text",
    ["A: mark; call A", "A: enter 0; jump A", "saveloc R1 R999999999", "loadc R1 3; A: mul R1 R1 R1; jump A"],
)
def test_running_out_of_room_is_a_limit(run, text):
    assert isinstance(run(text, max_memory=1 << 16)[0].trap, LimitReached)


def test_recursion_100000_deep():
    text = """
        loadc R-1 100000; mark; call _sum; eq R0 R0 5000050000; halt
        _sum: move R1 R-1; loadc R0 0; jumpz R1 A
        enter 64; sub R-1 R1 1; saveloc R1 R8; mark; call _sum; restoreloc R1 R8; add R0 R0 R1; leave
        A: return
    """
    assert RCMa.run(RCMa.read(text.replace(";", "\n"))).status == 1


def test_a_trace_shows_each_step_and_its_effect():
    trace = []
    RCMa.run(RCMa.read("loadc R1 6\nmark\ndiv R1 R1 R2"), RunSettings(trace=trace.append))
    assert [" ".join(line.split()) for line in trace] == [
        "0 loadc R1 6 R1 = 6",
        "1 mark SP = 0, FP = -1",
        "2 div R1 R1 R2",
    ]
