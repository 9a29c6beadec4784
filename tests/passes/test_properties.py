"""Every property of every pass of every C pipeline, on generated programs. A new pass is covered at once."""

import os
import subprocess
import sys

import pytest

from languages.c.generator import c_programs
from languages.quads.generator import quad_lists
from nanopass import Options
from nanopass.testing import assert_agree, assert_any_order, assert_correct, example, pass_tests
from passes.pipelines import c_pipeline, quads_pipeline
from tests.support.running import needs_gcc

RCMA = c_pipeline("rcma")
TWO_ADDRESS = c_pipeline("two-address")
GETREG = c_pipeline("two-address", optimize=1, allocator="getreg", registers=3)
TEXTBOOK = c_pipeline(scheme="textbook")

test_on_c_programs = pass_tests(
    RCMA,
    TWO_ADDRESS,
    GETREG,
    c_pipeline("two-address", registers=2),
    c_pipeline("rcma", optimize=0),
    TEXTBOOK,
    examples=8,
)

test_on_flow_graphs = pass_tests(
    quads_pipeline(),
    quads_pipeline(Options(target="two-address", registers=3)),
    quads_pipeline(Options(target="two-address", optimize=1, allocator="getreg", registers=2)),
    programs=quad_lists(),
    examples=8,
)


@needs_gcc
def test_the_reference_interpreter_agrees_with_gcc():
    report = assert_correct(RCMA, only="typecheck", oracle="gcc", examples=40, seed=1)
    assert (report.passed, report.trapped) == (40, 0)


def test_every_pass_that_rewrites_is_seen_to_fire():
    """If a new pass fails this, teach a generator to write what it looks for."""
    listings = quads_pipeline(Options(target="two-address"))
    sources = [(each, each.source.generator()) for each in (listings, TEXTBOOK, RCMA, GETREG, TWO_ADDRESS)]
    idle = {step.name for pipeline, _ in sources for step in pipeline}
    idle -= {name for name in idle if name.startswith(("check-", "restrict-"))}  # they only report errors
    for number in range(400):
        for pipeline, programs in sources:
            if waiting := [label for label in pipeline.labels if label in idle]:
                stages = pipeline.until(waiting[-1]).stages(example(programs, 0, number))
                idle -= {stage.step.name for stage in stages if stage.changed}
    assert idle == set()


def test_the_targets_agree():
    assert assert_agree(c_pipeline("rcma", optimize=1), TWO_ADDRESS, examples=8, seed=2).passed == 8


def test_the_optimiser_passes_may_run_in_any_order():
    optimiser = RCMA.until("optimize")
    names = [step.name for step in optimiser.after("lower")]
    assert assert_any_order(optimiser, only=names, examples=15, seed=3).passed == 15


@pytest.mark.parametrize("pipeline", [RCMA, GETREG, TEXTBOOK], ids=["rcma", "getreg", "textbook"])
def test_starting_again_from_the_text_of_any_stage_gives_the_same_bytes(pipeline):
    program = min((example(pipeline.source.generator(), 4, n) for n in range(3)), key=pipeline.source.size)
    final = pipeline.target.show(pipeline(program))
    for stage in pipeline.stages(program):
        if stage.changed:
            assert pipeline.target.show(pipeline.after(stage.label)(stage.language.show(stage.tree))) == final


def test_the_hash_seed_changes_neither_the_programs_nor_their_code():
    script = (
        "from languages.c.generator import c_programs\n"
        "from nanopass.testing import example\n"
        "from passes.pipelines import c_pipeline\n"
        "for number, target in enumerate(['rcma', 'two-address'] * 3):\n"
        "    pipeline = c_pipeline(target)\n"
        "    print(pipeline.target.show(pipeline(example(c_programs(), 5, number))))\n"
    )
    here = "".join(
        f"{pipeline.target.show(pipeline(example(c_programs(), 5, number)))}\n"
        for number, pipeline in enumerate([RCMA, TWO_ADDRESS] * 3)
    )
    for seed in "1", "2":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        assert subprocess.check_output([sys.executable, "-c", script], env=environment, text=True) == here
