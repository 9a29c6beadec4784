"""What the generator knows at one point of a program, and so what it may safely write there."""

from __future__ import annotations

import functools
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from random import Random
from typing import NamedTuple, TypeVar

from languages.c.generator.features import Feature
from languages.c.generator.types import Number, Type
from nanopass.testing import Choices

T = TypeVar("T", bound=Hashable)

MAX_WORK = 250  # statements that one call of a function may execute, roughly
MAX_REPEATS = 24  # times that loops may repeat one statement

COMMA, ASSIGNMENT, CONDITIONAL, UNARY, POSTFIX = 0, 1, 2, 13, 14


class Expr(NamedTuple):
    text: str
    type: Number
    precedence: int = POSTFIX

    def within(self, precedence: int) -> str:
        """The text, in parentheses if it binds less tightly than its place needs."""
        return self.text if self.precedence >= precedence else f"({self.text})"


class Access(IntEnum):
    """What an expression may touch. C leaves the order of operands open, so they must not interfere."""

    CONSTANTS = 0
    PRIVATE = 1  # reads locals that no call can change
    READS = 2  # reads anything, and calls pure functions
    CALLS = 3  # calls anything


@dataclass(frozen=True)
class Variable:
    name: str
    type: Type = field(compare=False)
    lifetime: int = field(compare=False)  # 0 for static storage; a larger number ends sooner
    writable: bool = field(compare=False, default=True)
    addressable: bool = field(compare=False, default=False)
    watched: bool = field(compare=False, default=False)  # printed when its scope ends
    below: int | None = field(compare=False, default=None)  # a loop counter is from 0 up to this

    @property
    def private(self) -> bool:
        return self.lifetime > 0 and not self.addressable


@dataclass
class Function:
    name: str
    result: Type | None = field(compare=False)
    parameters: tuple[Type, ...] = field(compare=False, default=())
    pure: bool = field(compare=False, default=False)  # it changes only its own locals, and prints nothing
    recursive: bool = field(compare=False, default=False)  # then it first takes `int n`, at most 3
    old_style: bool = field(compare=False, default=False)
    work: int = field(compare=False, default=1)
    self_calls: int = field(compare=False, default=0)


@dataclass
class Unit:
    """The program so far. Only the definitions that `main` needs will be written out."""

    features: frozenset[Feature]
    taste: int  # decides which forms this program is full of
    chatter: float  # how often an assignment is printed
    definitions: dict[str, str] = field(default_factory=dict)
    elsewhere: dict[str, str] = field(default_factory=dict)  # those of the second file
    types: list[Type] = field(default_factory=list)
    enumerators: list[str] = field(default_factory=list)

    def to_taste(self, c: Choices, forms: Mapping[T, float]) -> T:
        """A weighted choice, in which each program favours some forms and neglects others."""
        return c.weighted({form: weight * _liking(self.taste, form) for form, weight in forms.items()})

    def define(self, name: str, text: str) -> str:
        self.definitions.setdefault(name, text)
        return name

    def needed_by(self, text: str) -> set[str]:
        needed: set[str] = set()
        pending = [text]
        while pending:
            for word in words(pending.pop()) & self.definitions.keys() - needed:
                needed.add(word)
                pending += [self.definitions[word], self.elsewhere.get(word, "")]
        return needed


@functools.lru_cache(maxsize=256)
def _liking(taste: int, form: Hashable) -> float:
    return Random(f"{taste} {getattr(form, '__name__', form)}").choice((0.25, 0.5, 1, 1, 1, 4))


def words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))


class Operation(NamedTuple):
    """A binary operation without effects, remembered so that it can be written again."""

    left: Expr
    operator: str
    right: Expr


class Scope(NamedTuple):
    unit: Unit
    function: Function
    variables: tuple[Variable, ...] = ()
    functions: tuple[Function, ...] = ()
    lifetime: int = 0
    declared: tuple[str, ...] = ()  # in the innermost block
    shadowed: tuple[str, ...] = ()
    # Statements:
    nesting: int = 2  # how much deeper they may nest
    repeats: int = 1
    exits: tuple[str, ...] = ()  # `break`, `continue` and `goto`s that are allowed here
    seen: dict[int, Operation] | None = None
    # Expressions:
    fuel: int = 2  # how much deeper they may nest
    access: Access = Access.CALLS
    integral: bool = False
    hidden: str = ""  # a variable kept out of the full expression, so that it may be changed once
    spare: list[Variable] | None = None  # that variable, until it has been

    def has(self, feature: Feature) -> bool:
        return feature in self.unit.features

    def limited(self, access: Access) -> Scope:
        return self._replace(access=min(self.access, access))

    def without(self, name: str) -> Scope:
        return self._replace(variables=tuple([known for known in self.variables if known.name != name]))

    def declare(self, variable: Variable) -> Scope:
        variables = (variable, *self.without(variable.name).variables)
        scope = self._replace(variables=variables, declared=(*self.declared, variable.name))
        if variable not in self.variables:
            return scope
        # The text of the operations seen so far has a new meaning.
        return scope._replace(seen={}, shadowed=(*self.shadowed, variable.name))

    def inner(self) -> Scope:
        seen = dict(self.seen or {})
        return self._replace(lifetime=self.lifetime + 1, declared=(), nesting=self.nesting - 1, seen=seen)
