"""Each virtual machine's fast path against its own stepper: `python -m tools.benchmark_vm [TARGET...]`.

Both run the programs of tools/programs from the listing on, so the fast path's time includes loading,
the steps before code is hot, and translating. The two must agree on output, status, steps and cost.
"""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from languages.rcma import nodes as rcma
from languages.rcma.vm import RegisterMachine
from languages.two_address import nodes as two_address
from languages.two_address.vm import Processor
from nanopass import Node, Outcome, RunSettings, source_files
from nanopass.vm import HOT
from passes.pipelines import c_pipeline

PROGRAMS = Path(__file__).resolve().parent / "programs"
TARGETS = ("rcma", "two-address")


class Result(NamedTuple):
    """The best CPU time of each way to run one program, in seconds."""

    program: str
    steps: int
    stepped: float
    translated: float

    @property
    def ratio(self) -> float:
        """How many times faster the fast path is."""
        return self.stepped / self.translated


def _timed(listing: Node, hot: int | None) -> tuple[float, Outcome]:
    start = time.process_time()
    if isinstance(listing, rcma.Listing):
        outcome = RegisterMachine(listing, RunSettings(), hot).outcome()
    else:
        assert isinstance(listing, two_address.Unit)
        outcome = Processor(listing, RunSettings(), hot).outcome()
    return time.process_time() - start, outcome


def measure(target: str = "rcma", optimize: int = 2, repeats: int = 2) -> Iterator[Result]:
    """A result for each program."""
    pipeline = c_pipeline(target, optimize=optimize, complete=True)
    for path in sorted(PROGRAMS.glob("*.c")):
        listing = pipeline(source_files(str(path)))
        stepped = [_timed(listing, None) for _ in range(repeats)]
        translated = [_timed(listing, HOT) for _ in range(repeats)]
        outcome = stepped[0][1]
        if outcome.trap or outcome != translated[0][1]:
            raise SystemExit(
                f"{path.name} gives {outcome} when stepped, and {translated[0][1]} when translated"
            )
        best = [min([seconds for seconds, _ in runs]) for runs in (stepped, translated)]
        yield Result(path.stem, outcome.steps, *best)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)}; both by default"
    )
    parser.add_argument("-O", type=int, choices=(0, 1, 2), default=2, dest="optimize")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"there is no target {', '.join(sorted(unknown))}")
    for target in options.targets or TARGETS:
        print(f"{f'{target} -O{options.optimize}':16} {'steps':>9} {'stepper':>11} {'fast path':>11}  ratio")
        ratios = []
        for result in measure(target, options.optimize):
            speeds = [
                f"{result.steps / seconds / 1e6:7.2f} M/s" for seconds in (result.stepped, result.translated)
            ]
            print(f"{result.program:16} {result.steps:9} {' '.join(speeds)} {result.ratio:5.1f}×", flush=True)
            ratios.append(result.ratio)
        print(f"{'geometric mean':50} {geometric_mean(ratios):5.1f}×\n")


if __name__ == "__main__":
    main()
