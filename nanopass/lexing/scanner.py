"""The scanner: runs generated tables, taking the longest match and then the earliest rule."""

import unicodedata
import warnings
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from nanopass.automata.cache import cached
from nanopass.diagnostics import CompileError, did_you_mean
from nanopass.lexing.tables import NO_RULE, ScannerTables
from nanopass.lexing.tokens import INITIAL, Token, TokenRule
from nanopass.position import Position

_SKIP = ""  # in place of a kind


class Scanner:
    """A scanner for `rules`, whose patterns may use the regular `definitions` as `{name}`.

    The tables are generated when first needed and, unless `cache` is false, kept on disk.
    """

    def __init__(
        self,
        rules: Iterable[TokenRule],
        definitions: Mapping[str, str] | None = None,
        *,
        cache: bool = True,
        max_states: int = 10_000,
    ) -> None:
        self.rules = tuple(rules)
        self.definitions = dict(definitions or {})
        self._cache, self._max_states = cache, max_states
        _check_start_states(self.rules)

    def unmatchable_rules(self) -> list[TokenRule]:
        """The rules that can never match, because earlier rules take all that they would."""
        matched = set(self._tables["accepted"])
        return [rule for number, rule in enumerate(self.rules) if number not in matched]

    def scan(self, text: str, file: str = "<input>") -> list[Token]:
        """The tokens of `text`, with their positions."""
        tokens = []
        new = tuple.__new__  # twice as fast as calling a NamedTuple
        line, line_start, line_end = 0, 0, -1
        for kind, start, end in self.spans(text, file):
            while start > line_end:
                line, line_start = line + 1, line_end + 1
                line_end = text.find("\n", line_start) % (len(text) + 1)  # -1 becomes the end of the text
            position = new(Position, (file, line, start - line_start + 1))
            tokens.append(new(Token, (kind, text[start:end], position)))
        return tokens

    def spans(self, text: str, file: str = "<input>") -> list[tuple[str, int, int]]:
        """The kind, start and end of each token, for callers that make tokens of their own."""
        moves, accepted, entries = self._tables["moves"], self._tables["accepted"], self._tables["entries"]
        plain_kinds = self._plain_kinds
        classes = self._classify(text)
        backtracker = _Backtracker(self._tables, classes)
        spans = []
        pushed: list[tuple[int, int]] = []  # the state to go back to, and where it was left
        entry, end, length, explored = entries[INITIAL], 0, len(text), 0
        while end < length:
            start = end
            state = entry
            if start >= explored:
                while target := moves[state][classes[end]]:
                    state = target
                    end += 1
                kind = plain_kinds[state]
                if kind:
                    spans.append((kind, start, end))
                    continue
                if kind is not None:
                    continue
            if accepted[state] == NO_RULE:
                explored = max(explored, end)
                state, end = backtracker.longest_match(entry, start)
                if not state:
                    raise CompileError(f"unexpected character {text[start]!r}", _locate(text, start, file))
            rule = self.rules[accepted[state]]
            if rule.error is not None:
                raise CompileError(rule.error, _locate(text, start, file))
            if not rule.skip:
                spans.append((rule.kind, start, end))
            if rule.pop:
                entry = pushed.pop()[0] if pushed else entries[INITIAL]
            if rule.push:
                pushed.append((entry, start))
            if following := rule.push or rule.begin:
                entry = entries[following]
        if pushed:
            name = next(name for name, state in entries.items() if state == entry)
            raise CompileError(f"unterminated {name}", _locate(text, pushed[-1][1], file))
        return spans

    @cached_property
    def _tables(self) -> ScannerTables:
        def build() -> ScannerTables:
            from nanopass.lexing.generator import generate

            return generate(self.rules, self.definitions, self._max_states)

        patterns = [(rule.pattern, rule.states) for rule in self.rules]
        definition = patterns, self.definitions, self._max_states, unicodedata.unidata_version
        return cached("lexing", definition, build) if self._cache else build()

    @cached_property
    def _plain_kinds(self) -> list[str | None]:
        """By state, the kind of token to emit, or `_SKIP`; `None` where there is more to do."""
        for rule in self.unmatchable_rules():
            warnings.warn(f"the rule for '{rule.kind}' can never match: earlier rules win", stacklevel=4)
        kinds = [
            None
            if rule.error is not None or rule.begin or rule.push or rule.pop
            else _SKIP
            if rule.skip
            else rule.kind
            for rule in self.rules
        ]
        return [None if number == NO_RULE else kinds[number] for number in self._tables["accepted"]]

    def _classify(self, text: str) -> Sequence[int]:
        """The class of each character, and then the class that stands for the end."""
        starts, class_at = self._tables["starts"], self._tables["class_at"]
        end_class = len(self._tables["moves"][0]) - 1
        classes = {code: class_at[bisect_right(starts, code) - 1] for code in map(ord, set(text))}
        translated = text.translate(classes) + chr(end_class)
        return translated.encode("latin-1") if end_class < 256 else list(map(ord, translated))


class _Backtracker:
    """Longest match where the DFA runs past the last final state and has to back up.

    With the rules `a` and `a*b`, each token of `aaa…a` would read to the end of the text. Remembering
    the (place, state) pairs that led nowhere, as Reps does, keeps the whole scan linear.
    """

    def __init__(self, tables: ScannerTables, classes: Sequence[int]) -> None:
        self.moves, self.accepted, self.classes = tables["moves"], tables["accepted"], classes
        self.hopeless: set[tuple[int, int]] = set()

    def longest_match(self, state: int, index: int) -> tuple[int, int]:
        """The final state and the end of the longest match; state 0 if there is none."""
        best = 0, index
        since_best: list[tuple[int, int]] = []
        while state := self.moves[state][self.classes[index]]:
            index += 1
            if self.accepted[state] != NO_RULE:
                best = state, index
                since_best.clear()
            elif (state, index) in self.hopeless:
                break
            else:
                since_best.append((state, index))
        self.hopeless.update(since_best)
        return best


def _locate(text: str, index: int, file: str) -> Position:
    return Position(file, text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))


def _check_start_states(rules: Sequence[TokenRule]) -> None:
    known = {name for rule in rules for name in rule.states}
    for name in [INITIAL, *(name for rule in rules for name in (rule.begin, rule.push) if name)]:
        if name not in known:
            raise CompileError(f"no rule applies in the start state '{name}'{did_you_mean(name, known)}")
