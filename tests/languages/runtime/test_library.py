"""The C library against glibc, and where it must differ from it."""

import math
import re
import struct
import time
from functools import partial
from pathlib import Path
from random import Random

import pytest

from languages.c.typed import Global
from languages.c.types import Function, Pointer, Struct, is_scalar, scalar_of
from languages.runtime import INCLUDE_DIRECTORY, LIBRARY_NAMES
from languages.runtime.library import LIBRARY_FUNCTIONS, library_function
from languages.runtime.process import Process
from nanopass import RunSettings, find
from tests.support.running import TO_QUADS, behaviour, files, gcc_outcome, needs_gcc, run_c

PROGRAMS = sorted(Path(__file__).with_name("programs").glob("*.c"))
HEADERS = sorted(Path(INCLUDE_DIRECTORY).rglob("*.h"))
ROUNDS = 10
BEHIND_BUILTINS = {name for name, module in LIBRARY_FUNCTIONS.items() if module == "bits" and name != "ffs"}
WORLD = {"stdin": b" 12\n-5 word\nlast line\n", "arguments": ("a.out", "é x")}


@needs_gcc
@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_prints_what_glibc_does(path):
    text = path.read_text()
    assert behaviour(run_c(text, **WORLD)) == behaviour(gcc_outcome(text, **WORLD))


@needs_gcc
def test_a_granted_folder_behaves_as_the_real_one(tmp_path):
    text = (PROGRAMS[0].parent / "files.c").read_text()
    assert behaviour(run_c(text, directory=str(tmp_path))) == behaviour(gcc_outcome(text))


def test_headers_declare_each_function_as_the_library_defines_it():
    includes = "".join(f"#include <{path.relative_to(INCLUDE_DIRECTORY)}>\n" for path in HEADERS)
    uses = "".join(
        f"void *use_{name} = (void *)&{name};\n" for name in sorted(LIBRARY_NAMES - BEHIND_BUILTINS)
    )
    tree = TO_QUADS.until("typecheck")(files(f"#define _GNU_SOURCE\n{includes}char *gets(char *);{uses}"))
    declared = {use.name: use.type for use in find(tree, Global) if isinstance(use.type, Function)}
    assert declared.keys() == LIBRARY_FUNCTIONS.keys() - BEHIND_BUILTINS
    for name, type in declared.items():
        function = library_function(name)
        passed = ["i64"] * isinstance(type.result, Struct) + [scalar_of(each) for each in type.parameters]
        assert function.parameters == (*passed, *["i64"] * type.variadic), name
        assert function.result == (scalar_of(type.result) if is_scalar(type.result) else None), name
        assert function.variadic == type.variadic, name
        assert function.gives_pointer == isinstance(type.result, Pointer), name


def main(body: str) -> str:
    includes = "".join(f"#include <{name}.h>\n" for name in ("assert", "stdio", "stdlib", "string", "time"))
    return f"{includes}int main(void) {{ {body} }}"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("char *p = malloc(1); free(p); free(p);", "freed already"),
        ("int x; free(&x);", "did not come from malloc"),
        ("strlen(0);", "null pointer"),
        ("char c; memset(&c, 0, -1);", "bad address"),
        ('fputs("x", fopen("missing", "r"));', "FILE pointer is null"),
        ("fclose(stdin); getchar();", "not an open stream"),
        ("int a[2]; qsort(a, 2, 4, 0);", "call of a null pointer"),
        ("abort();", "abort"),
        ("assert(1 + 1 == 3);", re.escape("assertion failed: 1 + 1 == 3")),
        ('printf("%2000000000d", 1);', "limited"),
    ],
)
def test_misuse_traps_at_the_call(body, message):
    trap = run_c(main(body)).trap
    assert re.search(message, trap.message)
    assert trap.position.line == 6


@pytest.mark.parametrize(
    "body", ["for (;;) malloc(999);", 'FILE *f = tmpfile(); for (;;) fprintf(f, "%999d", 1);']
)
def test_the_memory_limit_ends_the_run(body):
    outcome = run_c(main(body), max_memory=50_000)
    assert outcome.inconclusive
    assert "50000 bytes" in outcome.trap.message


def test_programs_learn_nothing_of_the_host():
    text = main('printf("%p %d %ld %ld", getenv("PATH"), system("true"), time(0), clock());')
    assert run_c(text).stdout == run_c(text).stdout == b"(nil) -1 1700000000 2000"


def test_the_real_time_is_given_on_request():
    before = int(time.time())
    assert before <= int(run_c(main('printf("%ld", time(0));'), real_time=True).stdout) <= time.time()


def test_no_arguments_crash_the_library():
    """Whatever a program passes, the call returns, traps or exits: `Process.run` lets nothing else by."""
    random, trapped = Random(0), 0
    texts = [
        b"",
        b"w+",
        b"a",
        b"%s%n%5$d%.*a%ls%lc%[",
        b"%3c%lf%[^a]%i%",
        b"-0x1.8p9999",
        b"\xff" * 70,
        b"%c%G%s",
    ]
    numbers = [0, 1, -1, 2, 40, 2**31 - 1, -(2**31), 2**63 - 1, -(2**63)]
    reals = [0.0, -0.0, -1.0, 0.5, -2.5, 1e308, -1e308, 5e-324, math.inf, -math.inf, math.nan]
    for name in [*LIBRARY_FUNCTIONS] * ROUNDS:
        function, process = library_function(name), Process(RunSettings(stdin=b"12 ab\n", max_memory=1 << 16))
        words = [process.memory.place(text + bytes(64)) for text in texts] + [*process.files.streams]
        words += [process.memory.place(struct.pack("<9q", *random.choices(words + numbers, k=9)))] * 3
        pools = {"f32": reals, "f64": reals, "i64": 2 * words + numbers}
        arguments = [random.choice(pools.get(type, numbers)) for type in function.parameters]
        trapped += process.run(partial(function.call, process, arguments)).trap is not None
    assert 0 < trapped < ROUNDS * len(LIBRARY_FUNCTIONS) / 2


def test_standard_error_is_kept_apart():
    outcome = run_c(main('fopen("x", "r"); perror("x"); fputs("out", stdout);'))
    assert (outcome.stdout, outcome.stderr) == (b"out", b"x: No such file or directory\n")
