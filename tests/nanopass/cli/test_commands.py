import json
import os
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from nanopass import __version__
from nanopass.formats.difference import unified_difference
from tests.support.command import nanopass

FACTORIAL = Path(__file__).parents[3] / "examples" / "factorial.c"
ANSWER = "int main(void) { return 6 * 7; }\n"


def test_version():
    assert nanopass("--version").stdout == f"nanopass {__version__}\n"


@pytest.mark.parametrize(
    "command", ["compile", "run", "passes", "language", "explain", "check", "fuzz", "grammar", "regex"]
)
def test_help_shows_examples(command):
    assert f"  nanopass {command} " in nanopass(command, "--help").stdout.partition("\n")[2]


def test_run_passes_on_arguments_streams_and_status():
    source = (
        '#include <stdio.h>\nint main(int n, char **v) { fputs(v[2], stderr); printf("%s", v[1]); return n; }'
    )
    done = nanopass("run", "-", "--stats", "--", "one", "--two", input=source)
    message, stats = done.stderr.splitlines()
    assert (done.returncode, done.stdout, message) == (3, "one", "--two")
    assert json.loads(stats)["steps"] > 0


@pytest.mark.parametrize("target", ["rcma", "two-address"])
def test_the_fixed_names_come_in_order(target):
    fixed = "scan parse resolve typecheck lower-to-quads build-dags "
    fixed += "select-instructions allocate-registers peephole emit"
    rows = json.loads(nanopass("passes", "--target", target, "--format", "json").stdout)
    names = [row["name"] for row in rows]
    assert [name for name in dict.fromkeys(names) if name in fixed.split()] == fixed.split()
    assert all(row["summary"] for row in rows)
    spelled_out = nanopass("compile", FACTORIAL, "--target", target, "--passes", ",".join(names))
    assert spelled_out.stdout == nanopass("compile", FACTORIAL, "--target", target).stdout != ""


@pytest.mark.parametrize("place", ["scan", "typecheck", "optimize", "emit"])
@pytest.mark.parametrize("format", ["text", "json"])
def test_restarting_gives_the_same_bytes_under_another_hash_seed(place, format):
    stopped = nanopass("compile", FACTORIAL, f"--stop-after={place}", "--format", format, PYTHONHASHSEED="1")
    resumed = nanopass("compile", "-", f"--start-after={place}", input=stopped.stdout, PYTHONHASHSEED="2")
    assert resumed.stdout == nanopass("compile", FACTORIAL, PYTHONHASHSEED="3").stdout != ""


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("compile - --stop-after=lower-to-quad", "did you mean 'lower-to-quads'"),
        ("compile - --disable=lower-for", "knows nothing of For"),
        ("compile - --passes=scan,typecheck", "after 'scan', 'typecheck' takes"),
        ("compile - --passes=typecheck", "use --start-after"),
        ("compile - --start-after=emit --stop-after=parse", "comes before"),
        ("compile - --format=triples", "not triples"),
        ("compile - --target=two-adress", "did you mean 'two-address'"),
        ("compile - --target=two-address --registers=1", "at least 2"),
        ("compile - --compiler=missing.py:x", "there is no file missing.py"),
        ("compile - --passes=,", "names no pass"),
        ("compile x.twoaddr --target=rcma", "cannot be translated"),
        ("compile - --compiler=tests.support.toy:fold_sums -O0", "is a fixed pipeline"),
        ("compile - --compiler=tests.support.toy:chain", "'chain', called with the options"),
        ("run - --stop-after=parse", "has no interpreter"),
        ("language Quad", "did you mean 'Quads'"),
        ("complie", "did you mean 'compile'"),
    ],
)
def test_usage_errors(arguments, message):
    done = nanopass(*arguments.split(), input=ANSWER, PYTHONPATH=str(FACTORIAL.parents[1]))
    assert done.returncode == 2 and message in done.stderr


def test_an_error_shows_its_line_and_leaves_the_output_alone(tmp_path):
    (output := tmp_path / "out").write_text("precious")
    done = nanopass("compile", "-", "-o", output, input="int main(void) {\n\treturn nowhere;\n}")
    assert done.returncode == 1 and done.stderr.startswith("<stdin>:2:9: error: ")
    assert done.stderr.endswith("\n  \treturn nowhere;\n  \t       ^\n")
    assert output.read_text() == "precious" and os.listdir(tmp_path) == ["out"]


@pytest.mark.parametrize("closing", ["<&-", ">&-", "2>&-"])
def test_closed_streams_are_like_the_null_device(closing, tmp_path):
    (source := tmp_path / "a.c").write_text(ANSWER)
    script = f'"$0" -m nanopass run --stats "$1" {closing}'
    assert subprocess.run(["sh", "-c", script, sys.executable, source], capture_output=True).returncode == 42


