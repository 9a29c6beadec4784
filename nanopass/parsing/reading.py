"""Grammars and sentences from text."""

import re

from nanopass.diagnostics import CompileError, did_you_mean, warning
from nanopass.lexing import Token
from nanopass.parsing.builder import GrammarBuilder
from nanopass.parsing.grammar import Grammar, GrammarError
from nanopass.parsing.syntax_errors import END_KIND, terminals_by_kind
from nanopass.parsing.yacc.reader import read_yacc
from nanopass.position import Position

_YACC_SUFFIXES = (".y", ".yy", ".ypp", ".yxx", ".y++", ".yacc", ".bison")


def read_grammar(text: str, file: str = "<grammar>") -> Grammar:
    """A grammar in course notation or, going by the file's name or a `%%` line, in Yacc's."""
    if re.search(r"(?m)^\s*%%", text) or file.lower().endswith(_YACC_SUFFIXES):
        return read_yacc(text, file)
    builder = GrammarBuilder()
    builder.add(text, file=file)
    try:
        grammar = builder.build()
    except GrammarError as failure:
        first = failure.diagnostics[0]
        raise GrammarError(first.message, first.position or Position(file, 1, 1)) from None
    _warn_of_doubtful_terminals(grammar)
    return grammar


def _warn_of_doubtful_terminals(grammar: Grammar) -> None:
    """Any word without rules is a terminal, so a slip of the pen would otherwise pass in silence."""
    letters = {name for name in grammar.nonterminals if len(name) == 1 and name.isupper()}
    unseen = set(grammar.terminals)
    for production in grammar.productions:
        for symbol in dict.fromkeys(filter(unseen.__contains__, production.body)):
            unseen.remove(symbol)
            capitals = set(filter(str.isupper, symbol))
            if capitals and capitals <= letters and symbol.isalnum():
                warning(
                    f"'{symbol}' is read as one terminal; did you mean '{' '.join(symbol)}'?",
                    production.position,
                )
            elif re.fullmatch(r"<\w.*>|\w+'+", symbol):
                hint = did_you_mean(symbol, grammar.nonterminals)
                warning(f"{symbol} has no rules, so it is read as a terminal{hint}", production.position)


def read_sentence(grammar: Grammar, text: str, file: str = "<input>") -> list[Token]:
    """Tokens for a string of the grammar's terminals. Spaces may be left out: the longest terminal wins."""
    spellings = sorted(terminals_by_kind(grammar).keys() - {END_KIND}, key=lambda kind: (-len(kind), kind))
    pattern = "".join(f"{re.escape(spelling)}|" for spelling in spellings) + r"(?P<unknown>\w+|\S)"
    tokens = []
    for number, line in enumerate(text.split("\n"), 1):
        for found in re.finditer(pattern, line):
            position = Position(file, number, found.start() + 1)
            if found["unknown"]:
                hint = did_you_mean(found[0], spellings)
                raise CompileError(f"'{found[0]}' is not a terminal of the grammar{hint}", position)
            tokens.append(Token(found[0], found[0], position))
    return tokens
