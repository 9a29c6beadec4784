"""Each pass of the R-CMa's back end, before and after."""

import pytest

from languages.rcma import VirtualRCMa
from nanopass import PassFault
from passes.rcma import allocate_registers as allocation
from passes.rcma.emit import emit
from passes.rcma.lay_out_frames import lay_out_frames
from passes.rcma.pass_arguments import pass_arguments
from passes.rcma.save_live_registers import save_live_registers
from passes.rcma.select_instructions.rules import RULES
from tests.support.rcma import lines


def after(the_pass, text):
    before = the_pass.source.read("\n".join(lines(f".function _f; {text}")))
    return lines(the_pass.target.show(the_pass.apply(before, verify=True).tree))


def function(text):
    return lines(f".function _f; {text}")


def test_the_rules_cover_every_operation():
    assert RULES.uncovered("reg", "stmt") == []


def test_pass_arguments():
    assert after(pass_arguments, "receive %n; invoke _f %n 2 -> %r; invoke %r; result %r") == function(
        """move %n R-1; move R-1 %n; loadc R-2 2; safecall _f 2; move %r R0; safecall %r 0
           move R0 %r; result R0"""
    )


FACTORIAL = """move %n R-1; sub.i32 %t %n 1; move R-1 %t; safecall _f 1; move %r R0
               mul.i32 %p %n %r; move R0 %p; result R0"""


def test_only_what_lives_across_a_call_gets_a_local_register():
    assert after(allocation.allocate_registers, FACTORIAL) == function(
        "move R1 R-1; sub.i32 R-1 R1 1; safecall _f 1; mul.i32 R0 R1 R0; result R0"
    )


def test_the_checker_catches_a_value_that_a_call_destroys(monkeypatch):
    wrong = "move R-2 R-1; sub.i32 R-1 R-2 1; safecall _f 1; mul.i32 R0 R-2 R0; result R0"
    body = VirtualRCMa.syntax.read("\n".join(function(wrong)), "f").functions[0].body
    monkeypatch.setattr(allocation, "colour_registers", lambda code, machine: body)
    with pytest.raises(PassFault, match="destroys n"):
        after(allocation.allocate_registers, FACTORIAL)


def test_save_live_registers():
    assert after(save_live_registers, "safecall _g 0; add.i32 R-1 R2 R3; safecall _g 1; result") == function(
        "saveloc R2 R3; mark; call _g; restoreloc R2 R3; add.i32 R-1 R2 R3; mark; call _g; result"
    )


def test_lay_out_frames():
    text = ".slot c 1 1; .slot n 4 4; store.i32 [&n] R-1; load.i8 R0 [&c+R1]; result R0"
    assert after(lay_out_frames, text) == function(
        "enter 16 16; store.i32 [BP] R-1; load.i8 R0 [BP+R1+4]; leave; return"
    )
    assert after(lay_out_frames, "result") == function("return")


def test_emit():
    assert after(emit, "table R0 L1 L1; L1: return") == lines(
        "start; mark; call _main; halt; _f: jumpi R0 table1; table1: jump L1; jump L1; L1: return"
    )
