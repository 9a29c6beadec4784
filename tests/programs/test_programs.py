"""Corners of C11, through the whole compiler, with gcc as the judge."""

import subprocess
from functools import cache
from pathlib import Path

import pytest

from languages.c.oracle import run_gcc
from nanopass import CompileError, source_files, source_text
from passes.pipelines import c_pipeline
from tests.support.running import needs_gcc

HERE = Path(__file__).parent
VALID = sorted(HERE.glob("*.c"))
INVALID = [
    f"void test(void) {line}" if line.startswith("{") else line
    for line in (HERE / "invalid.txt").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
]
PIPELINES = {
    "typecheck": lambda: c_pipeline(complete=True).until("typecheck"),
    "lower-to-quads": lambda: c_pipeline(complete=True).until("lower-to-quads"),
    "rcma-O2": lambda: c_pipeline(complete=True),
    "two-address-O0": lambda: c_pipeline("two-address", optimize=0, complete=True),
}


@cache
def with_gcc(path):
    return run_gcc(source_files(path))


@cache
def front_end():
    return c_pipeline().until("front")


@needs_gcc
@pytest.mark.parametrize("stage", PIPELINES)
@pytest.mark.parametrize("path", VALID, ids=lambda path: path.stem)
def test_a_valid_program_behaves_as_with_gcc(path, stage):
    pipeline, expected = PIPELINES[stage](), with_gcc(path)
    outcome = pipeline.target.run(pipeline(source_files(path)))
    assert (outcome.trap, expected.trap) == (None, None)
    assert outcome.stdout.decode().splitlines() == expected.stdout.decode().splitlines()
    assert outcome.status == expected.status


@pytest.mark.parametrize("text", INVALID)
def test_an_invalid_program_gets_one_located_error(text):
    with pytest.raises(CompileError) as failure:
        front_end()(source_text(text))
    errors = [diagnostic for diagnostic in failure.value.diagnostics if diagnostic.severity == "error"]
    assert [error.position.line for error in errors] == [1], errors


@needs_gcc
def test_gcc_refuses_each_invalid_program(tmp_path):
    names = [f"{number}.c" for number in range(len(INVALID))]
    for name, text in zip(names, INVALID, strict=True):
        (tmp_path / name).write_text(f"{text}\n")
    command = ["gcc", "-std=gnu11", "-S", "-w", *names]
    messages = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr.splitlines()
    refused = {message.partition(":")[0] for message in messages if "error" in message}
    assert [text for name, text in zip(names, INVALID, strict=True) if name not in refused] == []
