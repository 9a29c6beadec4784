"""Translated blocks must be indistinguishable from the stepper."""

from random import Random

import pytest

from languages.rcma import RCMa
from languages.rcma.vm import RegisterMachine
from nanopass import RunSettings
from tests.support.rcma import wild_listing


def observed(listing, settings, hot):
    machine = RegisterMachine(listing, settings, hot)
    outcome = machine.outcome()
    trap = outcome.trap and (
        type(outcome.trap),
        outcome.trap.message,
        outcome.trap.position,
        outcome.trap.calls,
    )
    registers = {name: cell.cell_contents for name, cell in machine.cells.items()}
    high = machine.memory.stack_high

    def exactly(value):  # 1 is not 1.0, nor 0.0 -0.0
        return hex(value) if isinstance(value, int) else repr(value)

    return {
        "end": (outcome.status, outcome.stdout, outcome.steps, outcome.cost, trap, repr(outcome.values)),
        "registers": {name: exactly(value) for name, value in registers.items() if exactly(value) != "0x0"},
        "stack": [exactly(value) for value in machine.stack[: machine.sp.cell_contents + 1]],
        "memory": machine.memory.read(high - 256, 512),
    }


@pytest.mark.parametrize("batch", range(10))
def test_random_listings_end_in_the_same_state(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        random = Random(seed)
        text = wild_listing(random)
        listing = RCMa.read(text)
        settings = RunSettings(max_steps=random.randint(150, 400), max_memory=1 << 16)
        assert observed(listing, settings, random.choice([1, 2, 5])) == observed(listing, settings, None), (
            text
        )


COUNTDOWN = "loadc R1 300\nloadc R2 1\nA: sub R1 R1 R2\ndiv R3 R2 R1\njump A"


def test_a_hot_loop_leaves_the_stepper():
    class Counting(RegisterMachine):
        stepped = 0

        def execute(self, instruction):
            self.stepped += 1
            super().execute(instruction)

    machine = Counting(RCMa.read(COUNTDOWN), RunSettings())
    outcome = machine.outcome()
    assert (outcome.trap.message, outcome.trap.position.line) == ("division by zero", 4)
    assert outcome.steps == 2 + 3 * 299 + 2
    assert machine.stepped < 150


def test_every_step_limit_is_met_exactly():
    listing = RCMa.read(COUNTDOWN)
    for limit in range(40):
        outcome = RegisterMachine(listing, RunSettings(max_steps=limit), hot=1).outcome()
        assert outcome.inconclusive
        assert outcome.steps == limit


def test_names_never_become_python(monkeypatch):
    from nanopass.vm import machine, translation

    sources = []

    def recording(name, lines, cells, namespace):
        sources.extend(lines)
        return translation.compile_block(name, lines, cells, namespace)

    monkeypatch.setattr(machine, "compile_block", recording)
    text = """
        loadc R1 `print("label")`
        store.i32 [`print("data")`] 7
        load.i32 R0 [`print("data")`]
        store.i32 [@`print("word")`] R0
        jump `print("label")`
        `print("label")`: halt
        .data `print("data")` 4 4
    """
    outcome = RegisterMachine(RCMa.read(text), RunSettings(), hot=1).outcome()
    assert (outcome.status, outcome.values) == (7, {'print("word")': 7})
    assert sources
    assert "print" not in "".join(sources)
