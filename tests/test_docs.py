"""Every example in the manual runs, and prints what the manual says.

A page runs from top to bottom in an empty folder that holds a copy of examples/:

- `python` blocks run in one namespace; a `text output` block is what the one before it printed;
- a block tagged `file=NAME` is saved under that name (`append=NAME` adds to it);
- in a `console` block each `$ command` must print the lines below it; `...` matches anything.
"""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
import types
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
RUNNABLE = [
    page for page in PAGES if re.search("^```(python|console)$", page.read_text("utf-8"), re.MULTILINE)
]


def assert_matches(expected, actual, what):
    def tidy(text):
        return "\n".join(line.rstrip() for line in text.strip("\n").split("\n")).strip()

    pieces = [re.escape(piece.strip()) for piece in tidy(expected).split("...")]
    assert re.fullmatch(".*".join(pieces), tidy(actual), re.DOTALL), (
        f"{what}\nprinted:\n{actual}\nnot:\n{expected}"
    )


def run_commands(block):
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = session.partition("\n")
        if re.search(r"\bgcc\b", command) and not shutil.which("gcc"):
            pytest.skip("needs gcc")
        done = subprocess.run(
            command,
            shell=True,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment,
            encoding="utf-8",
            timeout=300,
        )
        assert_matches(expected, done.stdout, f"$ {command}")


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    module = types.ModuleType("manual")
    monkeypatch.setitem(sys.modules, "manual", module)
    printed = io.StringIO()
    for tag, block in BLOCK.findall(page.read_text("utf-8")):
        if saved := re.search(r"(file|append)=(\S+)", tag):
            Path(saved[2]).parent.mkdir(parents=True, exist_ok=True)
            with open(saved[2], "w" if saved[1] == "file" else "a", encoding="utf-8") as file:
                file.write(block)
        elif tag == "python":
            with contextlib.redirect_stdout(printed := io.StringIO()):
                exec(compile(block, page.name, "exec"), vars(module))
        elif tag == "text output":
            assert_matches(block, printed.getvalue(), "the Python before this block")
        elif tag == "console":
            run_commands(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub("`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    targets = [
        target.partition("#")[0] for target in re.findall(r"\]\(([^)\s]+)\)", prose) if "://" not in target
    ]
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
