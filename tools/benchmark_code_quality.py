"""Instructions executed by two-address -O2 code, against gcc's: `python -m tools.benchmark_code_quality`.

gcc's are counted by callgrind, from the start of `main` and in the program's own code only. That leaves
out process start-up and the C library, of which a call is one step on our machine. The two programs must
print the same. It needs gcc for x86-64, and valgrind.
"""

import argparse
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from nanopass import source_files
from passes.pipelines import c_pipeline

PROGRAMS = Path(__file__).resolve().parent / "programs"
GCC = ("gcc", "-O2", "-fno-tree-vectorize", "-w")
CALLGRIND = ("valgrind", "-q", "--tool=callgrind", "--toggle-collect=main", "--compress-strings=no")


class Run(NamedTuple):
    """What a program did, and in how many instructions."""

    status: int
    output: bytes
    instructions: int


def run_ours(path: Path) -> Run:
    """Compile at -O2 for the two-address machine, and run."""
    pipeline = c_pipeline("two-address", optimize=2, complete=True)
    outcome = pipeline.target.run(pipeline(source_files(str(path))))
    return Run(outcome.status, outcome.stdout, outcome.steps)


def run_gccs(path: Path) -> Run:
    """Compile with gcc, and run under callgrind."""
    with tempfile.TemporaryDirectory() as folder:
        executable, profile = Path(folder).resolve() / "program", Path(folder) / "profile"
        subprocess.run([*GCC, path, "-o", executable, "-lm"], check=True)
        command = [*CALLGRIND, f"--callgrind-out-file={profile}", str(executable)]
        result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=False)
        return Run(result.returncode, result.stdout, own_instructions(profile.read_text(), executable))


def own_instructions(profile: str, executable: Path) -> int:
    """Add up the cost lines of one object file. The line after `calls=` is the callee's cost."""
    total, inside, previous = 0, False, ""
    for line in profile.splitlines():
        if line.startswith("ob="):
            inside = line == f"ob={executable}"
        elif inside and line[:1] in "0123456789+-*" and " " in line and not previous.startswith("calls="):
            total += int(line.split()[1])
        previous = line
    return total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="C programs; those of tools/programs by default")
    files = parser.parse_args().files or sorted(PROGRAMS.glob("*.c"))
    if missing := [tool for tool in (GCC[0], CALLGRIND[0]) if not shutil.which(tool)]:
        parser.error(f"this needs {' and '.join(missing)}")
    print(f"{'program':16} {'two-address':>12} {'gcc':>12}  ratio")
    ratios = []
    for path in files:
        ours, gccs = run_ours(path), run_gccs(path)
        if (ours.status, ours.output) != (gccs.status, gccs.output):
            raise SystemExit(f"{path.name} behaves differently under gcc")
        ratios.append(ours.instructions / gccs.instructions)
        print(f"{path.stem:16} {ours.instructions:12} {gccs.instructions:12} {ratios[-1]:6.2f}", flush=True)
    print(f"{'geometric mean':42} {geometric_mean(ratios):6.2f}")


if __name__ == "__main__":
    main()
