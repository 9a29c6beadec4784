import shutil
from random import Random

import pytest

from nanopass import CompileError
from nanopass.parsing import (
    LimitError,
    LLTable,
    LRTable,
    SymbolSets,
    classify,
    explain_conflicts,
    read_grammar,
    read_sentence,
    remove_left_recursion,
    remove_useless,
    trace,
    useless_symbols,
)
from tests.support.grammars import AMBIGUOUS, DANGLING_ELSE, EXPRESSIONS, REGULAR
from tools.compare_with_bison import bison_counts, c_grammars, for_bison, our_counts, random_grammar

needs_bison = pytest.mark.skipif(shutil.which("bison") is None, reason="bison is not installed")


@pytest.mark.parametrize(
    ("text", "lalr_states", "lr_states", "weakest", "conflicts"),
    [
        ("S → A A; A → a A | b", 7, 10, "LR(0)", (0, 0)),
        (EXPRESSIONS, 12, 22, "SLR(1)", (0, 0)),
        ("S → L = R | R; L → * R | id; R → L", 10, 14, "LALR(1)", (0, 0)),
        ("S → a A d | b B d | a B e | b A e; A → c; B → c", 13, 14, "LR(1)", (0, 2)),
        ("S → A | B; A → a A b | 0; B → a B b b | 1", 12, 20, "LR(0)", (0, 0)),
        ("S → a A c; A → A b b | b", 8, 8, "LR(0)", (0, 0)),
        ("S → a A c; A → b b A | b", 8, 8, "SLR(1)", (0, 0)),
        ("S → a A c; A → b A b | b", 8, 11, None, (1, 0)),
        (AMBIGUOUS, 10, 18, None, (4, 0)),
        (DANGLING_ELSE, 9, 16, None, (1, 0)),
        ("S → A b b | B b c; A → a A | a; B → a B | a", 11, 11, None, (0, 1)),
        ("S → b S S | a | a a c", 8, 14, None, (1, 0)),
    ],
)
def test_the_course_grammars(text, lalr_states, lr_states, weakest, conflicts):
    grammar = read_grammar(text)
    table = LRTable(grammar)
    assert (table.states, LRTable(grammar, "lr1").states) == (lalr_states, lr_states)
    assert (table.shift_reduce, table.reduce_reduce) == conflicts
    assert (
        next((name for name, holds in classify(grammar).items() if holds and name != "LL(1)"), None)
        == weakest
    )


def test_slr_conflicts_on_the_equals_sign():
    table = LRTable(read_grammar("S → L = R | R; L → * R | id; R → L"), "slr1")
    (conflict,) = table.conflicts
    assert (conflict.terminal, conflict.kind) == ("=", "shift/reduce")
    assert table.item_set(conflict.state) == ["S → L • = R", "R → L •   {= $}"]


def test_precedence_settles_all_four_conflicts():
    table = LRTable(read_grammar("%left +\n%left *\n" + AMBIGUOUS))
    assert (table.conflicts, table.settled_by_precedence) == ((), 4)


def test_which_grammars_are_ll1():
    assert not classify(read_grammar("S → A | B; A → a A b | 0; B → a B b b | 1"))["LL(1)"]
    assert classify(read_grammar(REGULAR))["LL(1)"]


def test_the_steps_of_an_lr_parse():
    grammar = read_grammar("S → A A; A → a A | b")
    parse = trace(LRTable(grammar), read_sentence(grammar, "a a b b"))
    assert [step.action.rstrip(" 0123456789") for step in parse.steps] == [
        *["shift"] * 3,
        *(
            "reduce A → b",
            "reduce A → a A",
            "reduce A → a A",
            "shift",
            "reduce A → b",
            "reduce S → A A",
            "accept",
        ),
    ]
    assert parse.tree.derivation(rightmost=True) == ["S", "A A", "A b", "a A b", "a a A b", "a a b b"]
    assert parse.tree.derivation() == ["S", "A A", "a A A", "a a A A", "a a b A", "a a b b"]


