"""What the names of a course listing stand for, and their types, going by how they are used."""

import re
from typing import Final, NamedTuple

from languages.quads import nodes as q
from languages.quads.arrays import cell_type
from languages.quads.operands import defined, operands
from languages.runtime.arithmetic import is_float
from languages.runtime.scalars import Scalar
from nanopass import CompileError, did_you_mean

_TEMPORARY: Final = re.compile(r"_?[tT]_?[0-9]+|t")
_RANKS: Final[tuple[Scalar, ...]] = ("i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64")


class Listing(NamedTuple):
    """Quads in which every name is a `Var`, and what else the text said."""

    quads: list[q.Quad]
    stated_types: dict[str, Scalar]
    indexed: set[str]
    outputs: list[q.Var] | None


def widest(*types: Scalar) -> Scalar:
    """The type in which values of these types are combined."""
    return max(("i32", *types), key=_RANKS.index)


class Names:
    """What each name of a listing stands for, in order of appearance."""

    def __init__(self, listing: Listing, program: q.Program) -> None:
        values = [value for quad in listing.quads for value in (*operands(quad), defined(quad))]
        self.functions = {function.name: function for function in program.functions}
        callees = {quad.callee for quad in listing.quads if isinstance(quad, q.Call)}
        addressed = {v.name for v in values if isinstance(v, q.Address) and v not in callees}
        addressed -= self.functions.keys()
        names = dict.fromkeys([v.name for v in values if isinstance(v, (q.Var, q.Address))])
        variables = {value.name for value in values if isinstance(value, q.Var)}
        self.declared = {item.name for item in program.globals}
        self.assigned = dict.fromkeys([target.name for quad in listing.quads if (target := defined(quad))])
        self.arrays = dict.fromkeys([n for n in names if n in listing.indexed and n not in self.assigned])
        self._targets = _pointer_targets(listing.quads, set(self.arrays))
        indexed = {target for name in listing.indexed for target in self._targets.get(name, ())}
        self.arrays |= dict.fromkeys([name for name in names if name in indexed and name not in variables])
        in_memory = (addressed | self.declared) - self.arrays.keys()
        self.cells = dict.fromkeys([name for name in names if name in in_memory])
        self.only_addressed = self.cells.keys() - variables  # may well be arrays
        self.scalars = [n for n in names if n in self.cells or (n in variables and n not in self.arrays)]
        self._has_addresses = bool(addressed or self.arrays)
        self.stated = listing.stated_types
        self._inferred: dict[str, Scalar] = {}
        self._elements = {item.name: cell_type(item) for item in program.globals if item.data}
        self._fixed = set(self._elements)
        self._close = _closely_indexed(listing.quads, self)
        while self._infer(listing.quads):
            pass

    def type(self, name: str) -> Scalar:
        return "i64" if name in self.arrays else self.stated.get(name) or self._inferred.get(name, "i32")

    def type_of(self, value: q.Value) -> Scalar:
        return self.type(value.name) if isinstance(value, q.Var) else value.type

    def reached(self, base: q.Value) -> list[str]:
        """The arrays and variables that an access through `base` may touch."""
        if isinstance(base, q.Const):
            return []
        return [base.name] if isinstance(base, q.Address) else sorted(self._targets.get(base.name, ()))

    def _held(self, name: str) -> Scalar:
        return self._elements.get(name, "i32") if name in self.arrays else self.type(name)

    def real_type(self, base: q.Value) -> Scalar | None:
        """The floating type of what `base` points to, if it has one."""
        types = {self._held(name) for name in self.reached(base)}
        if len(types) > 1 and any(map(is_float, types)):
            raise CompileError(f"this may touch cells of different types: {', '.join(sorted(types))}")
        return next(filter(is_float, types), None)

    def settled(self, item: q.Global) -> q.Global:
        """`item`, exported if the user may set it, and with the type of its cells in its data."""
        type = self._held(item.name)
        if item.name in self.arrays and is_float(type) and not item.data:
            item = item.replace(data=(q.Number(0, q.Const(0.0, type)),))
        is_open = item.name not in self.declared or (item.name in self.arrays and not item.constant)
        return item.replace(exported=True) if is_open else item

    def _hold_reals(self, base: q.Value, type: Scalar) -> None:
        for name in self.reached(base):
            if name not in self.arrays:
                self._inferred[name] = widest(self.type(name), type)
            elif name not in self._fixed:
                self._elements[name] = "f32" if name in self._close else widest(self._held(name), type)

    def _infer(self, quads: list[q.Quad]) -> bool:
        """Widen each variable to hold what it is given or used as. Says whether any changed."""
        before = dict(self._inferred), dict(self._elements)
        for quad in quads:
            match quad:
                case q.Load(base=q.Var(name)) | q.Store(base=q.Var(name)) | q.Call(callee=q.Var(name)):
                    self._inferred[name] = widest(self.type(name), "i64")
            match quad:
                case q.Copy() | q.Unary() | q.Binary():
                    given = widest(*[self.type_of(value) for value in operands(quad)])
                case q.Convert():
                    given = quad.target.type
                case q.Store() if is_float(self.type_of(quad.value)):
                    self._hold_reals(quad.base, self.type_of(quad.value))
                    continue
                case q.Load():
                    if is_float(stated := self.stated.get(quad.target.name, "i32")):
                        self._hold_reals(quad.base, stated)
                    given = widest(*filter(is_float, map(self._held, self.reached(quad.base))))
                case _:
                    continue
            self._inferred[quad.target.name] = widest(self.type(quad.target.name), given)
        return (self._inferred, self._elements) != before

    def _holds_address(self, name: str) -> bool:
        """Each machine has its own addresses, so they are no result to show unasked."""
        return self._has_addresses and name not in self.stated and self.type(name) == "i64"

    def outputs(self, listing: Listing) -> list[str]:
        if listing.outputs is None:
            if any(isinstance(quad, q.Output) for quad in listing.quads):
                return []
            changed = [name for name in {**self.assigned, **self.cells} if not self._holds_address(name)]
            return [name for name in changed if not _TEMPORARY.fullmatch(name)] or changed[-1:]
        for output in listing.outputs:
            if output.name not in self.scalars and output.name not in self.arrays:
                hint = did_you_mean(output.name, self.scalars)
                raise CompileError(f"the listing has no '{output.name}'{hint}", output.pos)
        return list(dict.fromkeys([item.name for item in listing.outputs if item.name not in self.arrays]))


