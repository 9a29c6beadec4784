import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from nanopass import CompileError, Pipeline, Source, SourceFile, SourceFiles
from nanopass.cli import main
from nanopass.testing import Failure, Fault, from_choices, fuzz, replay
from tests.support import calculator as calc
from tests.support.calculator import Num, Sub

ROOT = Path(__file__).parents[3]
WRONG, RIGHT = (f"--compiler={calc.__file__}:{name}" for name in ("wrong", "right"))


@pytest.fixture
def nanopass(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as exit:
            main(arguments)
        printed = capsys.readouterr()
        return exit.value.code, printed.out + printed.err

    return run


def test_the_report_counts_changes_and_lists_what_was_never_exercised():
    report = fuzz(calc.right, from_choices(lambda c: Sub(Num(1), Num(c.serial))), examples=4).to_json()
    assert report["passes"] == [
        {"name": "cancel-negations", "changed": 0, "unused_rules": ["cancel_negations", "never"]},
        {"name": "drop-zero", "changed": 4, "unused_rules": []},
        {"name": "remove-negation", "changed": 0, "unused_rules": ["remove_negation"]},
    ]
    assert report["unused_productions"] == {"Sums": ["Neg"]}
    assert (report["version"], report["examples"], report["passed"]) == (1, 4, 4)


def test_failures_are_kept_once_for_each_pass_and_property():
    report = fuzz(Pipeline(calc.drop_left_zero, calc.crash), examples=200)
    assert report.failed > 10
    assert sorted(failure.fault.signature for failure in report.failures) == [
        ("crash", "crash"),
        ("drop-left-zero", "behaviour"),
    ]


def test_a_campaign_by_time_ends():
    assert fuzz(calc.right, examples=None, seconds=0).examples == 1


def test_threads_give_the_same_report():
    with ThreadPoolExecutor(3) as pool:
        assert fuzz(calc.wrong, executor=pool, seed=5).to_json() == fuzz(calc.wrong, seed=5).to_json()


def test_processes_give_the_same_report(nanopass):
    alone, together = [nanopass("fuzz", WRONG, "--format=json", f"--jobs={jobs}") for jobs in (1, 2)]
    assert alone == together and json.loads(alone[1])["failed"] > 0


def test_a_dask_cluster_gives_the_same_report(nanopass):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        protocol="tcp",
        processes=False,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
    ) as cluster:
        spread = nanopass(
            "fuzz", WRONG, "--examples=40", "--format=json", "--scheduler", cluster.scheduler_address
        )
    assert spread == nanopass("fuzz", WRONG, "--examples=40", "--format=json")


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_keeps_the_results(tmp_path, jobs):
    command = [sys.executable, "-c", "import nanopass.cli; nanopass.cli.main()", "fuzz", WRONG]
    with subprocess.Popen(
        [*command, "--time=100", "--format=json", f"--jobs={jobs}"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not list(tmp_path.glob("fuzz-failures/*/failure.json")) and process.poll() is None:
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate()
    report = json.loads(out)
    assert (process.returncode, err) == (130, b"")
    assert report["interrupted"] and report["failures"][0]["pass"] == "drop-left-zero"


def test_the_printed_command_replays_a_saved_failure(nanopass, tmp_path):
    status, printed = nanopass("fuzz", WRONG)
    assert status == 1 and "'drop-left-zero' changed the program's behaviour" in printed
    command = printed.partition("To replay: nanopass ")[2].splitlines()[0].split()
    status, printed = nanopass(*command)
    assert status == 1 and "'drop-left-zero'" in printed
    assert nanopass("fuzz", RIGHT, command[-1])[0] == 0
    nanopass("fuzz", WRONG)
    assert len(list((tmp_path / "fuzz-failures").iterdir())) == 1


def test_the_report_survives_a_folder_that_cannot_be_written(nanopass, tmp_path):
    (tmp_path / "file").touch()
    status, printed = nanopass("fuzz", WRONG, "--save=file/failures")
    assert status == 1 and "cannot save a failure" in printed and "--seed=0 --examples=" in printed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "not a failure"),
        ('{"format": "nanopass-failure", "version": 1, "program": 3}', "not a failure"),
        ('{"format": "nanopass-failure", "version": 2}', "upgrade nanopass"),
    ],
)
def test_a_damaged_record_is_an_error(tmp_path, text, message):
    (tmp_path / "failure.json").write_text(text)
    with pytest.raises(CompileError, match=message):
        replay(calc.right, tmp_path)


def test_saved_files_stay_in_their_folder_and_apart(tmp_path):
    files = [SourceFile(name, name) for name in ("a/x.c", "b/x.c", "../failure.json")]
    place = Failure(SourceFiles(tuple(files)), Source, Fault("a/b:2", "crash", "")).save(tmp_path)
    assert place.parent == tmp_path
    assert sorted(path.name for path in place.iterdir()) == [
        *("1-x.c", "2-x.c", "3-failure.json", "after.ir", "before.ir", "failure.json")
    ]


def test_check_agrees_blames_and_reduces(nanopass, tmp_path):
    (tmp_path / "sum.txt").write_text("(Neg (Sub (Num 9) (Sub (Num 0) (Num 44))))")
    assert nanopass("check", "sum.txt", RIGHT) == (0, "All 4 stages that were run agree.\n")
    status, printed = nanopass("check", "sum.txt", WRONG)
    assert status == 1 and printed.startswith("'drop-left-zero' changed")
    assert nanopass("check", "sum.txt", WRONG, "--reduce", "-o", "small.txt")[0] == 1
    assert (tmp_path / "small.txt").read_text() == "(Sub (Num 0) (Num 1))\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pass=drop-zeros"], "did you mean 'drop-zero'"),
        (["--oracle=gcc"], "has no oracle 'gcc'"),
        (["--without=floats"], "no features to switch"),
        (["--replay=."], "no saved failure"),
        (["--examples=0"], "--examples"),
    ],
)
def test_usage_errors(nanopass, arguments, message):
    status, printed = nanopass("fuzz", RIGHT, *arguments)
    assert status == 2 and message in printed


def test_the_pytest_helper_makes_a_test_for_each_pass(tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "from nanopass import Pipeline\n"
        "from nanopass.testing import pass_tests\n"
        "from tests.support.calculator import *\n"
        "test_passes = pass_tests(wrong, Pipeline(crash, costlier), examples=200)\n"
    )
    command = [sys.executable, "-m", "pytest", "-v", "-p", "no:cacheprovider"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    printed = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True).stdout
    assert "test_passes[drop-left-zero] FAILED" in printed and "test_passes[drop-zero] PASSED" in printed
    assert "test_passes[crash] FAILED" in printed
    assert "To replay: pytest 'test_mine.py::test_passes[drop-left-zero]'" in printed