def test_a_grammar_that_reads_its_own_end_marker():
    grammar = read_grammar("S' -> S $; S -> a")
    for table in LRTable(grammar), LLTable(grammar):
        assert trace(table, read_sentence(grammar, "a")).steps[-1].action == "accept"


@pytest.mark.parametrize(
    "text", ["%start S\nA -> A | a; S -> A", "%start S\nB -> ε; S -> B S a | C b; C -> ε"]
)
def test_a_parser_that_would_loop_is_stopped(text):
    grammar = read_grammar(text)
    with pytest.raises(CompileError, match="loops"):
        trace(LRTable(grammar), read_sentence(grammar, "b" if "b" in text else "a"))


def test_first_and_follow():
    sets = SymbolSets(remove_left_recursion(read_grammar(EXPRESSIONS)))
    assert sets.first["E"] == sets.first["T"] == sets.first["F"] == {"(", "id"}
    assert sets.follow["E"] == sets.follow["E'"] == {")", "$"}
    assert sets.follow["T"] == sets.follow["T'"] == {"+", ")", "$"}
    assert sets.follow["F"] == {"+", "*", ")", "$"}
    assert sets.nullable == {"E'", "T'"}


def test_first_looks_past_nullable_symbols():
    grammar = read_grammar("S → A B C D E; A → a | ε; B → b | ε; C → c; D → d | ε; E → e | ε")
    assert SymbolSets(grammar).first["S"] == {"a", "b", "c"}


def test_the_ll1_table():
    row = LLTable(read_grammar("S → ε | a S b")).entries["S"]
    assert {terminal: str(choice) for terminal, (choice,) in row.items()} == {
        "a": "S → a S b",
        "b": "S → ε",
        "$": "S → ε",
    }


def test_useless_symbols():
    grammar = read_grammar("S → a | A B; A → c; B → B b")
    assert useless_symbols(grammar) == (("B",), ("A", "c", "b"))
    assert str(remove_useless(grammar)) == "S → a"


def test_an_exploding_automaton_is_refused():
    """Its LR(0) automaton must remember which of the letters it has seen."""
    letters = range(16)
    rules = ["S -> " + " | ".join(f"A{i}" for i in letters)]
    rules += [f"A{i} -> b{i} | " + " | ".join(f"a{j} A{i}" for j in letters if j != i) for i in letters]
    grammar = read_grammar("\n".join(rules))
    with pytest.raises(LimitError, match="more than 2,000 states"):
        LRTable(grammar, max_states=2000)
    assert classify(grammar, max_states=100)["LR(1)"] is None
    assert explain_conflicts(LLTable(grammar), 1)[0].cause == "unknown"


def test_symbols_stay_text_in_html_and_dot():
    grammar = read_grammar("""<b> -> '<script>' '"' '\\' <b> | ε""")
    tokens = read_sentence(grammar, '<script> " \\')
    parse = trace(LRTable(grammar), tokens)
    for shown in grammar, LRTable(grammar), LLTable(grammar), SymbolSets(grammar), parse, parse.tree:
        assert "&lt;script&gt;" in shown._repr_html_() and "<script>" not in shown._repr_html_()
    for drawing in LRTable(grammar).dot(), parse.tree.dot():
        assert r'label="\""' in drawing and r'label="\\"' in drawing


@needs_bison
@pytest.mark.parametrize("method", ["lalr1", "lr1"])
def test_counts_equal_bisons_on_random_grammars(method):
    random = Random(method)
    for _ in range(25):
        text = random_grammar(random)
        assert our_counts(text, method) == bison_counts(for_bison(text, method), method) is not None, text


@needs_bison
@pytest.mark.parametrize("method", ["lalr1", "lr1"])
def test_counts_equal_bisons_on_the_c_grammar(method):
    _, text = next(c_grammars())
    assert our_counts(text, method) == bison_counts(text, method) is not None
