import itertools
import re
from random import Random

import pytest

from nanopass import CompileError
from nanopass.lexing import (
    LazyDFA,
    LimitError,
    accepts,
    berry_sethi,
    minimise,
    positions,
    powerset,
    read_regex,
    thompson,
)

COURSE = read_regex("(a|b)*a(a|b)")


def test_first_last_and_next_of_the_course_example():
    found = positions(COURSE)
    assert (found.empty, found.first, found.last) == (False, {0, 1, 2}, {3, 4})
    assert found.next == ({0, 1, 2}, {0, 1, 2}, {3, 4}, set(), set())


def test_each_construction_shrinks_the_course_example():
    nfa = berry_sethi(COURSE)
    assert [len(nfa), len(powerset(nfa)), len(minimise(powerset(nfa)))] == [6, 5, 4]


def random_pattern(random, depth):
    if depth == 0 or random.random() < 0.15:
        return random.choice(["a", "b", "é", ".", "[ab]", "[^a]", "[b-é]", r"\n", "()"])
    left, right = random_pattern(random, depth - 1), random_pattern(random, depth - 1)
    repeat = random.choice(["*", "+", "?", "{2}", "{,2}", "{1,2}", "{2,}"])
    return random.choice(
        [left + right, left + right, f"(?:{left}|{right})", f"({left}){repeat}", f"({left}|)"]
    )


TEXTS = ["".join(letters) for length in range(5) for letters in itertools.product("abé\n", repeat=length)]


def test_every_construction_agrees_with_re():
    random = Random(1)
    for _ in range(150):
        pattern = random_pattern(random, 3)
        expected = [bool(re.fullmatch(pattern, text)) for text in TEXTS]
        nfas = thompson(read_regex(pattern)), berry_sethi(read_regex(pattern))
        dfas = [powerset(nfa) for nfa in nfas]
        minimal = [minimise(dfa) for dfa in dfas]
        for automaton in *nfas, *dfas, *minimal:
            assert list(map(LazyDFA(automaton).accepts, TEXTS)) == expected, pattern
        assert len(minimal[0]) == len(minimal[1]), "the minimal DFA is unique"


@pytest.mark.parametrize("n", range(1, 7))
def test_the_minimal_dfa_for_the_nth_letter_from_the_end_has_two_to_the_n_states(n):
    assert len(minimise(powerset(thompson(read_regex(f"(a|b)*a(a|b){{{n - 1}}}"))))) == 2**n


def test_minimisation_drops_states_that_lead_nowhere():
    assert len(minimise(powerset(berry_sethi(read_regex(r"a|bc[^\x00-\U0010ffff]"))))) == 2


@pytest.mark.parametrize(
    "pattern", [r"\d", r"\W", r"[^\s\d]", r"[\w-]", r"[]a]", r"[a\]]", r"\u0416", "{", "a{x"]
)
def test_character_classes_are_those_of_re(pattern):
    matcher = LazyDFA(berry_sethi(read_regex(pattern)))
    for text in [*map(chr, range(0, 0x3100, 7)), *"]-_a{Ж٣😀\x1c", "a{x"]:
        assert matcher.accepts(text) == bool(re.fullmatch(pattern, text)), text


def test_unicode_categories_and_definitions():
    nfa = thompson(read_regex(r"{capital}\p{Ll}+\P{L}", {"capital": r"\p{Lu}"}))
    assert [accepts(nfa, text) for text in ("Ωμέγα!", "ωμέγα!", "Ωμέγα")] == [True, False, False]


def test_an_exploding_dfa_is_refused_but_can_be_run_on_demand():
    nfa = berry_sethi(read_regex("(a|b)*a(a|b){40}"))
    with pytest.raises(LimitError, match="more than 10,000 states"):
        powerset(nfa)
    lazy = LazyDFA(nfa)
    assert lazy.accepts("ba" + "b" * 40) and not lazy.accepts("b" * 42)
    assert len(lazy) <= 44


@pytest.mark.parametrize(
    ("pattern", "column", "message"),
    [
        ("a(b", 2, "never closed"),
        ("a)", 2, "closes nothing"),
        ("[a", 1, "never closed"),
        ("*a", 1, "nothing to repeat"),
        ("a*?", 3, "lazy"),
        ("x[z-a]", 3, "not a range"),
        ("a{3,1}", 2, "smaller count"),
        ("^a", 1, "no anchors"),
        ("(?=a)", 1, "regular"),
        (r"(a)\1", 4, "not a known escape"),
        ("a\\", 2, "backslash"),
        (r"\p{Xx}", 1, "not a Unicode category"),
        ("{digt}", 1, "did you mean 'digit'"),
        ("{loop}", 2, "in terms of itself"),
        ("(a{999}){999}", 13, "more than 10,000 parts"),
        ("a{" + "9" * 5000 + "}", 5003, "more than 10,000 parts"),
        ("(" * 900, 51, "nests deeper"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_pattern_gets_a_located_error(pattern, column, message):
    with pytest.raises(CompileError, match=message) as failure:
        read_regex(pattern, {"digit": "[0-9]", "loop": "a{loop}"})
    assert failure.value.diagnostics[0].position.column == column


def test_quadratically_many_moves_are_refused():
    with pytest.raises(LimitError, match="moves"):
        berry_sethi(read_regex("(a?){1500}"))


def test_labels_stay_text_in_html_and_dot():
    automaton = berry_sethi(read_regex(r'<"\\'))
    assert "&lt; →" in automaton._repr_html_()
    assert r'[label="\""]' in automaton.dot()
