"""Programs that lean on the convention and the frame, against the reference interpreter and the quads'."""

from functools import cache

import pytest

from languages.quads import Quads
from languages.two_address import TwoAddress
from nanopass import CompileError, LimitReached, Options, RunSettings, source_text
from passes.pipelines import c_pipeline, quads_pipeline
from passes.two_address import two_address_passes
from tests.support.running import behaviour, run_c

PROGRAM = r"""
int printf(const char *, ...);
int snprintf(char *, unsigned long, const char *, ...);
void qsort(void *, unsigned long, unsigned long, int (*)(const void *, const void *));
struct big { long cells[20]; };
int R1, SP, L1;  /* names that assembly has other uses for */

double many(int a, double b, long c, float d, char e, int f, int g, int h, int i, double j, short k) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 11 * k;
}
long total(int count, ...) {
    __builtin_va_list rest;
    __builtin_va_start(rest, count);
    long sum = 0;
    while (count--) sum += __builtin_va_arg(rest, int);
    return sum;
}
struct big bump(struct big value) { value.cells[19]++; return value; }
int descending(const void *a, const void *b) { return *(const int *)b - *(const int *)a; }
int aligned(int a, int b, int c) {
    _Alignas(64) volatile char line[3] = {a, b, c};
    return (long)line % 64 + line[2];
}
int growing(int n, int b, int c) {
    _Alignas(32) char fixed[5] = "four";
    int sum = (long)fixed % 32;
    for (int round = 1; round < 4; round++) {
        int cells[n * round];
        for (int i = 0; i < n * round; i++) cells[i] = i * 7 % 5;
        qsort(cells, n * round, sizeof *cells, descending);
        sum += (long)cells % 16 + many(cells[0], b, c, 1, 2, 3, 4, 5, 6, 7, 8) + cells[n * round - 1];
    }
    return sum + fixed[3];
}
int main(int argc, char **argv, char **environment) {
    double (*indirect)(int, double, long, float, char, int, int, int, int, double, short) = many;
    struct big value = {{1}};
    char text[16];
    snprintf(text, sizeof text, "%d %s", argc, argv[0]);
    R1 = SP + L1 + !*environment;
    printf("%s %d %g %ld\n", text, R1, indirect(1, 2, 3, 4, -5, 6, 7, 8, 9, 10, -11), total(3, 1, -2, 30));
    printf("%ld %d %d\n", bump(bump(value)).cells[19], aligned(1, 2, argc), growing(argc + 2, 5, 6));
    double nan = 0.0 / (argc - 1);
    for (int i = 0; i < 6; i++)
        switch (i) {
            case 0: case 1: R1 *= 3; case 2: R1++; break; case 3: R1 += !(nan < 1); case 4: R1 <<= 1;
        }
    return nan >= 0 ? 0 : R1;
}
"""


@cache
def optimised(level):
    return c_pipeline("two-address", optimize=level).until("optimize")(source_text(PROGRAM))


@pytest.mark.parametrize(
    ("level", "registers", "allocator"),
    [
        (0, 2, "colouring"),
        (2, 2, "getreg"),
        (1, 4, "colouring"),
        (0, 14, "getreg"),
        (2, 14, "colouring"),
        (2, 10**30, "colouring"),
    ],
)
def test_every_stage_behaves_as_the_source_does_and_reads_back(level, registers, allocator):
    expected = behaviour(run_c(PROGRAM))
    assert expected[0] is None
    for stage in two_address_passes(level, registers, allocator).stages(optimised(level), verify=True):
        if stage.changed:
            assert behaviour(stage.language.run(stage.tree)) == expected, stage.label
            assert stage.language.read(stage.language.show(stage.tree)) == stage.tree


@pytest.mark.parametrize(
    "text",
    [
        "t = a; a = b; b = t",
        "p = &a; *p = 7; b = a + b",
        "L: s = s + a; b = b - 1; if b > 0 goto L",
        "x = a * 0.5; y:u32 = 0 - b; R1 = a; L1 = b; if a < b goto E; x = 1; E: output x, y, R1, L1",
        "t = a * 4; v[t] = b; x = v[t]; param 65; call putchar, 1; return x",
    ],
)
@pytest.mark.parametrize("level", [0, 2])
def test_a_listing_leaves_the_same_words_as_its_quads(text, level):
    quads, settings = Quads.read(text), RunSettings(inputs={"a": 3, "b": 5})
    pipeline = quads_pipeline(Options(target="two-address", optimize=level))
    found = TwoAddress.run(TwoAddress.read(TwoAddress.show(pipeline(quads, verify=True))), settings)
    expected = Quads.run(quads, settings)
    assert behaviour(found) == behaviour(expected)
    assert {name: found.values[name] for name in expected.values} == expected.values


def test_a_word_cannot_share_its_name_with_a_function():
    with pytest.raises(CompileError, match="'main' cannot name both"):
        quads_pipeline(Options(target="two-address"))(Quads.read("main = a + 1"))


def test_deep_recursion_works_and_endless_recursion_is_stopped():
    text = """int down(int n) { return n ? down(n - 1) + 1 : 0; }
        int main(int argc) { return down(100000 * argc) % 256; }"""
    listing = c_pipeline("two-address", optimize=0)(source_text(text))
    assert TwoAddress.run(listing).status == 100000 % 256
    assert isinstance(TwoAddress.run(listing, RunSettings(max_memory=1 << 16)).trap, LimitReached)


def test_a_trap_names_the_source_line_and_the_calls():
    text = "int f(int n) {\n  return 1 +\n    10 / n;\n}\nint main(void) {\n  return f(0);\n}"
    trap = TwoAddress.run(c_pipeline("two-address", optimize=0)(source_text(text))).trap
    assert [(name, position.line) for name, position in trap.calls] == [("f", 3), ("main", 6)]


@pytest.mark.parametrize("size", ["-1", "-64", "-argc", "1L << 40", "-1UL / 2 + argc"])
@pytest.mark.parametrize("level", [0, 2])
def test_allocating_a_negative_or_huge_size_overflows_the_stack(size, level):
    text = f"int puts(char *); int main(int argc) {{ return puts(__builtin_alloca({size})); }}"
    trap = TwoAddress.run(c_pipeline("two-address", optimize=level)(source_text(text))).trap
    assert isinstance(trap, LimitReached) and "stack overflow" in str(trap)


def test_a_negative_size_overflows_the_stack_in_translated_code_too():
    text = "int main(void) { for (int n = 200; n > -9; n--) { volatile char a[n]; a[0] = 1; } }"
    trap = TwoAddress.run(c_pipeline("two-address", optimize=0)(source_text(text))).trap
    assert isinstance(trap, LimitReached) and "stack overflow" in str(trap)


def test_without_align_slots_a_slot_is_refused_rather_than_misaligned():
    with pytest.raises(CompileError, match=r"'growing' allocates as it runs.*align-slots"):
        two_address_passes(0).without("align-slots")(optimised(0))
