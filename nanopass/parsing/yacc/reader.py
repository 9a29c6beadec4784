"""Reads the grammar out of a Yacc or Bison file.

Actions are skipped, but one in the middle of a rule becomes a nonterminal that derives ε, as in Bison,
since it can cause conflicts. Directives that have no bearing on the grammar are passed over.
"""

import re
from typing import NamedTuple, NoReturn

from nanopass.diagnostics import MAX_ERRORS, Diagnostic, did_you_mean
from nanopass.parsing.builder import ASSOCIATIVITIES
from nanopass.parsing.grammar import END, ERROR, NO_ACTION, Grammar, GrammarError, Precedence, Production
from nanopass.parsing.notation import Word
from nanopass.parsing.yacc.words import yacc_words
from nanopass.position import Position

_SYMBOLS = ("name", "character", "string")
_PREDEFINED = {ERROR: ERROR, "YYerror": ERROR, "YYEOF": END, "YYUNDEF": "YYUNDEF"}
_OLD_SPELLINGS = {"%term": "%token", "%binary": "%nonassoc"}
_NOTES_IN_RULES = ("%dprec", "%merge", "%expect", "%expect-rr")  # each takes one argument
_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|x([0-9a-fA-F]{1,2})|u([0-9a-fA-F]{4})|(.))", re.DOTALL)
_CONTROLS = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))


class _Rule(NamedTuple):
    head: Word
    body: list[Word]
    precedence: Word | None
    position: Position


def read_yacc(text: str, file: str = "<grammar>") -> Grammar:
    reader = _Reader(yacc_words(text, file))
    reader.read()
    return reader.grammar()


