"""Scans the tokens that need more than a run of the DFA: backing up, start states and errors."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from nanopass.diagnostics import CompileError
from nanopass.lexing.tables import NO_RULE, ScannerTables
from nanopass.lexing.tokens import INITIAL, TokenRule
from nanopass.position import Position


class CarefulScan:
    """One scan's start states and memory.

    With the rules `a` and `a*b`, each token of `aaa…a` would read to the end of the text and back up.
    Remembering the (state, place) pairs that led nowhere, as Reps does, keeps the whole scan linear.
    """

    def __init__(
        self, rules: Sequence[TokenRule], tables: ScannerTables, classes: Sequence[int], text: str, file: str
    ) -> None:
        self.rules, self.classes, self.text, self.file = rules, classes, text, file
        self.moves, self.accepted, self.entries = tables["moves"], tables["accepted"], tables["entries"]
        self.entry = self.entries[INITIAL]
        self.pushed: list[tuple[int, int]] = []  # the start state to go back to, and where it was left
        self.hopeless: set[tuple[int, int]] = set()

    def token(self, start: int) -> tuple[TokenRule, int]:
        """The rule that matches at `start`, and where its match ends."""
        state, end = self.longest_match(self.entry, start)
        if not state:
            raise self.error(f"unexpected character {self.text[start]!r}", start)
        rule = self.rules[self.accepted[state]]
        if rule.error is not None:
            raise self.error(rule.error, start)
        if rule.pop:
            self.entry = self.pushed.pop()[0] if self.pushed else self.entries[INITIAL]
        if rule.push:
            self.pushed.append((self.entry, start))
        if following := rule.push or rule.begin:
            self.entry = self.entries[following]
        return rule, end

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

    def check_all_closed(self) -> None:
        if self.pushed:
            name = next(name for name, state in self.entries.items() if state == self.entry)
            raise self.error(f"unterminated {name}", self.pushed[-1][1])

    def error(self, message: str, index: int) -> CompileError:
        return CompileError(message, self.position(index))

    def position(self, index: int) -> Position:
        line = bisect_right(self._line_starts, index)
        return Position(self.file, line, index - self._line_starts[line - 1] + 1)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]
