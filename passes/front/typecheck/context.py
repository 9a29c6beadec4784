"""What the checker knows at a point of one file. Names are unique by now, so its tables are flat."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import Literal, NamedTuple, NoReturn

from languages.c import typed as c
from languages.c.typed.constants import Evaluator
from languages.c.types import (
    INT,
    VA_LIST,
    VOID,
    Array,
    Field,
    Integer,
    Layout,
    Type,
    alignment_of,
    is_complete,
    size_of,
    source_name,
    spell,
)
from nanopass import Position, contains, error, warning

MAX_RANGE = 1 << 18

MemberPath = tuple[tuple[int, Field], ...]


class Abandoned(Exception):
    """The current statement or declarator has a mistake, which has been reported."""


class Symbol(NamedTuple):
    """A declared name."""

    kind: Literal["local", "register", "global", "typedef", "enumerator", "mistaken"]
    type: Type = VOID
    value: int = 0  # of an enumerator
    aligned: int = 0  # what `_Alignas` or the attribute asked for
    written_as_array: bool = False  # a parameter, which is really a pointer
    initial: c.Expr | None = None  # of a `const` local, if a static initialiser could read it


@dataclass
class Shared:
    """What the files of a program have in common."""

    defined_functions: frozenset[str]
    layouts: dict[str, Layout] = field(default_factory=dict)
    numbers: count[int] = field(default_factory=lambda: count(1))
    range_elements: int = 0  # how many GNU ranges have been spelled out


@dataclass
class Linkable:
    """All that a file has said so far about a name with linkage."""

    linkage: c.Linkage
    position: Position | None
    tentative: bool = False
    weak: bool = False
    implicit: bool = False  # only a call has declared it
    definition: c.Definition | None = None


class Context:
    """The tables for one file, and the state of the function being checked."""

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.layouts = shared.layouts
        self.evaluator = Evaluator(shared.layouts)
        self.symbols = {"__builtin_va_list": Symbol("typedef", VA_LIST)}
        self.linkables: dict[str, Linkable] = {}
        self.definitions: list[c.Definition] = []
        self.enums: dict[str, Integer] = {}
        self.members: dict[str, dict[str, MemberPath]] = {}  # by tag, then by name
        self.tags_with_const: set[str] = set()  # those with a `const` member at any depth
        self.mistaken_tags: set[str] = set()
        self.lengths: list[c.Stmt] = []  # of variable-length arrays, waiting for a place in the tree
        self.function: c.FunctionDefinition | None = None  # its body is still empty
        self.local_typedefs: set[str] = set()  # the next function may use their names again
        self.has_wide_fields = False
        self.precisions: dict[int, tuple[c.Expr, int]] = {}  # see `wide_fields`; each key's node stays alive
        self.switch_type: Type = INT
        self._skipped = False
        self.mistakes = 0  # statements that were given up

    def lookup(self, name: str) -> Symbol:
        symbol = self.symbols.get(name)
        if symbol is None:
            fail(f"'{source_name(name)}' is not declared")
        if symbol.kind == "mistaken":
            raise Abandoned
        return symbol

    def hidden_name(self, keyword: Literal["auto", "static", "sizeof"]) -> str:
        """A name for a temporary, a global or an array's length. No user's name starts with a keyword."""
        return f"{keyword}.{next(self.shared.numbers)}"

    def take_lengths(self, start: int) -> tuple[c.Stmt, ...]:
        """The declarations of the lengths that were met since there were `start` of them."""
        taken = tuple(self.lengths[start:])
        del self.lengths[start:]
        return taken

    def spell_out_range(self, length: int, position: Position | None) -> None:
        """Count the elements of a GNU range, such as `case 1 ... 9`, each of which becomes a node."""
        if self.shared.range_elements + length > MAX_RANGE:
            fail(f"ranges written with '...' cover more than {MAX_RANGE:,} elements in all", position)
        self.shared.range_elements += length

    def plain_integer(self, expr: c.Expr) -> int | None:
        """The value of an integer expression made only of numbers. It is quick to say that there is none."""
        if isinstance(expr, c.Constant):
            return expr.value if isinstance(expr.value, int) else None
        return None if contains(expr, c.Lvalue) else self.evaluator.integer(expr)

    @contextmanager
    def skipped_if(self, never_runs: bool) -> Iterator[None]:
        """Check an operand that may never be evaluated, like the second of `0 && 1 / 0`."""
        outer, self._skipped = self._skipped, self._skipped or never_runs
        try:
            yield
        finally:
            self._skipped = outer

    def warn_of_value(self, message: str, position: Position | None = None) -> None:
        """Warn of something that matters only if it is evaluated."""
        if not self._skipped:
            warning(message, position)

    def variable_alignment(self, type: Type, requested: int = 0) -> int:
        """The x86-64 ABI aligns a variable that is an array of 16 bytes or more to 16."""
        large = isinstance(type, Array) and size_of(type, self.layouts) >= 16
        return max(requested, alignment_of(type, self.layouts), 16 if large else 1)

    def is_complete(self, type: Type) -> bool:
        if isinstance(type, Integer):
            return not type.enum or type.enum in self.enums
        return is_complete(type, self.layouts)

    def require_complete(self, type: Type, subject: str, position: Position | None = None) -> None:
        if not self.is_complete(type):
            fail(f"{subject} has the incomplete type '{spell(type)}'", position)


def fail(message: str, position: Position | None = None) -> NoReturn:
    """Report a mistake, and give up on the construct that holds it."""
    error(message, position)
    raise Abandoned