class _Reader:
    def __init__(self, words: list[Word]) -> None:
        self.words, self.index = words, 0
        self.tokens = dict(_PREDEFINED)  # by spelling
        self.levels: list[tuple[str, list[Word]]] = []
        self.rules: list[_Rule] = []
        self.start: Word | None = None
        self.default_precedence = True
        self.actions = 0
        self.identifiers = {word.text for word in words if word.kind == "name"}
        self.characters = {_content(word) for word in words if word.kind == "character"}

    @property
    def next(self) -> Word:
        return self.words[self.index]

    def take(self, *kinds: str) -> Word | None:
        word = self.next
        self.index += word.kind in kinds
        return word if word.kind in kinds else None

    def fail(self, expected: str) -> NoReturn:
        found = self.next.text if self.next.kind in ("end", "character") else f"'{self.next.text}'"
        raise GrammarError(f"expected {expected}, but found {found}", self.next.position)

    def at_rule(self) -> bool:
        return self.next.kind == "name" and self.words[self.index + 1].kind == ":"

    def read(self) -> None:
        while not self.take("section"):
            if not self.take("prologue", ";"):
                self.declaration(
                    self.take("directive") or self.fail("a declaration, or '%%' before the rules")
                )
        while self.next.kind != "end" or not self.rules:
            if directive := self.take("directive"):
                self.declaration(directive)
            elif not self.take(";"):
                self.rule()

    def declaration(self, directive: Word) -> None:
        arguments = []
        while not self.at_rule() and (word := self.take(*_SYMBOLS, "number", "tag", "code", "=")):
            arguments.append(word)
        name = _OLD_SPELLINGS.get(directive.text, directive.text.replace("_", "-"))
        symbols = [word for word in arguments if word.kind in _SYMBOLS]
        if not symbols and (name in ("%token", "%start") or name in ASSOCIATIVITIES):
            self.fail(f"a symbol after {name}")
        if name == "%start":
            if len(symbols) > 1:
                raise GrammarError("only one start symbol is supported", symbols[1].position)
            self.start = symbols[0]
        elif name in ("%default-prec", "%no-default-prec"):
            self.default_precedence = name == "%default-prec"
        elif name == "%token" or name in ASSOCIATIVITIES:
            self.declare_tokens(arguments, aliases=name == "%token")
            if name != "%token":
                self.levels.append((name, symbols))

    def declare_tokens(self, arguments: list[Word], aliases: bool) -> None:
        """`NAME [number] ["alias"]`, any number of times. The token numbered 0 ends the input."""
        latest = None
        for word in arguments:
            if word.kind in ("name", "character"):
                latest = word
                self.tokens.setdefault(_spelling(word), self.symbol(word))
            elif latest and word.kind == "number" and not word.text.strip("0xX"):
                self.tokens[_spelling(latest)] = END
            elif latest and word.kind == "string" and aliases:
                self.tokens[_spelling(word)], latest = self.symbol(latest), None

    def rule(self) -> None:
        if not self.at_rule():
            self.fail(f"':' after '{name.text}'" if (name := self.take("name")) else "a rule")
        head = self.next
        self.index += 2
        self.start = self.start or head
        self.alternative(head)
        while separator := self.take("|", ";"):
            if separator.kind == "|":
                self.alternative(head)

    def alternative(self, head: Word) -> None:
        body: list[Word] = []
        precedence, empty, position = None, None, self.next.position
        while not self.at_rule():
            if word := self.take(*_SYMBOLS, "code"):
                body.append(word)
            elif self.next.text == "%prec":
                self.index += 1
                precedence = self.take(*_SYMBOLS) or self.fail("a token after %prec")
            elif self.next.text == "%empty":
                empty = self.take("directive")
            elif self.next.text in _NOTES_IN_RULES:
                self.index += 1
                _ = self.take("number", "tag") or self.fail("a number or a <name>")
            elif not self.take("tag", "="):
                break
        if body and body[-1].kind == "code":
            body.pop()
        if empty and body:
            raise GrammarError("%empty stands in a rule that is not empty", empty.position)
        body = [self.mid_rule_action(word) if word.kind == "code" else word for word in body]
        self.rules.append(_Rule(head, body, precedence, position))

    def mid_rule_action(self, code: Word) -> Word:
        self.actions += 1
        marker = code._replace(kind="name", text=f"⟨action {self.actions}⟩")
        self.rules.append(_Rule(marker, [], None, code.position))
        return marker

    def symbol(self, word: Word) -> str:
        """A literal is named without its quotes, unless that could be mistaken for another symbol."""
        if _spelling(word) in self.tokens or word.kind == "name":
            return self.tokens.get(_spelling(word), word.text)
        content = _content(word)
        clashes = content in self.identifiers or (word.kind == "string" and content in self.characters)
        plain = content.isprintable() and content.strip(" '\"") == content and content not in ("", END, ERROR)
        return content if plain and not clashes else _spelling(word)

    def grammar(self) -> Grammar:
        assert self.start is not None
        self.check_names(self.start)
        precedence = {}
        for level, (directive, words) in enumerate(self.levels, 1):
            for word in words:
                if self.symbol(word) in precedence:
                    raise GrammarError(f"{word.text} already has a precedence", word.position)
                precedence[self.symbol(word)] = Precedence(level, ASSOCIATIVITIES[directive])
        productions = [
            Production(
                rule.head.text,
                tuple(map(self.symbol, rule.body)),
                NO_ACTION,
                self.symbol(rule.precedence) if rule.precedence else None if self.default_precedence else "",
                rule.position,
            )
            for rule in self.rules
        ]
        literals = [word for word in self.words if word.kind in ("character", "string") and _content(word)]
        terminals = {symbol for production in productions for symbol in production.body} - {END}
        aliases = {_content(word): self.symbol(word) for word in literals if self.symbol(word) in terminals}
        aliases = {alias: terminal for alias, terminal in aliases.items() if alias != terminal}
        return Grammar(self.start.text, tuple(productions), precedence, aliases=aliases)

    def check_names(self, start: Word) -> None:
        heads = {rule.head.text: rule.head for rule in self.rules}
        known = {*heads, *self.tokens, *(rule.precedence.text for rule in self.rules if rule.precedence)}
        problems = [
            (word, "is a token, so it cannot have rules")
            for word in heads.values()
            if word.text in self.tokens
        ]
        if start.text not in heads:
            problems.append(
                (start, f"is the start symbol, but has no rules{did_you_mean(start.text, heads)}")
            )
        for word in (word for rule in self.rules for word in rule.body):
            if word.kind == "name" and word.text not in known and len(problems) < MAX_ERRORS:
                problems.append(
                    (word, f"is not a declared token and has no rules{did_you_mean(word.text, known)}")
                )
                known.add(word.text)
        if problems:
            raise GrammarError(
                Diagnostic("error", f"'{word.text}' {what}", word.position) for word, what in problems
            )


def _content(literal: Word) -> str:
    def unescape(found: re.Match[str]) -> str:
        octal, byte, code, letter = found.groups()
        return (
            _CONTROLS.get(letter, letter)
            if letter
            else chr(int(octal, 8) if octal else int(byte or code, 16))
        )

    return _ESCAPE.sub(unescape, literal.text.removeprefix("_(").removesuffix(")")[1:-1])


def _spelling(word: Word) -> str:
    r"""One spelling for `'\n'` and `'\012'`."""
    if word.kind == "name":
        return word.text
    quote = "'" if word.kind == "character" else '"'
    return quote + repr(_content(word))[1:-1] + quote
