"""What a release printed must open in every later one. Never write these files again: add a folder.

Each is program.c, stopped after the pass in its name. The expected output is gcc's.
"""

from pathlib import Path

import pytest

from passes.pipelines import c_pipeline

FILES = sorted(Path(__file__).parent.glob("[0-9]*/*"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_it_opens_and_runs(path):
    target, place, _ = path.name.split(".")
    rest = c_pipeline(target, complete=True).after(place)
    assert rest.target.run(rest(path.read_text("utf-8"), verify=True)).stdout == b"one -4 4.5 42\n"
