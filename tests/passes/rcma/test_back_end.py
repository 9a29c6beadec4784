"""Each pass of the R-CMa's back end, before and after."""

import pytest

from languages.quads import Quads
from languages.rcma import RCMa, VirtualRCMa
from nanopass import Options, PassFault, RunSettings, source_text
from passes.pipelines import c_pipeline, quads_pipeline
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


def selected(statements):
    header = "function f(p:i64, n:i64, i, x:f64)"
    tree = Quads.read(f"global a[40] align 4\n{header} {{\n{statements}\nreturn 0\n}}")
    selection = quads_pipeline(Options(optimize=0)).until("select-instructions")
    return lines(VirtualRCMa.show(selection(tree)))[2:-2]


@pytest.mark.parametrize(
    ("statements", "code"),
    [
        ("i = i + 1", "add.i32 %i %i 1"),
        ("i = 3 * i", "mul.i32 %i %i 3"),
        ("i = 3 - i", "loadc %t1 3; sub.i32 %i %t1 %i"),
        ("n:i64 = (i64) i", "move %n %i"),
        ("i = (i32) n", "conv.i32 %i %n"),
        ("i = p[8]", "load.i32 %i [%p+8]"),
        ("u:i64 = n * 4\na[u] = i", "store.i32 [_a+%n*4] %i"),
        ("u:i64 = n << 3\nv:i64 = p + u\nn:i64 = v - 8", "loada %n [%p+%n*8-8]"),
        ("c:i8 = (i8) i\n*p = c", "store.i8 [%p] %i"),
        ("if i == 0 goto L\ni = 1\nL:", "jumpz %i L1; loadc %i 1; L1:"),
        ("ifFalse i < 1 goto L\ni = 1\nL:", "jumpgeq %i 1 L1; loadc %i 1; L1:"),
        ("ifFalse x < 1.0 goto L\ni = 1\nL:", "jumpnle %x 1.0 L1; loadc %i 1; L1:"),
    ],
)
def test_select_instructions(statements, code):
    assert selected(statements) == lines(code)


def test_a_listing_s_free_names_become_words():
    listing = quads_pipeline()(Quads.read("t1 = a * a; t2 = a * b; X = t1 + t2"))
    assert RCMa.run(listing, RunSettings(inputs={"a": 3, "b": 4})).values == {"X": 21}


def test_compiled_code_recurses_100000_deep():
    source = "int f(int n) { return n ? f(n - 1) + 2 : 0; } int main(void) { return f(100000) == 200000; }"
    assert RCMa.run(c_pipeline(optimize=0)(source_text(source))).status == 1


def test_a_trap_names_the_source_lines():
    source = "int f(int n) {\nreturn 1 / n; }\nint main(void) {\nreturn f(0); }"
    trap = RCMa.run(c_pipeline(optimize=0)(source_text(source))).trap
    assert [(name, position.line) for name, position in trap.calls] == [("f", 2), ("main", 4)]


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
