from random import Random

import pytest

from nanopass import CompileError, collect_diagnostics
from nanopass.parsing import GrammarError, LLTable, LRTable, read_grammar, read_sentence, write_yacc
from tests.support.grammars import EXPRESSIONS, REGULAR, language, random_grammars


def rules(text):
    return [str(production) for production in read_grammar(text).productions]


@pytest.mark.parametrize(
    "text",
    [
        "E -> T E'\nE' -> + T E' | ε",
        "E → T E′; E′ → + T E′ | ϵ",
        "E ::= T E' ;\nE' ::= '+' T E'\n    | ;",
        "# sums\nE->T E’\n\n// the tail\nE’->+T E’|epsilon   # may be empty",
        "E -> T E'\nE' -> + T E'\nE' ->",
        "E\n  -> T E'\nE' -> +\n   T E'\n   -> λ",
        "E --> T E'\r\nE' --> “+” T E' |\r\n%empty\r\n",
        "E\u00a0→\u00a0T\tE'  \nE' → ‘+’ T E' | \"\"",
    ],
)
def test_spellings_of_one_grammar(text):
    assert rules(text) == ["E → T E'", "E' → + T E'", "E' → ε"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("T -> T*F | (T)", ["T → T * F", "T → ( T )"]),
        ("S -> id := E ;\nE -> E || id | id++", ["S → id := E ;", "E → E || id", "E → id ++"]),
        ("S -> ( | ) | '|'", ["S → (", "S → )", "S → |"]),
        ("E -> E -> id | E-id", ["E → E -> id", "E → E - id"]),
        ("<if stmt> ::= if <if stmt> | < x >", ["<if stmt> → if <if stmt>", "<if stmt> → < x >"]),
        ("if-stmt -> { if-stmt } # $", ["if-stmt → { if-stmt } # $"]),
        ("type -> 'type' '$'", ["type → 'type' '$'"]),
        ("S -> a? (b | c)", ["S → a? (b | c)", "a? → ε", "a? → a", "(b | c) → b", "(b | c) → c"]),
        ("S -> '+'+ ++", ["S → '+'+ ++", "'+'+ → +", "'+'+ → '+'+ +"]),
        ("S -> a { print('a') } b", ["S → a { print('a') } b", "{ print('a') } → ε"]),
    ],
)
def test_characters_that_are_both_notation_and_terminals(text, expected):
    assert rules(text) == expected


def test_a_printed_grammar_reads_back():
    tricky = "%start b\n%left + '|'\na -> '(' a | a ')' | a '|' a %prec + | ';'\nb -> 'b' a"
    for grammar in *map(read_grammar, [EXPRESSIONS, REGULAR, tricky]), *random_grammars(3, 60, regular=True):
        again = read_grammar(str(grammar))
        assert (again.start, again.precedence) == (grammar.start, grammar.precedence)
        assert str(again) == str(grammar) and language(again, 4) == language(grammar, 4)


def test_likely_slips_are_warned_of():
    with collect_diagnostics() as warnings:
        read_grammar("S -> aSb | <exp>\n<expr> -> id")
    assert "did you mean 'a S b'?" in warnings[0].message
    assert "did you mean '<expr>'?" in warnings[1].message


YACC = r"""
%{
#include <stdio.h>  /* %% */
char *s = "%}";
%}
%define api.value.type {struct { int x; }}
%union { int n; }
%code requires { char c = '}'; }
%token <std::map<int, int>> NUM 300 "number" END 0 "end of file"
%token LE "<="
%type <n> exp
%left '-' "<="
%precedence NEG
%destructor { free($$); } <*>
%expect 0
%%
input: %empty | input line  // the semicolon is optional
line[whole]: '\n' | exp[e] '\012' { printf("}%d", $e); } | error '\n' ;
%right '^';
exp: "number"
   | exp '-' { /* } */ push(); } exp { pop(); }
   | exp LE exp %dprec 1 %merge <pick>
   | '-' exp %prec NEG
   | exp '^' <n>{ one(); } { two(); } exp
   ;
%%
int main(void) { ' unbalanced
"""


def test_a_bison_file():
    grammar = read_grammar(YACC)
    assert list(map(str, grammar.productions)) == [
        *("input → ε", "input → input line"),
        *(r"line → '\n'", r"line → exp '\n'", r"line → error '\n'"),
        *("exp → NUM", "⟨action 1⟩ → ε", "exp → exp - ⟨action 1⟩ exp", "exp → exp LE exp", "exp → - exp"),
        *("⟨action 2⟩ → ε", "⟨action 3⟩ → ε", "exp → exp ^ ⟨action 2⟩ ⟨action 3⟩ exp"),
    ]
    assert grammar.precedence == {
        "-": (1, "left"),
        "LE": (1, "left"),
        "NEG": (2, "precedence"),
        "^": (3, "right"),
    }
    assert not LRTable(grammar).conflicts
    assert [token.text for token in read_sentence(grammar, "number<=NUM")] == ["number", "<=", "NUM"]


def test_literals_that_look_like_other_symbols_stay_apart():
    assert rules("%%\na: 'a' \"b\" 'b' '$';") == ["a → 'a' \"b\" b '$'"]


def test_a_written_yacc_file_gives_the_same_table():
    original = read_grammar(YACC)
    assert LRTable(read_grammar(write_yacc(original))).table().rows == LRTable(original).table().rows


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("", "1:1", "no rules"),
        ("E -> a\nT = b", "2:1", "no arrow"),
        ("E ¡ú a", "1:1", "save the file as UTF-8"),
        ("E -> 'a", "1:6", "never closed"),
        ("E -> a b)*", "1:9", "closes no group"),
        ("E -> a \x00", "1:8", "unexpected character"),
        ("E -> a %prec UP", "1:14", "no precedence"),
        ("%start F\nE -> a", "1:8", "has no rules"),
        ("%left a\n%right a\nE -> a", "2:1", "already has a precedence"),
        ("E -> E a", "1:6", "derives no sentence"),
        ("E -> " + "(" * 500 + "a" + ")*" * 500, "1:56", "nest deeper"),
        ("%%\n", "1:3", "expected a rule"),
        ("%%\nexpr: term;\nterms: 'a';", "2:7", "did you mean 'terms'"),
        ("%%\na: 'x' { if (y) { ;", "2:8", "never closed"),
        ("%%\na 'x';", "2:3", "expected ':' after 'a'"),
        ("%token A\n%%\nA: 'x';", "3:1", "is a token"),
        ("%%\na: %empty 'x';", "2:4", "not empty"),
        ("%%\na: 'x' /* ", "2:8", "comment is never closed"),
        ("%left\n%%\na: ;", "2:1", "a symbol after %left"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_grammar_gets_a_located_error(text, place, message):
    with pytest.raises(GrammarError, match=f"^g:{place}: error: .*{message}"):
        LRTable(read_grammar(text, "g"))


@pytest.mark.parametrize(
    "text", [YACC, "%left + *\n" + REGULAR + "\nX -> (a | 'b')+ {f(x)} %prec + | ε ;"], ids=["yacc", "course"]
)
def test_damaged_files_are_read_or_refused_with_a_position(text):
    random = Random(4)
    for _ in range(400):
        start = random.randrange(len(text))
        damaged = (
            text[:start] + random.choice(["", *"%{}()|;:'\"*\\<[$@\n"]) + text[start + random.randint(0, 9) :]
        )
        try:
            grammar = read_grammar(damaged)
            assert LRTable(grammar).states and LLTable(grammar).entries and str(grammar)
        except CompileError as failure:
            assert failure.diagnostics[0].position, damaged
