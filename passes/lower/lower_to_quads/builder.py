"""What the translation of one function keeps track of: its quads so far, its frame and its names."""

import re
from typing import NamedTuple

from languages import quads as q
from languages.c import typed as c
from languages.c.types import Struct, Type, Void, alignment_of, scalar_of, scalars_in, size_of
from languages.runtime.scalars import Scalar
from nanopass import FreshNames, find

ZERO = q.Const(0)
_IN_REGISTERS = 16  # a native ABI needs the fields of structs up to this size


class Place(NamedTuple):
    """Memory at `base + offset`."""

    base: q.Value
    offset: q.Value = ZERO


class Unit:
    """What all the functions of a program share."""

    def __init__(self, program: c.Program) -> None:
        self.layouts = c.layouts_of(program)
        # Only names that end in a digit can clash with those that we make up.
        self.numbered_names = [
            d.name for d in program.definitions if re.fullmatch(r"(t|L|value\.)\d+", d.name)
        ]

    def passed_as(self, type: Type) -> Scalar | q.Aggregate:
        if not isinstance(type, Struct):
            return scalar_of(type)
        size = size_of(type, self.layouts)
        fields = (
            [q.Field(*field) for field in scalars_in(type, self.layouts)] if size <= _IN_REGISTERS else []
        )
        return q.Aggregate(size, alignment_of(type, self.layouts), tuple(fields))

    def signature(self, parameters: tuple[Type, ...], result: Type, named: int | None) -> q.Signature:
        returned = None if isinstance(result, Void) else self.passed_as(result)
        return q.Signature(tuple(map(self.passed_as, parameters)), returned, named)


class Builder:
    """Collects the quads of one function."""

    def __init__(self, function: c.FunctionDefinition, unit: Unit) -> None:
        self.unit = unit
        self.result_type = function.type.result
        self.result_address: q.Var | None = None
        self.code: list[q.Quad] = []
        self.emit = self.code.append
        self.slots: list[q.Slot] = []
        self.addresses: dict[str, q.Value] = {}  # of the locals that are not slots
        self.temporaries: dict[str, q.Value] = {}
        self.stack_top: q.Var | None = None  # above the variable-length arrays that are in scope
        named = [*function.parameters, *find(function.body, c.Declare, c.DeclareArray, c.Label)]
        self.fresh = FreshNames(avoid=[*unit.numbered_names, *(node.name for node in named)])

    def variable(self, type: Scalar) -> q.Var:
        return q.Var(self.fresh("t"), type)

    def label(self) -> str:
        return self.fresh("L")

    def size_of(self, type: Type) -> int:
        return size_of(type, self.unit.layouts)

    def slot(self, name: str, type: Type, alignment: int = 0) -> q.Address:
        """Room in the frame. An empty struct takes a byte, so that it has an address of its own."""
        self.slots.append(
            q.Slot(name, self.size_of(type) or 1, alignment or alignment_of(type, self.unit.layouts))
        )
        return q.Address(name)

    def address(self, place: Place) -> q.Value:
        """A place as one value."""
        base, offset = place
        if isinstance(offset, q.Const):
            if not offset.value:
                return base
            offset = q.Const(offset.value, "i64")
        self.emit(q.Binary(total := self.variable("i64"), "+", base, offset))
        return total

    def copy(self, destination: q.Value, source: q.Value, type: Type, volatile: bool = False) -> None:
        if size := self.size_of(type):
            self.emit(q.CopyBytes(destination, source, size, volatile))
