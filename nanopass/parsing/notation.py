"""Reads grammar rules as courses write them: `E → E + T | T;  T ::= F ('*' F)*;  E' -> ε`.

The same characters serve as terminals and as notation, so spacing decides:

- `*`, `+` or `?` repeats what it is attached to (`T*`), if no symbol follows at once (`T*F` is a product);
- parentheses group when they are repeated or hold alternatives (`(+ T)*`, `(a | b)`);
- `;` separates rules when another rule follows on the line, or when every rule ends in one;
- anything in quotes is a terminal.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from nanopass.parsing.grammar import GrammarError
from nanopass.position import Position

MAX_NESTING = 50

_WORD = re.compile(
    r"""(?P<comment>    (?:^\s*|\s{2,}|\t)(?:\#|//).* )
      | \s*(?:
        (?P<arrow>      (?:-+>|::=|→|⟶|⇒|–>|—>|=>)(?![=>]) )
      | (?P<empty>      (?:ε|ϵ|ɛ|𝜀|𝜖|λ|epsilon|eps|%empty)(?![\w'])|''|"" )
      | (?P<directive>  %(?:prec|left|right|nonassoc|precedence|start|token)\b )
      | (?P<action>     \{\s*(?:\w+\(|[\w']+\.\w+\s*:?=)[^{}]*\} )
      | (?P<anchor>     @(?=[\w'"]|!['"]) )
      | (?P<quoted>     !?(?:'[^'\s]+'|"[^"]+"|[‘’][^‘’\s]+’|[“”„][^“”]+[“”]) )
      | (?P<name>       (?:\w{2,}(?:-\w{2,})+|\w+)['′’]* | <\w(?:[\w\ '-]*[\w'])?>'* | ⟨[^⟨⟩]+⟩'* )
      | (?P<suffix>     (?<=[\w'′’"”)>⟩])[*+?](?=[\s|);]|$) )
      | (?P<bar>        [|∣│](?![|=]) )
      | (?P<open>\() | (?P<close>\)) | (?P<semicolon>;)
      | (?P<mark>       \|[|=] | [\[\]{},] | [^\w\s()\[\]{}|;,'"]+ )
      | (?P<stray>      \S )
      )""",
    re.VERBOSE,
)
_SUFFIXES: dict[str, Literal["*", "+", "?"]] = {"*": "*", "+": "+", "?": "?"}


class Word(NamedTuple):
    kind: str
    text: str
    position: Position
    starts_line: bool

    @property
    def symbol(self) -> str:
        """The text without its quotes, and with one spelling of the prime."""
        if self.kind == "quoted":
            return self.text.removeprefix("!")[1:-1]
        return self.text.replace("′", "'").replace("’", "'")


class Item(NamedTuple):
    """A symbol or a group of alternatives, perhaps repeated. `anchor` is true if `@` precedes it."""

    content: "Word | tuple[Alternative, ...]"
    suffix: Literal["*", "+", "?"] | None = None
    anchor: bool = False


class Alternative(NamedTuple):
    items: tuple[Item, ...]
    precedence: Word | None
    position: Position


class Rule(NamedTuple):
    head: Word
    alternatives: tuple[Alternative, ...]


class Declaration(NamedTuple):
    """A line such as `%left + -`."""

    directive: Word
    symbols: tuple[Word, ...]


def read_notation(text: str, file: str) -> list[Rule | Declaration]:
    """The rules and declarations in `text`."""
    statements = _statements(list(_words(text, file)))
    rules = [words for words in statements if words[0].kind != "directive"]
    terminated = len(rules) > 1 and all(words[-1].kind == "semicolon" for words in rules)
    result: list[Rule | Declaration] = []
    for first, *rest in statements:
        if first.kind == "directive":
            result.append(Declaration(first, tuple(rest)))
            continue
        if rest[-1].kind == "semicolon" and (terminated or rest[-1].starts_line):
            rest.pop()
        result.append(Rule(first, _alternatives(rest[1:], rest[0].position, 0)))
    return result


def is_plain_symbol(text: str) -> bool:
    """Whether `text`, with spaces around it, is read as one symbol."""
    found = _WORD.match(text)
    return found is not None and found.lastgroup in ("name", "mark") and found[found.lastgroup] == text


def _words(text: str, file: str) -> Iterator[Word]:
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        for index, found in enumerate(_WORD.finditer(line.rstrip())):
            kind = found.lastgroup or ""
            if kind == "comment":
                continue
            word = Word(kind, found[kind], Position(file, number, found.start(kind) + 1), index == 0)
            if kind == "stray":
                raise GrammarError(f"the quote {word.text} is never closed", word.position)
            if kind == "mark" and not word.text.isprintable():
                raise GrammarError(f"unexpected character in {word.text!r}", word.position)
            yield word


def _statements(words: list[Word]) -> list[list[Word]]:
    """Split the words where a rule or a declaration begins."""
    statements: list[list[Word]] = []
    for index, word in enumerate(words):
        heads_rule = word.kind == "name" and index + 1 < len(words) and words[index + 1].kind == "arrow"
        if heads_rule and not word.starts_line and words[index - 1].kind == "semicolon":
            statements[-1][-1] = statements[-1][-1]._replace(starts_line=True)  # marks it as a separator
            statements.append([word])
        elif word.starts_line and (heads_rule or (word.kind == "directive" and word.text != "%prec")):
            statements.append([word])
        elif not word.starts_line or (statements and _continues(statements[-1], word)):
            statements[-1].append(word)
        else:
            raise _not_a_rule(word, words[index + 1 : index + 2])
    return statements


def _not_a_rule(word: Word, following: list[Word]) -> GrammarError:
    message = f"expected a rule such as 'E -> E + T | T', but found '{word.text}' with no arrow"
    if any(not each.starts_line and (each.text == "?" or not each.text.isascii()) for each in following):
        message += f"; if '{following[0].text}' was an arrow, write '->' or save the file as UTF-8"
    return GrammarError(message, word.position)


def _continues(statement: list[Word], word: Word) -> bool:
    """Whether a line that begins with `word` goes on with the rule before it."""
    indented = word.position.column > statement[0].position.column
    joined = word.kind in ("bar", "semicolon", "arrow") or statement[-1].kind in ("bar", "arrow")
    return statement[0].kind != "directive" and (indented or joined)


def _alternatives(words: list[Word], position: Position, depth: int) -> tuple[Alternative, ...]:
    if depth > MAX_NESTING:
        raise GrammarError(f"groups nest deeper than {MAX_NESTING}, which is the limit", position)
    groups = _groups(words)
    alternatives = []
    items: list[Item] = []
    precedence, start, index = None, position, 0
    while index < len(words):
        word = words[index]
        anchor = index > 0 and words[index - 1].kind == "anchor"
        if not items:
            start = word.position
        if index in groups:
            inner = _alternatives(words[index + 1 : groups[index]], word.position, depth + 1)
            items.append(Item(inner))
            index = groups[index]
        elif word.kind == "bar" or (word.kind == "arrow" and word.starts_line):
            alternatives.append(Alternative(tuple(items), precedence, start))
            items, precedence = [], None
        elif word.kind == "suffix":
            if not items or words[index - 1].kind == "empty":
                raise GrammarError(f"'{word.text}' has nothing to repeat", word.position)
            items[-1] = items[-1]._replace(suffix=_SUFFIXES[word.text])
        elif word.kind == "directive":
            if word.text != "%prec" or index + 1 == len(words):
                raise GrammarError("only '%prec TERMINAL' may stand in a rule", word.position)
            index += 1
            precedence = words[index]
        elif word.kind not in ("empty", "anchor"):
            items.append(Item(word, anchor=anchor))
        index += 1
    return (*alternatives, Alternative(tuple(items), precedence, start))


def _groups(words: list[Word]) -> dict[int, int]:
    """Where each parenthesis that groups, rather than being a terminal, is closed."""
    groups = {}
    opened: list[tuple[int, list[int]]] = []  # each with the bars directly inside it
    for index, word in enumerate(words):
        repeated = index + 1 < len(words) and words[index + 1].kind == "suffix"
        if word.kind == "open":
            opened.append((index, []))
        elif word.kind == "bar" and opened:
            opened[-1][1].append(index)
        elif word.kind == "close" and opened:
            start, bars = opened.pop()
            if repeated or (bars and bars[0] > start + 1 and bars[-1] < index - 1):
                groups[start] = index
        elif word.kind == "close" and repeated:
            raise GrammarError("')' closes no group; quote it if it is a terminal", word.position)
    return groups
