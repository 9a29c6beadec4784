"""The scanner: runs generated tables, taking the longest match and then the earliest rule."""

import unicodedata
import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, Protocol, cast, overload

from nanopass.automata.cache import cached
from nanopass.diagnostics import CompileError, did_you_mean
from nanopass.lexing.careful import CarefulScan
from nanopass.lexing.tables import NO_RULE, ScannerTables
from nanopass.lexing.tokens import INITIAL, Token, TokenRule
from nanopass.position import Position

_SKIP = ""  # in place of a kind


class _State(Protocol):
    """A DFA state is a plain list, for speed: what to emit, and then the next state by character class.

    What to emit is a kind, or `_SKIP`, or `None` if the state is not final or its rule does more.
    """

    @overload
    def __getitem__(self, first: Literal[0], /) -> str | None: ...
    @overload
    def __getitem__(self, character_class: int, /) -> "_State | None": ...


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
        return list(self.stream(text, file))

    def stream(self, text: str, file: str = "<input>") -> Iterator[Token]:
        """The same, one at a time. A parser fed this way is faster, as tokens do not pile up."""
        return cast(Iterator[Token], self._run(text, file, as_tokens=True))

    def spans(self, text: str, file: str = "<input>") -> list[tuple[str, int, int]]:
        """The kind, start and end of each token, for callers that make tokens of their own."""
        return cast(list[tuple[str, int, int]], list(self._run(text, file, as_tokens=False)))

    def _run(self, text: str, file: str, as_tokens: bool) -> Iterator[Token | tuple[str, int, int]]:
        """One loop makes both tokens and spans: a second generator on top would cost a tenth of a parse."""
        states, classes = self._states, self._classify(text)
        careful = CarefulScan(self.rules, self._tables, classes, text, file)
        characters = iter(classes)
        # Counting characters would cost as much as scanning them, so we ask how many are left.
        unread, length = cast(Callable[[], int], getattr(characters, "__length_hint__")), len(text)  # noqa: B009
        new = tuple.__new__  # twice as fast as calling a NamedTuple
        line, previous_newline, newline = 0, -1, -1
        start, stuck = 0, states[0]
        state = entry = states[careful.entry]
        for character in characters:
            target = state[character]
            if target is not None:
                state = target
                continue
            kind, end = state[0], length - unread()
            if kind is not None:  # the usual case: the DFA stopped in a final state
                if kind and as_tokens:
                    while start > newline:
                        line, previous_newline = line + 1, newline
                        newline = text.find("\n", newline + 1) % (length + 1)  # -1 becomes the length
                    position = new(Position, (file, line, start - previous_newline))
                    yield new(Token, (kind, text[start:end], position))
                elif kind:
                    yield kind, start, end
                start, state = end, entry[character] or stuck
                continue
            while start <= end and start < length:
                rule, stop = careful.token(start)
                if not rule.skip and as_tokens:
                    yield Token(rule.kind, text[start:stop], careful.position(start))
                elif not rule.skip:
                    yield rule.kind, start, stop
                start = stop
            for _ in range(end + 1, start):
                next(characters)
            state = entry = states[careful.entry]
        careful.check_all_closed()

    @cached_property
    def _tables(self) -> ScannerTables:
        def build() -> ScannerTables:
            from nanopass.lexing.generator import generate

            return generate(self.rules, self.definitions, self._max_states)

        patterns = [(rule.pattern, rule.states) for rule in self.rules]
        definition = patterns, self.definitions, self._max_states, unicodedata.unidata_version
        return cached("lexing", definition, build) if self._cache else build()

    @cached_property
    def _states(self) -> list[_State]:
        for rule in self.unmatchable_rules():
            warnings.warn(f"the rule for '{rule.kind}' can never match: earlier rules win", stacklevel=4)
        states: list[list[object]] = [[] for _ in self._tables["moves"]]
        for state, row, number in zip(states, self._tables["moves"], self._tables["accepted"], strict=True):
            state.append(None if number == NO_RULE else _plain_kind(self.rules[number]))
            state += [states[target] if target else None for target in row[1:]]
        return cast(list[_State], states)

    def _classify(self, text: str) -> Sequence[int]:
        """The class of each character, and then the class that stands for the end."""
        starts, class_at = self._tables["starts"], self._tables["class_at"]
        end_class = len(self._tables["moves"][0]) - 1
        codes = range(128) if text.isascii() and len(text) > 1000 else map(ord, set(text))
        classes = {code: class_at[bisect_right(starts, code) - 1] for code in codes}
        translated = text.translate(classes) + chr(end_class)
        return translated.encode("latin-1") if end_class < 256 else list(map(ord, translated))


def _plain_kind(rule: TokenRule) -> str | None:
    if rule.error is not None or rule.begin or rule.push or rule.pop:
        return None
    return _SKIP if rule.skip else rule.kind


def _check_start_states(rules: Sequence[TokenRule]) -> None:
    known = {name for rule in rules for name in rule.states}
    for name in [INITIAL, *(name for rule in rules for name in (rule.begin, rule.push) if name)]:
        if name not in known:
            raise CompileError(f"no rule applies in the start state '{name}'{did_you_mean(name, known)}")
