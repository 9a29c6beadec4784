"""The example and benchmark programs print what they print under gcc."""

import subprocess
from pathlib import Path

import pytest

from languages.rcma import RCMa
from nanopass import source_files
from passes.pipelines import c_pipeline
from tests.support.running import needs_gcc

ROOT = Path(__file__).parents[3]
PROGRAMS = sorted([*ROOT.glob("examples/*.c"), *ROOT.glob("tools/programs/*.c")])


@needs_gcc
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_output_is_gcc_s(path, tmp_path):
    subprocess.run(
        ["gcc", "-fwrapv", "-ffp-contract=off", path, "-o", tmp_path / "native", "-lm"], check=True
    )
    expected = subprocess.run([tmp_path / "native"], check=True, capture_output=True).stdout
    for level in 0, 2:
        listing = c_pipeline(optimize=level, complete=True)(source_files(str(path)))
        outcome = RCMa.run(RCMa.read(RCMa.show(listing)))
        assert (outcome.status, outcome.stdout) == (0, expected)
