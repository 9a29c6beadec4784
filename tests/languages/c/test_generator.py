"""The generator is judged by gcc alone, so that these tests say nothing about our compiler."""

import re

import pytest
from hypothesis import given, settings

from languages.c.generator import FEATURES, c_programs
from languages.c.oracle import STRICT, run_gcc
from languages.c.source import TextbookSource
from nanopass import RunSettings, SourceFile, SourceFiles, source_text
from nanopass.testing import example
from nanopass.testing.choices import ReplayedChoices
from nanopass.testing.generation import recorded_example
from nanopass.testing.shrinking import shrink_record
from tests.support.running import needs_gcc

SIGNS = {
    "output": r"printf",
    "overflow": r"0x7f",
    "bits": r" \^ | >> ",
    "effects": r"\(v\d+ \+= ",
    "loops": r"while|for \(int i\d+ = 0",
    "switch": r"switch",
    "goto": r"goto",
    "functions": r"\bf\d+\(",
    "recursion": r"\(n - 1",
    "globals": r"\bg\d+",
    "shadowing": r"  int [gp]\d+ =",
    "integers": r"unsigned short",
    "floats": r"(float|double) [vgp]\d",
    "pointers": r"\*[vgp]\d+ =",
    "arrays": r"int v\d+\[",
    "structs": r"struct T",
    "unions": r"union",
    "bit-fields": r"(int|unsigned) m\d+ : \d",
    "enums": r"enum",
    "typedefs": r"typedef",
    "strings": r"__func__|L\"",
    "qualifiers": r"volatile",
    "initializers": r"\{\[\d\] =",
    "function-pointers": r": &f\d",
    "variadics": r"va_arg",
    "old-style": r"p\d+; \{\n",
    "vlas": r"t\d+\[k\]",
    "generic": r"_Generic",
    "gnu": r"\(\{|packed",
    "macros": r"#define",
    "library": r"malloc",
    "linking": r"extern",
}


def text_of(program):
    return "".join(file.text for file in program.files)


def texts(strategy, count):
    return (text_of(example(strategy, 0, number)) for number in range(count))


def assert_one_meaning(program, *flags):
    checked, optimised = run_gcc(program, flags=[*STRICT, *flags]), run_gcc(program, flags=["-w", "-O2"])
    assert checked.trap is None, f"{checked.trap}\n{checked.stderr.decode()}\n{text_of(program)}"
    assert (checked.stdout, checked.status) == (optimised.stdout, optimised.status), text_of(program)


@needs_gcc
@pytest.mark.parametrize("number", range(12))
def test_programs_have_one_meaning(number):
    assert_one_meaning(example(c_programs(), 0, number))


@needs_gcc
@pytest.mark.parametrize("number", range(4))
def test_textbook_programs_never_overflow(number):
    assert_one_meaning(example(TextbookSource.generator(), 0, number), "-fno-wrapv")


@needs_gcc
def test_a_floating_result_is_not_reduced_by_a_remainder():
    strategy = c_programs(features=["floats", "functions"])
    assert [run_gcc(example(strategy, 0, number)).trap for number in range(12)] == [None] * 12


@needs_gcc
@settings(max_examples=8, derandomize=True, database=None, deadline=None)
@given(c_programs())
def test_hypothesis_can_drive_the_generator(program):
    assert run_gcc(program).trap is None


@pytest.mark.parametrize("feature", FEATURES)
def test_each_feature_appears_and_can_be_switched_off(feature):
    assert any(re.search(SIGNS[feature], text) for text in texts(c_programs(), 300))
    assert not any(re.search(SIGNS[feature], text) for text in texts(c_programs(without=[feature]), 15))


def test_an_unknown_feature_gets_the_nearest():
    with pytest.raises(ValueError, match="did you mean 'floats'"):
        c_programs(without=["float"])


@needs_gcc
@pytest.mark.parametrize("wanted", ["switch", " / ", "->"])
def test_programs_shrink_to_a_few_valid_lines(wanted):
    strategy = c_programs()
    number = next(number for number, text in enumerate(texts(strategy, 300)) if wanted in text)
    record = shrink_record(
        recorded_example(strategy, 0, number)[1],
        lambda record: wanted in text_of(ReplayedChoices(record).draw(strategy)),
    )
    program = ReplayedChoices(record).draw(strategy)
    assert text_of(program).count("\n") <= 12
    assert_one_meaning(program)


@needs_gcc
def test_the_oracle_links_files_and_passes_input_and_arguments():
    main = "int f(int), getchar(), puts(); int main(int c, char **v) { puts(v[1]); return f(getchar()); }"
    files = SourceFiles((SourceFile("-o.c", main), SourceFile('é ".c', "int f(int x) { return 2 * x; }")))
    outcome = run_gcc(files, RunSettings(arguments=("a.out", "hello"), stdin=b"\x15"))
    assert (outcome.stdout, outcome.status, outcome.trap) == (b"hello\n", 42, None)


@needs_gcc
@pytest.mark.parametrize(
    ("body", "message", "inconclusive"),
    [
        ("return x;", "gcc rejected the program: bad.c:1:", False),
        ("volatile int zero = 0; return 7 / zero;", "stopped by a signal", False),
        ("for (;;);", "too long", True),
    ],
)
def test_the_oracle_reports_programs_that_do_not_finish(body, message, inconclusive):
    outcome = run_gcc(
        source_text(f"int main(void) {{ {body} }}", "bad.c"), seconds=0.2 if inconclusive else 20
    )
    assert message in str(outcome.trap) and outcome.inconclusive == inconclusive
