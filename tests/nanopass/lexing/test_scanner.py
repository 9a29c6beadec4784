import re
import subprocess
import sys
from random import Random

import pytest

from nanopass import CompileError, Position
from nanopass.lexing import Scanner, TokenRule, literals

COURSE = Scanner(
    [
        *literals("if", ">", ">=", "+"),
        TokenRule("name", "{letter}({letter}|{digit})*"),
        TokenRule("number", r"{digit}+(\.{digit}+)?(E[+-]?{digit}+)?"),
        TokenRule("space", "[ \n]+", skip=True),
    ],
    {"letter": "[A-Za-z]", "digit": "[0-9]"},
    cache=False,
)


def pairs(scanner, text):
    return [(token.kind, token.text) for token in scanner.scan(text)]


def test_the_longest_match_wins_and_then_the_earliest_rule():
    assert pairs(COURSE, "iff if >=") == [("name", "iff"), ("if", "if"), (">=", ">=")]


def test_it_backs_up_to_the_last_match():
    assert pairs(COURSE, "12E+") == [("number", "12"), ("name", "E"), ("+", "+")]


def test_positions():
    tokens = COURSE.scan("a\n\n  12E+ b\nc", "f")
    assert [token.pos[1:] for token in tokens] == [(1, 1), (3, 3), (3, 5), (3, 6), (3, 8), (4, 1)]
    assert COURSE.spans("a  if") == [("name", 0, 1), ("if", 3, 5)]
    assert COURSE.scan("") == []


@pytest.mark.parametrize(
    ("text", "line", "column"), [("?", 1, 1), ("a\n b?", 2, 3), ("1.x", 1, 2), ("a😀 b", 1, 2)]
)
def test_an_unexpected_character_is_located(text, line, column):
    with pytest.raises(CompileError, match="unexpected character") as failure:
        COURSE.scan(text, "f")
    assert failure.value.diagnostics[0].position == Position("f", line, column)


def longest_matches(patterns, text):
    """The definition of scanning, by brute force with `re`."""
    start = 0
    while start < len(text):
        ends = range(len(text), start, -1)
        end, kind = next((end, p) for end in ends for p in patterns if re.fullmatch(p, text[start:end]))
        yield kind, start, end
        start = end


@pytest.mark.filterwarnings("ignore:the rule for")
def test_random_rules_scan_as_the_definition_says():
    random = Random(2)
    pieces = ["a", "b", "c", "a*", "b+", "(ab)*", "[ac]", "(a|bc)", "c?"]
    for _ in range(80):
        patterns = ["".join(random.choices(pieces, k=3)) + random.choice("abc") for _ in range(3)] + ["."]
        scanner = Scanner([TokenRule(pattern, pattern) for pattern in patterns], cache=False)
        for _ in range(10):
            text = "".join(random.choices("aabc", k=14))
            assert scanner.spans(text) == list(longest_matches(patterns, text)), patterns


def test_backing_up_takes_linear_time():
    scanner = Scanner([TokenRule("a", "a"), TokenRule("ab", "a*b")], cache=False)
    scanner.scan("a")

    def lines_run(length):
        count = 0

        def tracer(*_):
            nonlocal count
            count += 1
            return tracer

        outer = sys.gettrace()
        sys.settrace(tracer)
        try:
            assert len(scanner.scan("a" * length)) == length
        finally:
            sys.settrace(outer)
        return count

    assert lines_run(1000) < 11 * lines_run(100)


NESTED = Scanner(
    [
        TokenRule("word", "[a-z]+"),
        TokenRule("space", " ", skip=True),
        TokenRule("open", r"\(\*", skip=True, states=("initial", "comment"), push="comment"),
        TokenRule("close", r"\*\)", skip=True, states=("comment",), pop=True),
        TokenRule("remark", ".", skip=True, states=("comment",)),
        TokenRule("quote", '"', begin="string"),
        TokenRule("text", '[^"]+', states=("string",)),
        TokenRule("quote", '"', states=("string",), begin="initial"),
        TokenRule("tab", "\t", error="no tabs, please"),
    ],
    cache=False,
)


def test_start_states():
    assert [text for _, text in pairs(NESTED, 'a (* b (* c *) d *)e"f (* g"h')] == [
        *'ae"',
        "f (* g",
        '"',
        "h",
    ]


@pytest.mark.parametrize(
    ("text", "message"), [("a (* (* *)", "1:3: error: unterminated comment"), ("a\t", "1:2: error: no tabs")]
)
def test_errors_from_rules(text, message):
    with pytest.raises(CompileError, match=message):
        NESTED.scan(text)


def test_a_rule_that_can_never_match_is_reported():
    scanner = Scanner([TokenRule("name", "[a-z]+"), *literals("if", "+")], cache=False)
    assert [rule.kind for rule in scanner.unmatchable_rules()] == ["if"]
    with pytest.warns(UserWarning, match="'if' can never match"):
        scanner.scan("if")


def test_faulty_definitions():
    with pytest.raises(CompileError, match="matches the empty string"):
        Scanner([TokenRule("space", " *")], cache=False).scan(" ")
    with pytest.raises(CompileError, match="start state 'coment'; did you mean 'comment'"):
        Scanner([TokenRule("a", "a", begin="coment"), TokenRule("b", "b", states=("comment",))])


def test_keywords_in_any_case_and_more_than_256_character_classes():
    letters = [chr(0x4E00 + number) for number in range(300)]
    scanner = Scanner([*literals("end", ignore_case=True), *literals(*letters)], cache=False)
    assert pairs(scanner, "EnD" + letters[299]) == [("end", "EnD"), (letters[299], letters[299])]


USER = """
import sys
from nanopass.lexing import Scanner, TokenRule
from nanopass.parsing import GrammarBuilder, LRParser
grammar = GrammarBuilder()
grammar.add("s -> x+", len)
count = LRParser(grammar.build()).parse(Scanner([TokenRule("x", sys.argv[1])]).scan("aaaa"))
print(count, sum(name.endswith(".generator") for name in sys.modules))
"""


def test_cached_tables_load_no_generator_and_are_never_stale(tmp_path, monkeypatch):
    def run(pattern):
        """The number of tokens, and of generators that had to run."""
        return subprocess.run([sys.executable, "-c", USER, pattern], capture_output=True, text=True).stdout

    monkeypatch.setenv("NANOPASS_CACHE", str(tmp_path / "cache"))
    assert [run("a"), run("a"), run("aa")] == ["4 2\n", "4 0\n", "2 1\n"]
    for entry in (tmp_path / "cache").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"1", b"2"))
    assert [run("a"), run("a")] == ["4 2\n", "4 0\n"]

    (tmp_path / "file").touch()
    monkeypatch.setenv("NANOPASS_CACHE", str(tmp_path / "file" / "cannot be made"))
    assert run("a") == "4 2\n"
