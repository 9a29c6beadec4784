"""Which accesses to memory may touch the same bytes.

Two facts decide it. A pointer computed from `&a` by copying and adding stays inside `a`, as C demands. And
if the address of `a` never *escapes*, that is, never goes anywhere but into such pointers and the
accesses through them, then no other pointer leads to `a`. Types play no part.
"""

from collections.abc import Sequence
from typing import NamedTuple

from languages.quads.nodes import (
    Address,
    Binary,
    Branch,
    Call,
    Compare,
    Const,
    Copy,
    CopyBytes,
    FlowFunction,
    Load,
    Pointer,
    Program,
    Quad,
    Routine,
    Store,
    Value,
    Var,
    ZeroBytes,
)
from languages.quads.operands import defined, operands
from languages.quads.values import Attached, Phi, ValueFunction
from languages.runtime.scalars import SIZES
from nanopass import contains, find


class Place(NamedTuple):
    """`size` bytes at `base + offset`, inside the slot or global `owner` if that is known."""

    owner: str | None
    base: Value
    offset: int | Value
    size: int


class Aliases:
    """The answers for a whole program. `within` gives those for one of its functions."""

    def __init__(self, program: Program) -> None:
        self.traced = {function.name: _trace(function) for function in program.functions}
        self.sizes = {variable.name: variable.size for variable in program.globals}
        self.constant = {variable.name for variable in program.globals if variable.constant}
        whole = "main" in self.traced  # otherwise another unit may hold pointers to what is exported
        self.hidden = {variable.name for variable in program.globals if whole or not variable.exported}
        for variable in program.globals:
            self.hidden.difference_update([pointer.name for pointer in find(variable, Pointer)])
        for function in program.functions:
            slots = {slot.name for slot in function.slots}
            self.hidden -= self.traced[function.name][1] - slots

    def within(self, function: Routine) -> "Memory":
        """Memory as `function` sees it."""
        return Memory(self, function)


class Memory:
    """What the accesses of one function may touch."""

    def __init__(self, program: Aliases, function: Routine) -> None:
        self._program = program
        owners, escaped = program.traced[function.name]
        self._owners = dict(owners)
        self._slots = {slot.name: slot.size for slot in function.slots}
        self.private = self._slots.keys() - escaped  # the slots that not even a callee can reach

    def note_renaming(self, old: Var, new: Var) -> None:
        """Whatever `old` points into, so does `new`, which would otherwise pass for unrelated."""
        if old.name in self._owners:
            self._owners[new.name] = self._owners[old.name]

    def place(self, base: Value, offset: int | Value, size: int) -> Place:
        """The bytes that an access with these operands touches."""
        owner = base.name if type(base) is Address else None
        if type(base) is Var:
            owner = self._owners.get(base.name)
        return Place(owner, base, int(offset.value) if type(offset) is Const else offset, size)

    def read_by(self, quad: Quad) -> Place | None:
        """What a quad other than a call reads."""
        if type(quad) is Load:
            return self.place(quad.base, quad.offset, SIZES[quad.target.type])
        return self.place(quad.source, 0, quad.size) if type(quad) is CopyBytes else None

    def written_by(self, quad: Quad) -> Place | None:
        """What a quad other than a call writes."""
        if type(quad) is Store:
            return self.place(quad.base, quad.offset, SIZES[quad.value.type])
        if type(quad) is CopyBytes or type(quad) is ZeroBytes:
            return self.place(quad.destination, 0, quad.size)
        return None

    def may_overlap(self, one: Place, other: Place) -> bool:
        """Whether two places may share a byte. A variable must have the same value in both."""
        if one.owner != other.owner:
            owner = one.owner or other.owner
            return not (one.owner and other.owner) and self.is_exposed(owner)
        if type(one.offset) is int and type(other.offset) is int and one.base == other.base:
            return one.offset < other.offset + other.size and other.offset < one.offset + one.size
        return True

    def is_exposed(self, owner: str | None) -> bool:
        """Whether a pointer of unknown origin may lead into `owner`."""
        return owner not in (self.private if owner in self._slots else self._program.hidden)

    def call_may_write(self, place: Place) -> bool:
        """Whether calling some function may change the place."""
        owner = place.owner
        return owner not in (self.private if owner in self._slots else self._program.constant)

    def is_valid(self, place: Place) -> bool:
        """Whether the place is sure to exist, so that reading it cannot trap."""
        if type(place.base) is not Address or type(place.offset) is not int:
            return False
        size = self._slots.get(place.base.name, self._program.sizes.get(place.base.name, 0))
        return 0 <= place.offset <= size - place.size


def _trace(function: Routine) -> tuple[dict[str, str], set[str]]:
    """The slot or global that each variable is known to point into, and the addresses that escape."""
    quads = _quads(function) if contains(function, Address) else []
    owners: dict[str, str] = {}

    def owner(value: Value) -> str | None:
        return (
            value.name if type(value) is Address else owners.get(value.name) if type(value) is Var else None
        )

    # Guess from the first definitions ...
    parameters = {parameter.name for parameter in function.parameters}
    for quad in quads:
        if (target := defined(quad)) and target.type == "i64" and target.name not in parameters:
            for source in _sources(quad):
                if found := owner(source):
                    owners.setdefault(target.name, found)

    # ... then check every definition and every use against the guess.
    escaped: set[str] = set()
    mixed: set[str] = set()
    for quad in quads:
        target = defined(quad)
        expected = owners.get(target.name) if target else None
        harmless = _accessed(quad)
        if expected:
            harmless = _sources(quad)
            if not harmless or any(owner(source) != expected for source in harmless):
                mixed.add(expected)
                harmless = ()
        for value in operands(quad)[len(harmless) :]:
            if found := owner(value):
                escaped.add(found)
    return {name: found for name, found in owners.items() if found not in mixed}, escaped | mixed


def _sources(quad: Quad) -> Sequence[Value]:
    """The leading operands that `quad` passes on, moved or not, if they are pointers."""
    if type(quad) is Binary:
        moves = quad.operator == "+" or (quad.operator == "-" and type(quad.right) is Const)
        return (quad.left,) if moves else ()
    return operands(quad) if type(quad) in (Copy, Phi, Attached) else ()


def _accessed(quad: Quad) -> Sequence[Value]:
    """The leading operands that `quad` uses as pointers without letting them out."""
    if type(quad) in (Load, Store, ZeroBytes, Call):
        return operands(quad)[:1]
    return operands(quad) if type(quad) in (CopyBytes, Branch, Compare) else ()


def _quads(function: Routine) -> list[Quad]:
    if isinstance(function, ValueFunction):
        return function.quads()
    if isinstance(function, FlowFunction):
        return [quad for block in function.blocks for quad in (*block.body, block.exit)]
    raise TypeError("alias analysis needs a function made of blocks")
