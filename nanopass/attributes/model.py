"""An attribute grammar: a grammar, the attributes of its symbols, and equations for each production."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from nanopass.automata.table import Table
from nanopass.diagnostics import CompileError
from nanopass.parsing.grammar import Grammar, Production, TokenLike

HEAD = 0  # the symbols of the body count from 1
TOKEN_ATTRIBUTES = ("token", "text")

Attributes = dict[str, object]


class Occurrence(NamedTuple):
    """An attribute of the head of a production, or of the symbol at a `place` in its body."""

    place: int
    attribute: str


class Equation(NamedTuple):
    """`target = function(*sources)`."""

    target: Occurrence
    sources: tuple[Occurrence, ...]
    function: Callable[..., object]


def copy(value: object) -> object:
    """The function of a copy rule."""
    return value


def token_attributes(token: TokenLike) -> Attributes:
    return {"token": token, "text": token.text}


@dataclass(frozen=True, eq=False, repr=False)
class AttributeGrammar:
    """Every symbol has its `inherited` and `synthesised` attributes listed.

    A production's `equations` define the synthesised attributes of its head and the inherited ones of
    its body. Each comes after those of the same production on which it depends, unless they form a cycle.
    """

    grammar: Grammar
    inherited: Mapping[str, tuple[str, ...]]
    synthesised: Mapping[str, tuple[str, ...]]
    equations: Mapping[Production, tuple[Equation, ...]]

    def root_attributes(self, given: Mapping[str, object]) -> Attributes:
        """Check that exactly the start symbol's inherited attributes were given."""
        start = self.grammar.start
        if set(given) != set(self.inherited[start]):
            wanted, found = (", ".join(names) or "none" for names in (self.inherited[start], given))
            raise CompileError(
                f"the inherited attributes of {start} are {wanted}, but the ones given are {found}"
            )
        return dict(given)

    def table(self) -> Table:
        rows = [
            ["" if number else str(production), show_equation(production, equation)]
            for production, equations in self.equations.items()
            for number, equation in enumerate(equations)
        ]
        return Table(["production", "equation"], rows)

    def __repr__(self) -> str:
        return str(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def symbol_at(production: Production, place: int) -> str:
    return production.body[place - 1] if place else production.head


def show_occurrence(production: Production, occurrence: Occurrence) -> str:
    """`E.val` for the head or a symbol that occurs once; otherwise `E1.val` for the first `E` of the body."""
    place, symbol = occurrence.place, symbol_at(production, occurrence.place)
    repeated = place and (production.head, *production.body).count(symbol) > 1
    return f"{symbol}{production.body[:place].count(symbol) if repeated else ''}.{occurrence.attribute}"


def show_equation(production: Production, equation: Equation) -> str:
    target, *sources = [show_occurrence(production, each) for each in (equation.target, *equation.sources)]
    return f"{target} = {sources[0]}" if equation.function is copy else f"{target} = f({', '.join(sources)})"
