"""What the scanner generator hands to the scanner: plain data, so that it can be cached."""

from typing import TypedDict

NO_RULE = -1


class ScannerTables(TypedDict):
    starts: list[int]  # the code points at which the character class changes
    class_at: list[int]  # the class, counted from 1, that begins at each of them
    moves: list[list[int]]  # by state and class; state 0 means that there is no move
    accepted: list[int]  # by state, the number of the rule that matched, or NO_RULE
    entries: dict[str, int]  # by start state, its first DFA state
