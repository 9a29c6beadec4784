"""Each rule has an example, and keeps the meaning of random windows on random machine states."""

from random import Random

import pytest

from languages.rcma import FramedRCMa, RCMa
from languages.rcma import nodes as r
from languages.rcma.vm import RegisterMachine
from languages.runtime.arithmetic import coerce
from nanopass import RunSettings
from nanopass.codegen import Physical
from passes.rcma.peephole import RULES, peephole
from tests.support.rcma import EDGES, INTEGER_TYPES, TESTS, lines

# For each rule: an example, what it becomes, and the shape of random code in which the rule may apply.
CASES = {
    "move-to-itself": ("move R1 R1", "", "move {reg} {reg}"),
    "move-back": ("move R1 R2; move R2 R1", "move R1 R2", "move {reg} {reg}; move {reg} {reg}"),
    "load-after-store": (
        "store.i32 [BP] R1; load.i32 R2 [BP]",
        "store.i32 [BP] R1; move R2 R1",
        "store.{type} {place} {stored}; load.{type} {reg} {place}",
    ),
    "store-after-load": (
        "load.i32 R1 [R2]; store.i32 [R2] R1",
        "load.i32 R1 [R2]",
        "load.{type} {any} {place}; store.{type} {place} {any}",
    ),
    "overwritten-store": (
        "store.i8 [BP] 1; store.i8 [BP] R2",
        "store.i8 [BP] R2",
        "store.{type} {place} {operand}; store.{type} {place} {operand}",
    ),
    "identity": ("mul.i32 R1 R2 1", "move R1 R2", "{operator}.{type} {reg} {reg} {small}"),
    "shift-for-product": ("mul.i32 R1 R2 8", "shl.i32 R1 R2 3", "mul.{type} {reg} {reg} {constant}"),
    "jump-to-next-line": ("jumpz R1 A; A:", "A:", "{jump}; A: {work}; B: {work}; C:"),
    "branch-over-jump": (
        "jumple R1 R2 A; jump B; A: mark; B:",
        "jumpnle R1 R2 B; A: mark; B:",
        "{jump}; {jump}; A: {work}; B: {work}; C:",
    ),
    "jump-to-jump": (
        "jumpz R1 A; mark; A: jump B; mark; B:",
        "jumpz R1 B; mark; A: jump B; mark; B:",
        "{jump}; {work}; A: jump C; {work}; B: {work}; C:",
    ),
    "jump-to-return": ("jump A; mark; A:", "return; mark; A:", "{jump}; {work}; A: {work}; B: return; C:"),
    "unreachable": ("jump A; mark; mark; A:", "jump A; A:", "{jump}; {work}; A: {work}; B: {work}; C:"),
    "unused-label": ("A: jump B; B:", "jump B; B:", "{jump}; A: {work}; B: {work}; C:"),
}


def code(text):
    return RCMa.read("\n".join([*lines(text), "return"])).code


def test_every_rule_has_a_case():
    assert list(CASES) == RULES.names


@pytest.mark.parametrize("name", CASES)
def test_example(name):
    before, after, _ = CASES[name]
    assert RULES.only(name).rewrite(code(before)) == code(after)


class Filler(dict):
    """Fills a shape in. As in compiled code, numbers are within the range of their type."""

    def __init__(self, random):
        self.pick = random.choice
        self.type = self.pick([*INTEGER_TYPES, "i64", "f32", "f64", "f64"])

    def value(self, type=None):
        odd = [-0.0, 0.5, float("nan"), float("inf")] if self.type[0] == "f" else []
        return coerce(self.pick([*EDGES, *[-edge for edge in EDGES], *odd * 4]), type or self.type)

    def __missing__(self, hole):
        pick, is_float = self.pick, self.type[0] == "f"
        if hole == "constant":
            return f"{self.value():+}"
        choices = {
            "type": [self.type],
            "reg": ["R1", "R2"],
            "any": ["R1", "R3"] if self.type == "i64" else ["R1", "R2"],
            "operand": ["{reg}", "{constant}"],
            "stored": ["{operand}", "R4" if self.type[1:] in ("8", "16") else "{reg}"],
            "small": [f"{coerce(n, self.type):+}" for n in (0, 1, -1)],
            "place": ["[R3]", "[R3]", "[R3+1]", "[BP]", "[BP+8]"],
            "operator": ["add", "sub", "mul", "mul", "div"]
            + ["rem", "and", "or", "xor", "shl", "shr"] * (not is_float),
            "jump": [
                f"{jump} {pick('ABC')}"
                for jump in ("jump", "jumpz {reg}", f"jump{pick(TESTS)} {{reg}} {{operand}}")
            ],
            "work": [f"add.i32 R0 R0 {pick(range(1, 99))}"],
        }
        return pick(choices[hole]).format_map(self)


def final_state(body, values):
    setup = "enter 64; loada R3 [BP+32]; store.i64 [BP] -12345; store.i64 [BP+8] 99"
    start = [*code(setup)[:-1], *[r.LoadConstant(Physical(n), value) for n, value in values.items()]]
    start += code("loada R5 [BP]; store.i64 [R3] R5; mark; call F; halt; F:")[:-1]
    machine = RegisterMachine(r.Listing((*start, *body)), RunSettings(max_memory=4096), hot=None)
    outcome = machine.outcome()
    registers = [repr(machine.read(Physical(n))) for n in range(5)]
    return outcome.trap, registers, machine.memory.read(machine.bp.cell_contents, 64)


@pytest.mark.parametrize("name", CASES)
def test_random_states(name):
    random, rule, shape = Random(name), RULES.only(name), CASES[name][2]
    applied = 0
    for _ in range(3000):
        filler = Filler(random)
        before = code(shape.format_map(filler))
        after = rule.rewrite(before)
        values = {
            1: filler.value(),
            2: filler.value(),
            4: filler.value("i32") if filler.type[0] != "f" else 0,
        }
        trap, *state = final_state(before, values) if after is not before else (True,)
        if not trap:
            assert final_state(after, values) == (None, *state), (before, values)
            applied += 1
        if applied == 60:
            break
    assert applied == 60


@pytest.mark.parametrize(
    "text",
    [
        "store.i32 [BP] R1; load.i32.volatile R2 [BP]",
        "load.i32 R1 [BP]; store.i32.volatile [BP] R1",
        "store.i32.volatile [BP] R1; store.i32 [BP] R2",
        "store.i32 [BP] R1; A: load.i32 R2 [BP]; jumpz R2 A",
        "div.i32 R1 R1 4",
        "mul.f64 R1 R1 0.0; add.f64 R1 R1 0.0",
    ],
)
def test_what_must_stay(text):
    assert RULES.rewrite(code(text)) == code(text)


def test_the_pass_runs_to_a_fixed_point():
    before = ".function _f; jumpz R1 A; jump B; A: add.i32 R1 R1 0; jump C; mark; C: neg.i32 R0 R0; B: return"
    after = peephole(FramedRCMa.read("\n".join(lines(before))))
    assert lines(FramedRCMa.show(after)) == lines(".function _f; jumpneq R1 0 B; neg.i32 R0 R0; B: return")
