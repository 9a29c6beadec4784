"""Whole-process compile time and memory: against ppci, and against ourselves at ten times the size."""

import argparse
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from tools.processes import ROOT, Usage, run_module

# ppci ships no headers, so both compilers get these declarations in their place.
_PROTOTYPES = """\
#define NULL ((void *)0)
#define false 0
#define true 1
int printf(const char *, ...); int putchar(int); int puts(const char *);
typedef unsigned char uint8_t, bool; typedef unsigned uint32_t; typedef unsigned long uint64_t, size_t;
"""
_OURS = ("nanopass", "compile", "--target=two-address")
_PPCI = ("ppci.cli.cc", "-m", "x86_64", "-S")
_CRASHES_PPCI = {"bytecode.c"}
_KEPT = re.compile(
    r"auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|int|long|register"
    r"|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while|define|NULL"
    r"|printf|putchar|puts|uint8_t|uint32_t|uint64_t|size_t|bool|false|true"
)
_TOKEN = re.compile(r"""(?s)/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\b([A-Za-z_]\w*)""")


def many_functions(lines: int) -> str:
    """The benchmark programs, renamed apart and joined into one of at least so many non-blank lines."""
    paths = [path for path in sorted(ROOT.glob("tools/programs/*.c")) if path.name not in _CRASHES_PPCI]
    texts = [re.sub("(?m)^#include.*\n", "", path.read_text()) for path in paths]
    parts: list[str] = []
    while sum(map(_count_lines, parts)) < lines:
        parts.append(_renamed(texts[len(parts) % len(texts)], f"_{len(parts)}"))
    return _joined(parts)


def _renamed(text: str, suffix: str) -> str:
    return _TOKEN.sub(
        lambda token: token[0] + suffix * bool(token[1] and not _KEPT.fullmatch(token[1])), text
    )


def _joined(parts: list[str]) -> str:
    calls = "".join(f"    main_{index}();\n" for index in range(len(parts)))
    return f"{_PROTOTYPES}{''.join(parts)}\nint main(void) {{\n{calls}    return 0;\n}}\n"


def copies(text: str, count: int) -> str:
    """A program from `many_functions`, that many times over."""
    body = text.split(_PROTOTYPES)[1]
    return _joined([_renamed(body, f"_{index}") for index in range(count)])


def long_function(lines: int) -> str:
    """One function of loops, branches, array accesses and calls."""
    body = [
        f"""\
    for (int i = 0; i < n; i++) {{
        int x = table[(i + {k}) & 63] * {k % 7 + 2} + a;
        if (x > b)
            b += x >> 3;
        else
            table[i & 63] = x ^ c;
    }}
    c = c * 31 + (a < {k} ? b : a - b);
    if (c % {k % 5 + 3} == 0)
        a += putchar(65 + (c & 15));
"""
        for k in range(lines // 10)
    ]
    head = "int table[64];\nint main(int n, char **words) {\n    int a = 1, b = 2, c = 3;\n"
    return f"{_PROTOTYPES}{head}{''.join(body)}    return a + b + c;\n}}\n"


def _count_lines(text: str) -> int:
    return sum(bool(line.strip()) for line in text.splitlines())


class Bench:
    """Compiles texts in fresh processes, and keeps the best of a few runs."""

    def __init__(self, folder: Path, rounds: int) -> None:
        self.source, self.output, self.rounds = folder / "input.c", folder / "output", rounds

    def best(self, level: int, *jobs: tuple[Sequence[str], str], rounds: int = 0) -> list[Usage]:
        """For each command and text. They take turns, so that a slow spell hits all alike."""
        runs = [[self._run(*job, level) for job in jobs] for _ in range(rounds or self.rounds)]
        return [min(usages) for usages in zip(*runs, strict=True)]

    def _run(self, command: Sequence[str], text: str, level: int) -> Usage:
        self.source.write_text(text)
        return run_module(command[0], *command[1:], f"-O{level}", self.source, "-o", self.output)


def against_ppci(bench: Bench) -> None:
    program, empty = many_functions(1000), "int main(void) { return 0; }\n"
    for level in 0, 2:
        ours, peer = bench.best(level, (_OURS, program), (_PPCI, program))
        print(f"{_count_lines(program):,} lines, -O{level}: {_comparison(ours, peer)}")
    with_header = f"#include <stdio.h>\n{empty}"
    ours, peer, including = bench.best(2, (_OURS, empty), (_PPCI, empty), (_OURS, with_header), rounds=15)
    print(f"empty main: {_comparison(ours, peer)}; with <stdio.h>, nanopass {including}")


def _comparison(ours: Usage, peer: Usage) -> str:
    return f"nanopass {ours}; ppci {peer}; {peer.seconds / ours.seconds:.2f}× as fast"


def scaling(bench: Bench) -> None:
    program = many_functions(1000)
    for title, texts in (
        ("more functions", (program, copies(program, 10))),
        ("one longer function", (long_function(1000), long_function(10_000))),
    ):
        for level in 0, 2:
            small, large = bench.best(level, *((_OURS, text) for text in texts), rounds=2)
            time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
            ratios = f"{time:.1f}× the time, {memory:.1f}× the memory"
            print(f"{title}, {_count_lines(texts[1]):,} lines, -O{level}: {small} → {large}; {ratios}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", choices=["ppci", "scaling"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.rounds)
        if arguments.only != "scaling":
            against_ppci(bench)
        if arguments.only != "ppci":
            scaling(bench)


if __name__ == "__main__":
    main()
