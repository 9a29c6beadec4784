"""What the optimiser gains, and what leaving out each pass costs: `python -m tools.benchmark_optimiser`.

Every figure is a count of instructions executed, so it is the same on any computer. Every variant of a
program must print what its `-O0` build prints.
"""

import argparse
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from nanopass import Node, Pipeline, source_files
from passes.pipelines import c_pipeline

PROGRAMS = Path(__file__).resolve().parent / "programs"
# A pass that changes the language can go only together with the way back, and all that lies between.
ROUND_TRIPS = {"SSA form": ("enter-ssa", "leave-ssa"), "DAGs": ("build-dags", "flatten-dags")}


class Measure(NamedTuple):
    """One build of one program."""

    behaviour: tuple[int, bytes]
    steps: int
    size: int


def measure(pipeline: Pipeline, quads: Node) -> Measure:
    """Compile from quads, and run."""
    code = pipeline(quads)
    outcome = pipeline.target.run(code)
    if outcome.trap:
        raise SystemExit(f"a benchmark trapped: {outcome.trap}")
    return Measure((outcome.status, outcome.stdout), outcome.steps, pipeline.target.size(code))


def measure_all(
    pipeline: Pipeline, programs: dict[str, Node], like: dict[str, Measure]
) -> dict[str, Measure]:
    """Measure every program, and check that it behaves as it did in `like`."""
    measures = {name: measure(pipeline, quads) for name, quads in programs.items()}
    for name in like:
        if measures[name].behaviour != like[name].behaviour:
            raise SystemExit(f"{name} behaves differently under {pipeline}")
    return measures


def print_levels(levels: list[dict[str, Measure]]) -> None:
    """The steps of each program at each level."""
    print("| program | -O0 | -O1 | -O2 | -O1 / -O0 | -O2 / -O0 |\n| --- | ---: | ---: | ---: | ---: | ---: |")
    for name in levels[0]:
        none, local, full = [level[name].steps for level in levels]
        print(f"| {name} | {none:,} | {local:,} | {full:,} | {local / none:.2f} | {full / none:.2f} |")
    means = [geometric_mean([level[n].steps / levels[0][n].steps for n in level]) for level in levels[1:]]
    print(f"| geometric mean | | | | {means[0]:.2f} | {means[1]:.2f} |")


def variants(pipeline: Pipeline) -> dict[str, Pipeline]:
    """The pipeline less each pass of the optimiser that can go."""
    optional = [step.name for step in pipeline.until("optimize") if step.source is step.target]
    found = {name: pipeline.without(name) for name in dict.fromkeys(optional)}
    for title, (first, last) in ROUND_TRIPS.items():
        found[f"all of {title}"] = pipeline.before(first) + pipeline.after(last)
    return found


def print_omissions(pipeline: Pipeline, programs: dict[str, Node], full: dict[str, Measure]) -> None:
    """How much more runs, and how much larger the code is, without each pass."""
    print("| left out | steps | size | steps of the worst hit |\n| --- | ---: | ---: | --- |")
    for title, variant in variants(pipeline).items():
        measures = measure_all(variant, programs, full)
        steps = {name: measures[name].steps / full[name].steps for name in full}
        size = geometric_mean([measures[name].size / full[name].size for name in full])
        worst = max(steps, key=steps.__getitem__)
        hit = f"{worst} {steps[worst] - 1:+.1%}" if steps[worst] > 1 else ""
        print(
            f"| {title} | {geometric_mean(steps.values()) - 1:+.1%} | {size - 1:+.1%} | {hit} |", flush=True
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="C programs; those of tools/programs by default")
    parser.add_argument("--target", choices=["rcma", "two-address"], default="rcma")
    parser.add_argument("--levels-only", action="store_true", help="skip the table of passes left out")
    options = parser.parse_args()
    pipelines = [c_pipeline(options.target, optimize=level, complete=True) for level in range(3)]
    front = pipelines[0].until("lower")
    programs = {
        path.stem: front(source_files(str(path))) for path in options.files or sorted(PROGRAMS.glob("*.c"))
    }
    levels: list[dict[str, Measure]] = []
    for pipeline in pipelines:
        levels.append(measure_all(pipeline.after("lower"), programs, levels[0] if levels else {}))
    print_levels(levels)
    if not options.levels_only:
        print()
        print_omissions(pipelines[2].after("lower"), programs, levels[2])


if __name__ == "__main__":
    main()
