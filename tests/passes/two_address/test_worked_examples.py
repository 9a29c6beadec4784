"""The textbook's code-generation examples, from `.quads` files through the real command line."""

import json

import pytest

from tests.support.command import nanopass
from tests.support.two_address import lines

DIFFERENCES = "t = a - b; u = a - c; v = t + u; d = v + u; output d"
IN_ORDER = "t1 = a + b; t2 = c + d; t3 = e - t2; X = t1 - t3"
REORDERED = "t2 = c + d; t3 = e - t2; t1 = a + b; X = t1 - t3"
GETREG = ("--target=two-address", "--allocator=getreg")


@pytest.fixture
def command(tmp_path):
    def run(name, text, *options, file="listing.quads"):
        (tmp_path / file).write_text("\n".join(lines(text)))
        done = nanopass(name, file, *options, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done

    return run


def test_getreg_on_three_differences_costs_twelve(command):
    compiled = command("compile", DIFFERENCES, *GETREG, "-O0", "--descriptors")
    assert lines(compiled.stdout) == lines(
        "MOV a, R0; SUB b, R0; MOV a, R1; SUB c, R1; ADD R1, R0; ADD R1, R0; MOV R0, d"
    )
    assert "R0 holds t; R1 holds u" in compiled.stderr
    ran = command("run", compiled.stdout, "--set=a=9", "--set=b=2", "--set=c=4", "--stats", file="d.twoaddr")
    assert "d = 17" in ran.stdout.splitlines()
    assert json.loads(ran.stderr.splitlines()[-1])["cost"] == 12


def test_two_registers_take_ten_instructions_and_a_spill_in_the_order_given(command):
    assert lines(command("compile", IN_ORDER, *GETREG, "--registers=2", "-O0").stdout) == lines(
        """.registers 2; MOV a, R0; ADD b, R0; MOV c, R1; ADD d, R1; MOV R0, -8(SP)
        MOV e, R0; SUB R1, R0; MOV -8(SP), R1; SUB R0, R1; MOV R1, X"""
    )


@pytest.mark.parametrize(
    ("text", "level"), [(IN_ORDER, "-O1"), (REORDERED, "-O0")], ids=["by the DAG", "by hand"]
)
def test_and_eight_without_a_spill_once_reordered(command, text, level):
    assert lines(command("compile", text, *GETREG, "--registers=2", level).stdout) == lines(
        """.registers 2; MOV c, R0; ADD d, R0; MOV e, R1; SUB R0, R1
        MOV a, R0; ADD b, R0; SUB R1, R0; MOV R0, X"""
    )


@pytest.mark.parametrize("level", ["-O0", "-O2"])
def test_adding_one_is_inc(command, level):
    assert lines(command("compile", "a = a + 1", "--target=two-address", level).stdout) == ["INC a"]


def test_a_load_of_what_was_just_stored_goes(command):
    text = "global a[4]; global b[4]; t1 = x * y; a = t1; t2 = a; t3 = t2 * y; output t3"
    options = *GETREG, "-O0"
    framed = command("compile", text, *options, "--stop-after=lay-out-frames").stdout
    improved = command("compile", framed, *GETREG, "--start-after=lay-out-frames", file="framed.txt").stdout
    assert "MOV R0, a; MOV a, R0; MUL y, R0" in "; ".join(lines(framed))
    assert "MOV R0, a; MUL y, R0" in "; ".join(lines(improved))
