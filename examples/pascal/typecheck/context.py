"""What names mean at one point of the program."""

from collections.abc import Callable
from typing import NamedTuple

from pyrsistent import PMap

from nanopass import CompileError, did_you_mean
from nanopass.subtyping import Type

from .. import trees as t
from .layout import INTEGER, Types

Place = tuple[t.Expr, Type]  # an address, and the type of what lies there


class Typed(NamedTuple):
    """A checked expression."""

    code: t.Expr  # the address of a place, or else a value
    type: Type | None  # None for the call of a procedure
    is_place: bool = False


class Callee(NamedTuple):
    """A procedure or function, with its unique `name`."""

    name: str
    procedure: t.Procedure


class Context(NamedTuple):
    """Each procedure extends the context of the one around it."""

    types: Types
    fresh: Callable[[str], str]
    names: PMap[str, Typed | Callee]
    results: PMap[str, Place]  # what `f := …` assigns, for each enclosing function

    def look_up(self, name: str) -> Typed | Callee:
        if name not in self.names:
            raise CompileError(f"'{name}' is not declared{did_you_mean(name, self.names)}")
        return self.names[name]

    def declare(self, hint: str, kind: Type, code: list[t.Stmt]) -> t.Variable:
        """A new variable, whose declaration is added to `code`."""
        variable = t.Variable(self.fresh(hint + "_"))
        code.append(t.Declare(variable.name, self.types.size(kind)))
        return variable

    def keep(self, hint: str, word: t.Expr, code: list[t.Stmt]) -> t.Variable:
        """A new variable, in which `code` stores `word`."""
        variable = self.declare(hint, INTEGER, code)
        code.append(t.Store(variable, word))
        return variable
