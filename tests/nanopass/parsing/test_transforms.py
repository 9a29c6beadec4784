import pytest

from nanopass.lexing import Token
from nanopass.parsing import (
    GrammarBuilder,
    GrammarError,
    LimitError,
    LLParser,
    LLTable,
    LRParser,
    LRTable,
    left_factor,
    lr2_to_lr1,
    read_grammar,
    remove_left_recursion,
    trace,
    with_trees,
)
from nanopass.parsing.recursion import LeftRecursion
from tests.support.grammars import (
    AMBIGUOUS,
    DANGLING_ELSE,
    EXPRESSIONS,
    language,
    parse_text,
    random_grammars,
)


@pytest.mark.parametrize(
    ("transform", "before", "after"),
    [
        (
            remove_left_recursion,
            EXPRESSIONS,
            "E → T E'; E' → + T E' | ε; T → F T'; T' → * F T' | ε; F → ( E ) | id",
        ),
        (
            remove_left_recursion,
            "S → A a | b; A → A c | S d | ε",
            "S → A a | b; A → b d A' | A'; A' → c A' | a d A' | ε",
        ),
        (
            remove_left_recursion,
            "A → B A x | y; B → b | ε",
            "A → ⟨B not ε⟩ A x A' | y A'; A' → x A' | ε; ⟨B not ε⟩ → b",
        ),
        (remove_left_recursion, "E → E + n {print(+)} | n", "E → n E'; E' → + n {print(+)} E' | ε"),
        (left_factor, DANGLING_ELSE, "s → if e then s s' | other; s' → ε | else s"),
        (left_factor, "S → a b c | a b d | a e", "S → a S'; S' → b S'' | e; S'' → c | d"),
        (
            lr2_to_lr1,
            "S → A b b | B b c; A → a A | a; B → a B | a",
            "S → ⟨A b⟩ b | ⟨B b⟩ c; ⟨A b⟩ → a ⟨A b⟩ | a b; ⟨B b⟩ → a ⟨B b⟩ | a b",
        ),
    ],
)
def test_before_and_after(transform, before, after):
    assert str(transform(read_grammar(before))).replace("\n", "; ") == after


def test_right_context_is_extracted_from_a_nonterminal():
    grammar = read_grammar("S → b S S | a | a a c")
    transformed = lr2_to_lr1(grammar)
    assert "⟨a/S⟩" in transformed.nonterminals and not LRTable(transformed, "lr1").conflicts
    assert language(transformed, 9) == language(grammar, 9)


@pytest.mark.parametrize("text", [AMBIGUOUS, "S → a A c; A → b A b | b", "S → A | B; A → a; B → a"])
def test_more_lookahead_does_not_help_every_grammar(text):
    with pytest.raises(GrammarError, match="not LR\\(2\\)"):
        lr2_to_lr1(read_grammar(text))


def postfix_translator(output):
    g = GrammarBuilder()
    g.add("E -> E '+' T", lambda a, b: output.append("+") or a + b)
    g.add("E -> E '-' T", lambda a, b: output.append("-") or a - b)
    g.add("E -> T")
    g.add("T -> 9 | 5 | 2", lambda digit: output.append(digit.text) or int(digit.text))
    return g.build()


def test_actions_keep_their_order_and_their_values():
    output = []
    parser = LLParser(left_factor(remove_left_recursion(postfix_translator(output))))
    assert parse_text(parser, "9 - 5 + 2") == 6
    assert output == ["9", "5", "-", "2", "+"]
    assert parse_text(parser, "9" + "-2" * 5000) == 9 - 10_000


def test_embedded_actions_as_marker_nonterminals():
    output = []
    g = GrammarBuilder()
    g.add("E -> T R;  R -> '+' T plus R | '-' T minus R | ε")
    g.add("plus -> ε", lambda: output.append("+"))
    g.add("minus -> ε", lambda: output.append("-"))
    g.add("T -> 9 | 5 | 2", lambda digit: output.append(digit.text))
    for parser in LRParser(g.build(), cache=False), LLParser(g.build()):
        output.clear()
        parse_text(parser, "9 - 5 + 2")
        assert output == ["9", "5", "-", "2", "+"]


def test_a_transformation_that_explodes_is_refused():
    rules = [f"A{n} -> A{(n - 1) % 30} a | A{(n - 1) % 30} b | c" for n in range(30)]
    with pytest.raises(LimitError, match="20,000 productions"):
        remove_left_recursion(read_grammar("\n".join(rules)))


def is_factored(grammar):
    return all(len({p.body[:1] for p in rules}) == len(rules) for rules in grammar.alternatives.values())


@pytest.mark.parametrize("regular", [False, True])
@pytest.mark.parametrize(
    ("transform", "goal"),
    [(remove_left_recursion, lambda grammar: not LeftRecursion(grammar).corners), (left_factor, is_factored)],
)
def test_random_grammars_keep_their_language_and_their_trees(transform, goal, regular):
    compared = 0
    for grammar in random_grammars(8, 60 if regular else 200, regular):
        transformed = transform(with_trees(grammar))
        sentences = language(grammar, 4)
        assert goal(transformed) and language(transformed, 4) == sentences, grammar
        assert language(read_grammar(str(transformed)), 3) == language(grammar, 3)
        if transformed.original and len(transformed.productions) < 40:
            compared += assert_same_trees(grammar, transformed, sentences)
    assert compared or regular


def assert_same_trees(grammar, transformed, sentences):
    table = LRTable(grammar, "lr1")
    if table.conflicts or LRTable(transformed, "lr1").conflicts:
        return False
    parsers = [
        LRParser(transformed, "lr1", cache=False),
        *([] if LLTable(transformed).conflicts else [LLParser(transformed)]),
    ]
    for sentence in sentences:
        tokens = [Token(letter, letter) for letter in sentence]
        assert all(parser.parse(tokens) == trace(table, tokens).tree for parser in parsers), (
            grammar,
            sentence,
        )
    return True


def test_random_grammars_that_become_lr1_keep_their_language():
    converted = 0
    for grammar in random_grammars(9, 150):
        try:
            transformed = lr2_to_lr1(with_trees(grammar), max_states=150)
        except (GrammarError, LimitError):
            continue
        converted += transformed.original is not None
        assert language(transformed, 6) == language(grammar, 6), grammar
        parser = LRParser(transformed, "lr1", cache=False)
        for sentence in language(grammar, 5):
            tree = parser.parse([Token(letter, letter) for letter in sentence])
            assert tree.production in grammar.productions
            assert "".join(token.text for token in tree.tokens()) == sentence
    assert converted >= 3