def _pointer_targets(quads: list[q.Quad], objects: set[str]) -> dict[str, set[str]]:
    """The objects that each name may point into, whatever the order of the quads."""
    targets = {name: {name} for name in objects}
    sums = [quad for quad in quads if isinstance(quad, (q.Copy, q.Binary))]
    while True:
        before = sum(map(len, targets.values()))
        for quad in sums:
            for value in operands(quad):
                if isinstance(value, q.Address):
                    targets.setdefault(quad.target.name, set()).add(value.name)
                elif isinstance(value, q.Var) and value.name in targets:
                    targets.setdefault(quad.target.name, set()).update(targets[value.name])
        if sum(map(len, targets.values())) == before:
            return targets


def _closely_indexed(quads: list[q.Quad], names: Names) -> set[str]:
    """The arrays whose offsets, such as `4 * i`, leave no room for cells of eight bytes."""

    def is_wide(value: q.Value) -> bool:
        return isinstance(value, q.Const) and value.value % 8 == 0

    def is_close(value: q.Value) -> bool:
        return not is_wide(value) if isinstance(value, q.Const) else value.name in offsets

    offsets: set[str] = set()
    for quad in quads:
        match quad:
            case q.Binary(operator="*") if any(map(is_wide, operands(quad))):
                pass
            case q.Binary(operator="<<", right=q.Const(count)):
                offsets.update([quad.target.name] if count < 3 else [])
            case q.Copy() | q.Binary() if any(map(is_close, operands(quad))):
                offsets.add(quad.target.name)
    accesses = [quad for quad in quads if isinstance(quad, (q.Load, q.Store))]
    close = [quad.base for quad in accesses if is_close(quad.offset) or is_close(quad.base)]
    return {name for base in close for name in names.reached(base)}
