import itertools
import operator

import pytest

from nanopass import CompileError, Node
from nanopass.lexing import Scanner, Token, TokenRule, literals
from nanopass.parsing import (
    GrammarBuilder,
    GrammarError,
    LLParser,
    LLTable,
    LRParser,
    LRTable,
    ParseTree,
    read_grammar,
    recursive_descent,
    trace,
    with_trees,
)
from tests.support.grammars import (
    AMBIGUOUS,
    DANGLING_ELSE,
    EXPRESSIONS,
    REGULAR,
    language,
    parse_text,
    random_grammars,
)

SCANNER = Scanner(
    [
        *literals(*"+-*^<(),;{}", "typedef"),
        TokenRule("number", "[0-9]+"),
        TokenRule("name", "[a-z]+"),
        TokenRule("space", "[ \n]+", skip=True),
    ],
    cache=False,
)


def calculator():
    g = GrammarBuilder()
    g.nonassoc("<")
    g.left("+", "-")
    g.left("*")
    g.right("negate")
    g.right("^")
    g.add("lines -> line*")
    g.add("line -> e ';'")
    g.add("line -> error ';'", lambda _: "error")
    for sign, function in zip(
        "+-*^<", [operator.add, operator.sub, operator.mul, pow, operator.lt], strict=True
    ):
        g.add(f"e -> e '{sign}' e", function)
    g.add("e -> '-' e %prec negate", operator.neg)
    g.add("e -> '(' e ')'")
    g.add("e -> number", lambda token: int(token.text))
    g.describe("e", "an expression")
    return LRParser(g.build(), cache=False)


CALCULATOR = calculator()


def messages(parser, tokens):
    with pytest.raises(CompileError) as failure:
        parser.parse(tokens)
    return [f"{each.position.column}: {each.message}" for each in failure.value.diagnostics]


def test_precedence_and_associativity():
    assert CALCULATOR.parse(SCANNER.stream("9-5-2; 2^3^2; -2^2; 1+2*3<(1+2)*3;")) == (2, 512, -4, True)
    assert messages(CALCULATOR, SCANNER.scan("1<2<3;"))[0].startswith("4: expected ';', '+'")


def test_recovery_finds_each_error_once():
    assert messages(CALCULATOR, SCANNER.stream("1+; 1+2; 3 4 5 6; 7*8; (1")) == [
        "3: expected an expression before ';'",
        "12: expected ';' before '4'",
        "26: expected ')' at end of input",
    ]


def test_errors_can_be_handled_and_the_value_kept():
    problems = []
    assert CALCULATOR.parse(SCANNER.stream("1; 2 3; 4;"), on_error=problems.append) == (1, "error", 4)
    (problem,) = problems
    assert (problem.previous.text, problem.token.text, problem.place) == ("2", "3", 3)
    assert set(problem.expected) == set(";+-*^<")


def test_recovery_can_be_told_what_to_skip():
    tokens = SCANNER.scan("1; 2 { 3; 4 } ; 5;")
    assert CALCULATOR.parse(tokens, on_error=id, skip=lambda place: place + 5) == (1, "error", 5)


def test_long_and_deep_input():
    assert CALCULATOR.parse(SCANNER.stream("(" * 20_000 + "1" + "+1)" * 20_000 + ";")) == (20_001,)
    tree = parse_text(LLParser(with_trees(read_grammar("S -> a S | ε"))), "a" * 5000)
    assert len(tree.tokens()) == 5000 and tree == tree and tree.evaluate()


class Pair(Node):
    left: str
    right: str


@pytest.mark.parametrize("make", [LLParser, lambda grammar: LRParser(grammar, cache=False)])
def test_arguments_and_positions_of_actions(make):
    g = GrammarBuilder()
    g.add("s -> '(' (pair (',' pair)*)? ')' !';'? number+", lambda *values: values)
    g.add("pair -> name @'+' name", lambda left, right: Pair(left.text, right.text))
    g.add("pair -> '-' name", lambda right: Pair("", right.text))
    (first, others), semicolon, numbers = make(g.build()).parse(SCANNER.scan("(a + b, -c, -d) 1 2"))
    assert (first, others, semicolon) == (Pair("a", "b"), (Pair("", "c"), Pair("", "d")), None)
    assert [node.pos.column for node in (first, *others)] == [4, 9, 13]
    assert [number.text for number in numbers] == ["1", "2"]


def test_the_lookahead_is_reclassified_after_a_declaration():
    g = GrammarBuilder()
    g.add("items -> item*")
    g.add("item -> 'typedef' name ';'", lambda types, name: types.add(name.text), context=True)
    g.add("item -> type name ';'", lambda *_: "declaration")
    g.add("item -> name ';'", lambda _: "use")
    types = set()
    reclassify = {"name": lambda token: "type" if token.text in types else "name"}
    parser = LRParser(g.build(), cache=False)
    values = parser.parse(
        SCANNER.scan("point; typedef point; point origin;"), context=types, reclassify=reclassify
    )
    assert values == ("use", None, "declaration")


