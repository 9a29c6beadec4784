"""A program reaches no real file but those in the folder that it was granted."""

import os

import pytest

from tests.support.running import run_c

PROGRAM = """
#include <stdio.h>
int main(int argc, char **argv) {
    FILE *file;
    switch (*argv[0]) {
    case 'd': return !remove(argv[1]);
    case 'm': return !rename(argv[1], argv[2]);
    default: return (file = fopen(argv[1], argv[0])) && (fputs("written", file), 1);
    }
}
"""


@pytest.fixture
def granted(tmp_path):
    folder = tmp_path / "granted"
    (folder / "inner").mkdir(parents=True)
    (tmp_path / "granted-too").mkdir()
    (tmp_path / "outside").write_text("outside")
    (folder / "inside").write_text("inside")
    links = {"out": "../outside", "up": "..", "dangling": "../new", "loop": "loop", "in": "inner/../inside"}
    for name, target in links.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe")
    return folder


def succeeds(folder, *arguments):
    outcome = run_c(PROGRAM, arguments=arguments, directory=folder and str(folder))
    assert outcome.trap is None
    return outcome.status == 1


def outside(granted):
    entries = [*granted.parent.iterdir(), *(granted.parent / "granted-too").iterdir()]
    return {entry.name: entry.is_file() and entry.read_text() for entry in entries}


@pytest.mark.parametrize(
    "path",
    ["../outside", "{}/../outside", "inner/../../new", "../granted-too/new", "out", "up/outside", "dangling",
     "loop", "loop/../up/outside", "missing/../out", "../granted-too/../granted/inside", "pipe", "inner", ""],
)  # fmt: skip
def test_no_path_opens_anything_but_a_file_inside(granted, path):
    before = outside(granted)
    assert not succeeds(granted, "r", path.format(granted))
    assert not succeeds(granted, "w", path.format(granted))
    assert outside(granted) == before


@pytest.mark.parametrize(
    "path", ["../outside", "up/outside", "loop/../up/outside", ".", "..", "../granted", "up/"]
)
def test_nothing_outside_is_removed_or_renamed(granted, path):
    before = outside(granted)
    succeeds(granted, "m", "inside", path)
    succeeds(granted, "m", path, "taken")
    succeeds(granted, "d", path)
    assert outside(granted) == before


def test_files_inside_are_real(granted):
    assert succeeds(granted, "w", "inner/é.txt")
    assert succeeds(granted, "a", "in")
    assert succeeds(granted, "r", "inner/../inside")
    assert succeeds(granted, "r", str(granted / "inside"))
    assert succeeds(granted, "d", "out")
    assert (granted / "inner/é.txt").read_text() == "written"
    assert (granted / "inside").read_text() == "insidewritten"
    assert (granted.parent / "outside").exists()


def test_without_a_folder_files_are_in_memory(granted, monkeypatch):
    monkeypatch.chdir(granted)
    assert not succeeds(None, "r", "inside")
    assert succeeds(None, "w", str(granted / "inside"))
    assert (granted / "inside").read_text() == "inside"
