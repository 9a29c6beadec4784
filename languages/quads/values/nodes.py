"""The productions of the two forms of quads in which a name stands for one value.

In *SSA form* each variable is assigned in one place, and phis choose between values where paths join.

In a *DAG* an interior node is a quad, known by the name of its target. Each operand is an edge: to an
earlier node of the same DAG, or else to a leaf, which is a constant, an address, or the value that a
variable had when the block began. There are no copies: a variable gets its new value by being attached to
a node or a leaf.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

from languages.quads.nodes import Assignment, Quad, Routine, Terminator, Value
from languages.quads.operands import operands, with_operands
from nanopass import Nonterminal


class ValueBlock(Nonterminal):
    """A block whose quads set names that no other quad sets."""

    label: str
    body: tuple[Quad, ...]
    exit: Terminator

    @property
    def links(self) -> Sequence[Quad]:
        """The quads that carry values between blocks: phis, or attached names."""
        raise NotImplementedError

    def with_links(self, links: Sequence[Quad]) -> Self:
        """This block with other `links`."""
        raise NotImplementedError


class ValueFunction(Routine, Nonterminal):
    """A function as DAGs or in SSA form. The first block is the entry, and nothing jumps to it."""

    blocks: tuple[ValueBlock, ...]

    def quads(self) -> list[Quad]:
        """Every quad of every block."""
        return [quad for block in self.blocks for quad in (*block.links, *block.body, block.exit)]


class Phi(Assignment):
    """`x = phi(A: y, B: z)`: the value that goes with the block that control came from."""

    labels: tuple[str, ...]
    values: tuple[Value, ...]

    @property
    def sources(self) -> dict[str, Value]:
        """The value for each predecessor."""
        return dict(zip(self.labels, self.values, strict=True))


class SsaBlock(ValueBlock):
    """A block that starts by running its phis, all at once."""

    phis: tuple[Phi, ...] = ()

    @property
    def links(self) -> Sequence[Quad]:
        return self.phis

    def with_links(self, links: Sequence[Quad]) -> Self:
        return self if tuple(links) == self.phis else self.replace(phis=tuple(links))


class SsaFunction(ValueFunction):
    """A function in which each variable has one definition, and that dominates its uses."""

    blocks: tuple[SsaBlock, ...]


class Attached(Assignment):
    """`x := n`: when control leaves the block, `x` holds the value of the node or leaf `n`."""

    value: Value


class Dag(ValueBlock):
    """One block. Its `body` lists the interior nodes in the order of their evaluation."""

    names: tuple[Attached, ...] = ()

    @property
    def links(self) -> Sequence[Quad]:
        return self.names

    def with_links(self, links: Sequence[Quad]) -> Self:
        return self if tuple(links) == self.names else self.replace(names=tuple(links))


class DagFunction(ValueFunction):
    """A flow graph of DAGs. No two nodes of a function have one name, and no variable has a node's."""

    blocks: tuple[Dag, ...]


@operands.case
def _phi_operands(phi: Phi) -> tuple[Value, ...]:
    return phi.values


@with_operands.case
def _with_phi_operands(phi: Phi, values: tuple[Value, ...]) -> Quad:
    return phi.replace(values=values)


@operands.case
def _attached_operands(name: Attached) -> tuple[Value, ...]:
    return (name.value,)


@with_operands.case
def _with_attached_operands(name: Attached, values: tuple[Value, ...]) -> Quad:
    return name.replace(value=values[0])