@pytest.mark.parametrize(
    ("make", "text", "message"),
    [
        (lambda g: LRParser(g, cache=False), AMBIGUOUS, r"(?s)4 shift/reduce.*int \+ int • \+ int"),
        (lambda g: LRParser(g, expect=9, cache=False), "S -> S | a", "could loop"),
        (LLParser, EXPRESSIONS, "left-recursive"),
        (LLParser, DANGLING_ELSE, "not LL"),
    ],
)
def test_an_unsuitable_grammar_is_refused(make, text, message):
    with pytest.raises(GrammarError, match=message):
        make(read_grammar(text)).parse([])


def test_an_expected_conflict_gives_the_else_to_the_nearest_if():
    grammar = with_trees(read_grammar("s -> if s (else s)? | x"))
    for parser in LRParser(grammar, expect=1, cache=False), LLParser(grammar, expect=1):
        assert parse_text(parser, "if if x else x").derivation()[:3] == ["s", "if s", "if if s else s"]


def test_panic_mode_goes_on_after_an_error():
    parser = LLParser(read_grammar(REGULAR))
    with pytest.raises(CompileError) as failure:
        parse_text(parser, "int + * int + int + ( name + int")
    assert [each.message for each in failure.value.diagnostics] == [
        "expected '(', 'name' or 'int' before '*'",
        "expected ')', '+' or '*' at end of input",
    ]


def descent_parser(grammar):
    module = {}
    exec(recursive_descent(grammar), module)
    return module


def nested(tree):
    return [tree.symbol, *map(nested, tree.parts)] if isinstance(tree, ParseTree) else tree


def test_recursive_descent_loops_where_the_rule_repeats():
    assert "while self.next in {'+'}:" in recursive_descent(read_grammar(REGULAR))
    tree = descent_parser(read_grammar(REGULAR))["parse"](["int", "+", "name"])
    assert tree == ["E", ["T", ["F", "int"]], "+", ["T", ["F", "name"]]]


def test_symbols_stay_text_in_generated_python():
    module = descent_parser(read_grammar("""<a b> -> "');x(" '\"\"\"' '\\' a_b\na_b -> '{0}'"""))
    assert module["parse"](["');x(", '"""', "\\", "{0}"])[0] == "<a b>"


def every_parser(grammar):
    """Functions from tokens to a tree in nested lists, or to None."""

    def attempt(parse, refusal):
        def run(tokens):
            try:
                return nested(parse(tokens))
            except refusal:
                return None

        return run

    tables = [LLTable(grammar), *(LRTable(grammar, method) for method in ("lr0", "slr1", "lalr1", "lr1"))]
    for table in tables:
        if table.conflicts:
            continue
        yield lambda tokens, table=table: nested(trace(table, tokens).tree)
        if isinstance(table, LRTable):
            yield attempt(LRParser(with_trees(grammar), table.method, cache=False).parse, CompileError)
        else:
            yield attempt(LLParser(with_trees(grammar)).parse, CompileError)
            module = descent_parser(grammar)
            yield attempt(module["parse"], module["ParseError"])


@pytest.mark.parametrize("regular", [False, True])
def test_all_parsers_accept_the_language_and_give_the_same_tree(regular):
    texts = ["".join(letters) for length in range(4) for letters in itertools.product("abc", repeat=length)]
    compared = 0
    for grammar in random_grammars(5, 70, regular):
        parsers = list(every_parser(grammar))
        sentences = language(grammar, 6) if parsers else ()
        for text in [*texts, *sorted(sentences)[:20]]:
            trees = [parse([Token(letter, letter) for letter in text]) for parse in parsers]
            assert all(tree == trees[0] and bool(tree) == (text in sentences) for tree in trees), (
                grammar,
                text,
            )
            compared += len(trees) > 1 and text in sentences
    assert compared > 60


def test_the_expected_terminals_are_exactly_those_that_can_follow():
    for grammar in random_grammars(6, 150):
        if LRTable(grammar).conflicts:
            continue
        parsers = [
            LRParser(grammar, cache=False),
            *([] if LLTable(grammar).conflicts else [LLParser(grammar)]),
        ]
        canonical = LRTable(grammar, "lr1")
        for prefix in sorted({text[:2] for text in language(grammar, 4)}):
            state = int(
                trace(canonical, [Token(kind, kind) for kind in prefix + "?"]).steps[-1].stack.split()[-1]
            )
            for parser in parsers:
                problems = []
                with pytest.raises(CompileError):
                    parser.parse([Token(kind, kind) for kind in prefix + "?"], on_error=problems.append)
                assert set(problems[0].expected) == {
                    t for t in grammar.terminals if canonical.action(state, t)
                }
