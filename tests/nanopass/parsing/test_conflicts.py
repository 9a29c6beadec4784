from dataclasses import replace

import pytest

from languages.c.grammar import GRAMMAR
from nanopass.parsing import LLTable, LRTable, ParseTree, explain_conflicts, read_grammar
from tests.support.grammars import AMBIGUOUS, DANGLING_ELSE, EXPRESSIONS, random_grammars


def test_the_dangling_else():
    (explanation,) = explain_conflicts(LRTable(read_grammar(DANGLING_ELSE)))
    assert str(explanation).splitlines()[1:] == [
        "  shift else",
        "      input    if e then if e then other • else other",
        "      read as  ⟦s: if e then ⟦s: if e then other • else other⟧⟧",
        "  reduce by s → if e then s",
        "      input    if e then if e then other • else other",
        "      read as  ⟦s: if e then ⟦s: if e then other •⟧ else other⟧",
        "  The grammar is ambiguous: this sentence has both trees.",
    ]


@pytest.mark.parametrize(
    ("text", "method", "cause", "examples"),
    [
        (AMBIGUOUS, "lalr1", "ambiguous", ["int + int • + int"] * 2),
        ("S → A b b | B b c; A → a A | a; B → a B | a", "lr1", "lookahead", ["a • b b", "a • b c"]),
        ("S → a A d | b B d | a B e | b A e; A → c; B → c", "lalr1", "merged", ["a c • d", "b c • d"]),
        ("S → L = R | R; L → * R | id; R → L", "slr1", "spurious", ["id • = id"]),
        ("S → a b | a c", "ll1", "lookahead", ["• a b", "• a c"]),
        ("S → A a; A → a | ε", "ll1", "lookahead", ["• a a", "• a"]),
        ("S → a* a*", "ll1", "ambiguous", ["• a", "• a"]),
        (EXPRESSIONS, "ll1", "lookahead", ["• ( id ) + id", "• ( id )"]),
    ],
)
def test_causes_and_shortest_examples(text, method, cause, examples):
    grammar = read_grammar(text)
    (explanation,) = explain_conflicts(LLTable(grammar) if method == "ll1" else LRTable(grammar, method), 1)
    assert (explanation.cause, [reading.example for reading in explanation.readings]) == (cause, examples)


def is_derivation(tree):
    symbols = tuple(child.symbol if isinstance(child, ParseTree) else child.kind for child in tree.children)
    subtrees = [child for child in tree.children if isinstance(child, ParseTree)]
    return symbols == tree.production.body and all(map(is_derivation, subtrees))


def assert_truthful(table, explanation):
    terminal = explanation.title.split()[-1]
    for reading in explanation.readings:
        assert reading.tree.symbol == table.grammar.start and is_derivation(reading.tree)
        assert tuple(token.kind for token in reading.tree.tokens()) == reading.sentence
        assert (*reading.sentence, "$")[reading.consumed] == terminal
    if explanation.cause in ("ambiguous", "lookahead"):
        first, second = explanation.readings
        assert first.sentence[: first.consumed] == second.sentence[: second.consumed]
    if explanation.cause == "ambiguous":
        assert first.sentence == second.sentence and first.tree != second.tree


def test_explanations_of_random_grammars_are_true():
    causes = set()
    for grammar in random_grammars(7, 60):
        for table in LRTable(grammar, "slr1"), LRTable(grammar, "lr1"), LLTable(grammar):
            for explanation in explain_conflicts(table, 2):
                assert_truthful(table, explanation)
                causes.add(explanation.cause)
                if getattr(table, "method", None) != "slr1":
                    assert explanation.cause in ("ambiguous", "lookahead"), grammar
    assert causes >= {"ambiguous", "lookahead", "spurious"}


def test_c_without_precedence_is_shown_to_be_ambiguous():
    table = LRTable(replace(GRAMMAR, precedence={}))
    explanations = explain_conflicts(table, 8)
    for explanation in explanations:
        assert_truthful(table, explanation)
    assert "ambiguous" in [explanation.cause for explanation in explanations]


def test_an_exponentially_long_example_is_left_out():
    doubling = "\n".join(f"A{n} -> A{n + 1} A{n + 1}" for n in range(60))
    (explanation,) = explain_conflicts(LRTable(read_grammar(f"S -> S + S | A0\n{doubling}\nA60 -> a")))
    assert explanation.readings == () and "too long" in str(explanation)
