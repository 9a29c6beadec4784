"""Translated blocks against the stepper, which defines the machine."""

from random import Random

import pytest

from languages.two_address import TwoAddress
from languages.two_address import nodes as n
from languages.two_address.vm import AbstractProcessor, Processor
from nanopass import RunSettings, source_text
from passes.pipelines import c_pipeline
from tests.support import two_address as support

LABELS = ["A", "B", "C"]
KINDS = [
    *[n.Move, n.Arithmetic, n.Arithmetic, n.Modify, n.Convert, n.Compare, n.Set, n.JumpIf] * 4,
    *[n.LoadAddress, n.Push, n.Push, n.Pop, n.Jump, n.Case, n.Call, n.Return],
]


def random_listing(random):
    body = [
        support.instruction(random, random.choice(KINDS), random.choice(support.TYPES), LABELS)
        for _ in range(14)
    ]
    for label in LABELS:
        body.insert(random.randrange(len(body)), n.Label(label))
    hosted = [n.Label("main")] if random.random() < 0.5 else []
    return support.listing([*hosted, *support.random_state(random, "i64"), *body, n.Jump("A")])


def summary(outcome):
    trap = outcome.trap and (
        type(outcome.trap),
        outcome.trap.message,
        outcome.trap.position,
        outcome.trap.calls,
    )
    return outcome.status, outcome.stdout, trap, outcome.steps, outcome.cost


@pytest.mark.parametrize("seed", range(4))
def test_random_listings_end_in_the_same_state_with_the_same_traps_and_counts(seed):
    random, endings = Random(seed), set()
    for _ in range(60):
        text = TwoAddress.show(random_listing(random))
        listing, settings = TwoAddress.read(text), RunSettings(max_steps=random.randrange(200, 400))
        stepped, translated = [Processor(listing, settings, hot) for hot in (None, random.choice([1, 2]))]
        expected = stepped.outcome()
        assert summary(translated.outcome()) == summary(expected), text
        assert support.final_state(translated) == support.final_state(stepped), text
        endings.add(expected.trap and expected.trap.message.split()[0])
    assert {"the", "bad", "division"} <= endings


def test_random_listings_read_back():
    random = Random(0)
    for _ in range(100):
        listing = random_listing(random)
        assert TwoAddress.read(TwoAddress.show(listing)) == listing


PROGRAM = """
#include <stdio.h>
#include <stdlib.h>
int order(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int main(void) {
    int numbers[12];
    for (int i = 0; i < 12; i++) numbers[i] = fib(i % 9) * 7 % 11;
    qsort(numbers, 12, sizeof(int), order);
    for (int i = 11; ; i--) printf("%d ", 100 / numbers[i]);
}
"""


@pytest.mark.parametrize(
    ("stage", "machine"),
    [
        ("select-instructions", AbstractProcessor),
        ("allocate-registers", AbstractProcessor),
        ("emit", Processor),
    ],
)
def test_a_program_with_recursion_callbacks_and_a_trap(stage, machine):
    code = c_pipeline("two-address", registers=2).until(stage)(source_text(PROGRAM))
    stepped = machine(code, RunSettings(), None).outcome()
    assert (stepped.stdout, stepped.trap.message) == (b"10 14 14 14 14 25 33 33 50 100 ", "division by zero")
    assert summary(machine(code, RunSettings(), 1).outcome()) == summary(stepped)