def test_our_own_output_is_not_mistaken_for_source(tmp_path):
    nanopass("compile", FACTORIAL, "-o", listing := tmp_path / "a.s")
    assert "a listing must end in .quads or .rcma" in nanopass("run", listing).stderr
    stored = nanopass("compile", FACTORIAL, "--format=json").stdout
    assert "--start-after" in nanopass("run", "-", input=stored).stderr


def test_check_reports_a_missing_function_as_the_users_error(tmp_path):
    (listing := tmp_path / "a.quads").write_text("param 1\ncall p, 1\n")
    done = nanopass("check", listing)
    assert done.returncode == 1 and done.stderr.startswith(f"{listing}:2:1: error: 'p' is not defined")


def test_check_says_that_the_program_may_be_at_fault(tmp_path):
    overrun = "int main(void) { int a[3] = {1, 2, 3}, s = 0, i = 0; while (i <= 3) s += a[i++]; return s; }"
    (source := tmp_path / "a.c").write_text(overrun)
    done = nanopass("check", source)
    assert done.returncode == 1 and "Undefined behaviour" in done.stdout and "gcc-strict" in done.stdout


def test_the_input_is_never_overwritten(tmp_path):
    (source := tmp_path / "a.c").write_text(ANSWER)
    assert nanopass("compile", source, "-o", source).returncode == 2
    assert source.read_text() == ANSWER


def test_output_goes_straight_into_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    received = []
    reader = threading.Thread(target=lambda: received.append(pipe.read_text()), daemon=True)
    reader.start()
    nanopass("compile", "-", "-o", pipe, input=ANSWER)
    reader.join(10)
    assert received == [nanopass("compile", "-", input=ANSWER).stdout] and pipe.is_fifo()


def test_a_trap_names_its_line_and_callers():
    source = "int f(int n) {\n  return 1 / n;\n}\nint main(void) {\n  return f(0);\n}"
    done = nanopass("run", "-", "-O0", input=source)
    assert done.returncode == 125
    assert re.search(r"<stdin>:2:\d+: error: division by zero.*in main at <stdin>:5", done.stderr, re.DOTALL)


def test_inspection_goes_to_standard_error():
    done = nanopass("compile", FACTORIAL, "--print-after=lower-for", "--time-passes", "--verify")
    assert done.stdout == nanopass("compile", FACTORIAL).stdout
    assert "=== after lower-for (ForFreeC) ===" in done.stderr and re.search(r"\ntotal +\d", done.stderr)


def test_a_faulty_pass_is_named_and_its_input_saved(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from languages.quads import Quads, Return\n"
        "from nanopass import define_pass\n"
        "from passes.pipelines import c_pipeline\n"
        "@define_pass(Quads)\n"
        "def careless(node: Return):\n"
        "    return node.valeu\n"
        "pipeline = c_pipeline().insert_after('lower-to-quads', careless)\n"
    )
    done = nanopass(
        "compile", "-", "--compiler=mine.py:pipeline", input=ANSWER, cwd=tmp_path, TMPDIR=str(tmp_path)
    )
    assert done.returncode == 70 and "'careless' is faulty" in done.stderr and "mine.py:6:" in done.stderr
    saved = re.search(r"saved in (.*)", done.stderr)[1]
    assert nanopass("run", saved, "--start-after=lower-to-quads").returncode == 42


def test_a_compiler_may_have_its_own_passes_and_languages_modules(tmp_path):
    (tmp_path / "languages.py").write_text("from languages.quads import Const, Quads\n")
    (tmp_path / "passes.py").write_text(
        "import languages\n"
        "from nanopass import define_pass\n"
        "@define_pass(languages.Quads)\n"
        "def bump(node: languages.Const):\n"
        "    return node.replace(value=node.value + 1)\n"
    )
    (tmp_path / "my-compiler.py").write_text(
        "from passes import bump\n"
        "from passes.pipelines import c_pipeline\n"
        "pipeline = c_pipeline().insert_after('lower-to-quads', bump)\n"
    )
    done = nanopass("run", "-", "--compiler=my-compiler.py:pipeline", input=ANSWER, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (7 * 8, "")


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("step", [3, 7, 50])
def test_differences_apply_as_patches(tmp_path, step):
    before = [f"line {index % 40}\n" if index % 90 else f"unique {index}\n" for index in range(600)]
    after = [line if index % step else "new\n" * (index % 3) for index, line in enumerate(before)]
    (tmp_path / "f").write_text("".join(before))
    patch = unified_difference("".join(before), "".join(after), "a/f", "b/f")
    subprocess.run(["git", "apply"], input=patch, text=True, cwd=tmp_path, check=True)
    assert (tmp_path / "f").read_text() == "".join(after)
