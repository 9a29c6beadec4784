"""Scanning and parsing C to a tree, against pycparser: `python -m tools.benchmark front`.

pycparser takes only preprocessed text, so both sides get the sample programs as `-E` prints them. Our
time still covers `preprocess`, which finds little to do, and the check of each pass's output.
"""

import importlib
from typing import NamedTuple

from languages.c.tokens import PreprocessedC
from nanopass import source_files, source_text
from passes.front import syntax_passes
from tools.processes import ROOT
from tools.timing import best_times

# pycparser knows standard C only.
WITHOUT_EXTENSIONS = [
    "__attribute__(list)=",
    "__builtin_va_list=char *",
    "__builtin_va_arg(list, type)=(*(type *)list)",
    "__builtin_offsetof(type, member)=0",
]


class Result(NamedTuple):
    """The best CPU time of each side, in seconds."""

    lines: int
    ours: float
    peer: float
    peer_name: str

    @property
    def ratio(self) -> float:
        """How many times faster we are."""
        return self.peer / self.ours


def sample_texts() -> list[str]:
    """The programs in `examples` and `tools/programs`, preprocessed."""
    preprocess = syntax_passes(defines=WITHOUT_EXTENSIONS).until("preprocess")
    paths = sorted([*ROOT.glob("examples/*.c"), *ROOT.glob("tools/programs/*.c")])
    listings = [
        PreprocessedC.show(preprocess(source_files(path))).splitlines(keepends=True) for path in paths
    ]
    return ["".join([line for line in lines if line.strip() and line[0] != "#"]) for lines in listings]


def measure(rounds: int = 7) -> Result:
    """Time both sides in turn, each with its tables already loaded."""
    pycparser = importlib.import_module("pycparser")
    texts, front, peer = sample_texts(), syntax_passes(), pycparser.CParser()

    def parse_ours() -> None:
        for text in texts:
            front(source_text(text))

    def parse_theirs() -> None:
        for text in texts:
            peer.parse(text)

    ours, theirs = best_times({"ours": parse_ours, "theirs": parse_theirs}, rounds).values()
    return Result(sum(text.count("\n") for text in texts), ours, theirs, f"pycparser {pycparser.__version__}")


def main() -> None:
    """Print the two times and their ratio."""
    result = measure()
    print(f"{result.lines:,} lines: nanopass {result.ours:.3f} s, {result.peer_name} {result.peer:.3f} s")
    print(f"{result.ratio:.2f} times as fast")


if __name__ == "__main__":
    main()
