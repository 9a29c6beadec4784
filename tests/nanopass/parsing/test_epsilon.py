"""The empty string, as courses write it in grammars and regular expressions."""

import pytest

from nanopass.lexing.regex import Leaf, read_regex
from nanopass.parsing import read_grammar


@pytest.mark.parametrize("empty", ["ε", "eps", "epsilon"])
def test_in_a_grammar(empty):
    grammar = read_grammar(f"S -> epsx S | {empty}")
    assert [production.body for production in grammar.productions] == [("epsx", "S"), ()]


def test_in_a_regular_expression():
    assert read_regex("a|ε") == read_regex("a|")
    assert read_regex(r"\ε") == read_regex("[ε]")
    assert isinstance(read_regex("[ε]"), Leaf)
