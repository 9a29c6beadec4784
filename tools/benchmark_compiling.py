"""Whole-process compile time and memory: against ppci, and against ourselves at ten times the size."""

import argparse
import re
import tempfile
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

    def ours(self, text: str, level: int) -> Usage:
        return self._best(text, "nanopass", "compile", "--target=two-address", f"-O{level}")

    def ppci(self, text: str, level: int) -> Usage:
        return self._best(text, "ppci.cli.cc", "-m", "x86_64", "-S", f"-O{level}")

    def _best(self, text: str, *command: str) -> Usage:
        self.source.write_text(text)
        return min(run_module(*command, self.source, "-o", self.output) for _ in range(self.rounds))


def against_ppci(bench: Bench) -> None:
    program, empty = many_functions(1000), "int main(void) { return 0; }\n"
    bench.ours(program, 2)  # so that bytecode and tables are cached, as they are after any first use
    size = f"{_count_lines(program):,} lines"
    for title, text, level in (size, program, 0), (size, program, 2), ("empty main", empty, 2):
        ours, peer = bench.ours(text, level), bench.ppci(text, level)
        print(f"{title}, -O{level}: nanopass {ours}; ppci {peer}; {peer.seconds / ours.seconds:.2f}× as fast")
    with_header = bench.ours("#include <stdio.h>\n" + empty, 2)
    print(f"empty main with <stdio.h>: nanopass {with_header}")


def scaling(bench: Bench) -> None:
    program = many_functions(1000)
    for title, texts in (
        ("more functions", (program, copies(program, 10))),
        ("one longer function", (long_function(1000), long_function(10_000))),
    ):
        for level in 0, 2:
            small, large = (bench.ours(text, level) for text in texts)
            ratios = f"{large.seconds / small.seconds:.1f}× the time, {large.megabytes / small.megabytes:.1f}× the memory"
            print(f"{title}, {_count_lines(texts[1]):,} lines, -O{level}: {small} → {large}; {ratios}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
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
