"""Triples: an operator and two arguments, with a result known by the number of its row, not by a name.

    t1 = b * c            (0)  *  b    c
    a = t1 + d      →     (1)  +  (0)  d
                          (2)  =  a    (1)

Moving a triple would change its number. Indirect triples therefore keep the order in a separate list of
statements, which point into the table.
"""

from typing import NamedTuple

from languages.quads import nodes as q
from languages.quads.operands import defined, operands
from languages.quads.text.printer import INDENT, show_name
from languages.quads.views.operations import each_function, operator_of, spell

Argument = str | int | q.Label  # text, the result of a row, or where a jump goes


class _Triple(NamedTuple):
    operator: str
    first: Argument = ""
    second: Argument = ""


class _Table:
    """The triples of one function."""

    def __init__(self, blocks: list[list[q.Quad]], temporaries: set[str]) -> None:
        self.rows: list[_Triple] = []
        self.labels: dict[str, int] = {}
        results: dict[str, Argument] = {}
        for quad in [quad for block in blocks for quad in block]:
            if isinstance(quad, q.Label):
                self.labels[quad.name] = len(self.rows)
                continue
            arguments = [results.get(spell(value), spell(value)) for value in operands(quad)]
            result = arguments[0] if isinstance(quad, q.Copy) else self.operation(quad, arguments)
            if (target := defined(quad)) and target.name in temporaries and isinstance(result, int):
                results[spell(target)] = result
            elif target:
                results.pop(spell(target), None)
                self.add("=", spell(target), result)

    def add(self, operator: str, *arguments: Argument) -> int:
        self.rows.append(_Triple(operator, *arguments))
        return len(self.rows) - 1

    def operation(self, quad: q.Quad, arguments: list[Argument]) -> int:
        """Whatever has more than two arguments takes several rows."""
        operator = operator_of(quad)
        match quad:
            case q.Store():
                return self.add("=", self.add(operator, *arguments[:2]), arguments[2])
            case q.Call():
                for argument in arguments[1:]:
                    self.add("param", argument)
                return self.add(operator, arguments[0], str(len(quad.arguments)))
            case q.Input() | q.Output():
                return self.add(operator, show_name(quad.name), *arguments)
            case q.Goto():
                return self.add(operator, q.Label(quad.label))
            case q.If():
                return self.add(
                    "if" if quad.sense else "ifFalse", self.add(operator, *arguments), q.Label(quad.label)
                )
            case q.Branch():
                self.add("if", self.add(operator, *arguments), q.Label(quad.then))
                return self.add("goto", q.Label(quad.otherwise))
            case q.Switch() | q.JumpTable():
                self.add(operator, *arguments)
                arms = (
                    enumerate(quad.labels)
                    if isinstance(quad, q.JumpTable)
                    else [(c.value, c.label) for c in quad.cases]
                )
                for value, label in arms:
                    self.add("case", str(value), q.Label(label))
                return (
                    self.add("goto", q.Label(quad.default)) if isinstance(quad, q.Switch) else len(self.rows)
                )
        return self.add(operator, *arguments)

    def lines(self, first: int, jump: str) -> list[str]:
        """The table, numbered from `first`, with `jump` as the pattern for where a jump goes."""

        def cell(argument: Argument) -> str:
            if isinstance(argument, q.Label):
                return jump.format(self.labels[argument.name])
            return argument if isinstance(argument, str) else f"({first + argument})"

        return _aligned([[cell(number), *map(cell, row)] for number, row in enumerate(self.rows)])


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [INDENT + "  ".join(map(str.ljust, row, widths)) for row in rows]


def triples(program: q.Program) -> str:
    """A table of triples for each function."""
    return each_function(program, lambda blocks, temporaries: _Table(blocks, temporaries).lines(0, "({})"))


def indirect_triples(program: q.Program) -> str:
    """For each function its statements, to which jumps go, and then its triples, numbered on from them."""

    def lines(blocks: list[list[q.Quad]], temporaries: set[str]) -> list[str]:
        table = _Table(blocks, temporaries)
        count = len(table.rows)
        statements = _aligned([[str(number), f"({count + number})"] for number in range(count)])
        return ["  statements", *statements, "  triples", *table.lines(count, "{}")]

    return each_function(program, lines)
