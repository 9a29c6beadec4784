"""SSA form and DAGs as text: flow graphs with one more kind of line each.

    L:                                      B1:
        i = phi(A: 0, L: j)                     n1 = i + 1
        j = i + 1                               i := n1
        if j < n goto L else X                  if i < n1 goto B2 else B3

A DAG lists its interior nodes, then its attached names, then its exit. A variable among its operands is
always a leaf, so this exit compares the old `i` with the new.
"""

from itertools import takewhile

from languages.quads.nodes import Copy, FlowFunction, Label, Quad, Routine, Value, Var
from languages.quads.text.printer import Printer, show_name
from languages.quads.text.reader import FlowReader, Header
from languages.quads.values.nodes import (
    Attached,
    Dag,
    DagFunction,
    Phi,
    SsaBlock,
    SsaFunction,
    ValueBlock,
    ValueFunction,
)
from nanopass import Line


def as_listed(block: ValueBlock) -> list[Quad]:
    """The label and the quads of a block, in the order of its text."""
    middle = (*block.body, *block.names) if isinstance(block, Dag) else (*block.links, *block.body)
    return [Label(block.label, pos=block.pos), *middle, block.exit]


class ValuePrinter(Printer):
    """Prints phis and attached names too."""

    def body(self, routine: Routine) -> list[Line]:
        if isinstance(routine, ValueFunction):
            return self.lines([quad for block in routine.blocks for quad in as_listed(block)])
        return super().body(routine)

    def quad(self, quad: Quad) -> str:
        if isinstance(quad, Attached):
            return f"{self.target(quad.target)} := {self.value(quad.value, quad.target.type)}"
        return super().quad(quad)

    def right_side(self, quad: Quad) -> str:
        if not isinstance(quad, Phi):
            return super().right_side(quad)
        type = quad.target.type
        sources = [f"{show_name(label)}: {self.value(value, type)}" for label, value in quad.sources.items()]
        return f"phi({', '.join(sources)})"


class SsaReader(FlowReader):
    """Reads phis too."""

    def right_side(self, target: Var) -> Quad:
        if not (self.sees("phi", "φ") and self.peek(1).text == "("):
            return super().right_side(target)

        def source() -> tuple[str, Value]:
            label = self.name("a label")
            self.expect(":")
            return label, self.value(target.type)

        self.take()
        self.expect("(")
        sources = self.separated(source, ")")
        return Phi(target, tuple([label for label, _ in sources]), tuple([value for _, value in sources]))

    def routine(self, header: Header, quads: list[Quad]) -> Routine:
        graph = super().routine(header, quads)
        assert isinstance(graph, FlowFunction)
        blocks = []
        for block in graph.blocks:
            leading = takewhile(lambda quad: isinstance(quad, Phi), block.body)
            phis = tuple([quad for quad in leading if isinstance(quad, Phi)])
            blocks.append(SsaBlock(block.label, block.body[len(phis) :], block.exit, phis, pos=block.pos))
        return SsaFunction(*header, tuple(blocks))


class DagReader(FlowReader):
    """A DAG has no copies, so what looks like one attaches a name."""

    def routine(self, header: Header, quads: list[Quad]) -> Routine:
        graph = super().routine(header, quads)
        assert isinstance(graph, FlowFunction)
        dags = []
        for block in graph.blocks:
            nodes = [quad for quad in block.body if not isinstance(quad, Copy)]
            names = [Attached(c.target, c.value, pos=c.pos) for c in block.body if isinstance(c, Copy)]
            dags.append(Dag(block.label, tuple(nodes), block.exit, tuple(names), pos=block.pos))
        return DagFunction(*header, tuple(dags))
