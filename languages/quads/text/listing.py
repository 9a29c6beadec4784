"""Make a program of a course listing, which declares nothing and has no beginning or end.

    t1 = a * 4                  global v[4096] align 8
    x = v[t1]           →       export function main() {
                                    a = input a
                                    t1 = a * 4
                                    x = v[t1]
                                    output x
                                    return 0
                                }

A name that is indexed and never assigned is an array, and one whose address is taken lives in memory
too. The rest are variables, which are `int` unless they are given addresses or fractions.
"""

import re
from collections.abc import Callable
from typing import Final, NamedTuple

from languages.quads import nodes as q
from languages.quads.operands import defined, operands, successors, uses, with_operands
from languages.runtime.arithmetic import coerce
from languages.runtime.library import LIBRARY_FUNCTIONS, library_function
from languages.runtime.scalars import SIZES, Scalar
from nanopass import CompileError, did_you_mean, located

ARRAY_SIZE: Final = 4096
_TEMPORARY: Final = re.compile(r"_?[tT]_?[0-9]+|t")
_RANKS: Final[tuple[Scalar, ...]] = ("i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64")


class Listing(NamedTuple):
    """Quads in which every name is a `Var`, and what else the text said."""

    quads: list[q.Quad]
    stated_types: dict[str, Scalar]
    indexed: set[str]
    outputs: list[q.Var] | None


def complete_listing(
    listing: Listing, program: q.Program, fresh: Callable[[str], str]
) -> tuple[list[q.Global], list[q.Quad]]:
    """The globals that `listing` implies besides those of `program`, and the body of its `main`."""
    quads = list(listing.quads)
    if not quads or not isinstance(quads[-1], q.Terminator):
        quads.append(q.Return(pos=quads[-1].pos if quads else None))
    names = _Names(listing, program)
    outputs = [q.Output(name, q.Var(name)) for name in names.outputs(listing)]
    quads = [part for quad in quads for part in ([*outputs, quad] if isinstance(quad, q.Return) else [quad])]
    free = (_read_before_assigned(quads) | set(names.cells)) - names.declared
    inputs = [q.Input(q.Var(name), name) for name in names.scalars if name in free]
    typer = _Typer(names, fresh)
    for quad in (*inputs, *quads):
        with located(quad.pos):
            typer.add(quad)
    sizes = dict.fromkeys(names.arrays, ARRAY_SIZE) | {name: SIZES[names.type(name)] for name in names.cells}
    sizes |= {name: ARRAY_SIZE for name in names.cells if name in names.only_addressed}
    implied = [name for name in sizes if name not in names.declared]
    return [q.Global(name, sizes[name], min(sizes[name], 8), exported=True) for name in implied], typer.quads


def _widest(*types: Scalar) -> Scalar:
    return max(("i32", *types), key=_RANKS.index)


class _Names:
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
        in_memory = (addressed | self.declared) - self.arrays.keys()
        self.cells = dict.fromkeys([name for name in names if name in in_memory])
        self.only_addressed = self.cells.keys() - variables  # may well be arrays
        self.scalars = [n for n in names if n in self.cells or (n in variables and n not in self.arrays)]
        self._has_addresses = bool(addressed or self.arrays)
        self.stated = listing.stated_types
        self._inferred: dict[str, Scalar] = {}
        while self._infer(listing.quads):
            pass

    def type(self, name: str) -> Scalar:
        return "i64" if name in self.arrays else self.stated.get(name) or self._inferred.get(name, "i32")

    def type_of(self, value: q.Value) -> Scalar:
        return self.type(value.name) if isinstance(value, q.Var) else value.type

    def _infer(self, quads: list[q.Quad]) -> bool:
        """Widen each variable to hold what it is given or used as. Says whether any changed."""
        before = dict(self._inferred)
        for quad in quads:
            match quad:
                case q.Load(base=q.Var(name)) | q.Store(base=q.Var(name)) | q.Call(callee=q.Var(name)):
                    self._inferred[name] = _widest(self.type(name), "i64")
            match quad:
                case q.Copy() | q.Unary() | q.Binary():
                    given = _widest(*[self.type_of(value) for value in operands(quad)])
                case q.Convert():
                    given = quad.target.type
                case _:
                    continue
            self._inferred[quad.target.name] = _widest(self.type(quad.target.name), given)
        return self._inferred != before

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


def _read_before_assigned(quads: list[q.Quad]) -> set[str]:
    """The names that are live at the start: liveness as bit sets, swept backwards until it settles."""
    bits: dict[str, int] = {}
    at_label: dict[str, int] = {}
    while True:
        live, before = 0, dict(at_label)
        for quad in reversed(quads):
            live = 0 if isinstance(quad, q.Terminator) else live
            for label in successors(quad):
                live |= at_label.get(label, 0)
            if target := defined(quad):
                live &= ~bits.get(target.name, 0)
            for variable in uses(quad):
                live |= bits.setdefault(variable.name, 1 << len(bits))
            if isinstance(quad, q.Label):
                at_label[quad.name] = live
        if at_label == before:
            return {name for name, bit in bits.items() if live & bit}


class _Typer:
    """Writes out the loads, stores and conversions that a listing leaves unsaid."""

    def __init__(self, names: _Names, fresh: Callable[[str], str]) -> None:
        self.names, self.fresh = names, fresh
        self.quads: list[q.Quad] = []

    def add(self, quad: q.Quad) -> None:
        types = [self.names.type_of(value) for value in operands(quad)]
        target = defined(quad)
        result = self.names.type(target.name) if target else "i32"
        match quad:
            case q.Copy(value=value) if target:
                return self._assign(target.name, self._value(value, result))
            case q.Unary() | q.Binary():
                result = _widest(*types, *([result] if result in ("i64", "u64") else []))
                types = [result] * len(types)
            case q.Compare() | q.If() | q.Branch():
                result, types = "i32", [_widest(*types)] * 2
            case q.Convert():
                result = quad.target.type
            case q.Load() | q.Store():
                types[:2] = "i64", "i32" if types[1] == "i32" else "i64"
                # An address fits a word, and the course's cells are words.
                if isinstance(quad, q.Store) and types[2] == "i64" and not self._is_stated(quad.value):
                    types[2] = "i32"
                if target and result == "i64" and not self._is_stated(target):
                    result = "i32"
            case q.Return():
                quad, types = q.Return(quad.value or q.Const(0)), ["i32"]
            case q.Call():
                quad = self._call(quad, types[1:])
                types[1:] = ["i64" if isinstance(t, q.Aggregate) else t for t in quad.signature.parameters]
                result = quad.signature.result if isinstance(quad.signature.result, str) else result
        quad = with_operands(quad, tuple(map(self._value, operands(quad), types)))
        if not target:
            return self.quads.append(quad)
        direct = target.name not in self.names.cells and result == self.names.type(target.name)
        receiver = q.Var(target.name if direct else self.fresh("t"), result)
        self.quads.append(quad.replace(target=receiver))
        if not direct:
            self._assign(target.name, self._converted(receiver, self.names.type(target.name)))

    def _is_stated(self, value: q.Value) -> bool:
        return isinstance(value, q.Const) or (isinstance(value, q.Var) and value.name in self.names.stated)

    def _call(self, call: q.Call, types: list[Scalar]) -> q.Call:
        """`call`, with the signature of its callee if that is known."""
        name = call.callee.name if isinstance(call.callee, q.Address) else ""
        signature = call.signature.replace(parameters=tuple(types))
        if name in self.names.functions:
            signature = self.names.functions[name].signature
        elif name in LIBRARY_FUNCTIONS:
            function = library_function(name)
            named = function.parameters[: len(function.parameters) - function.variadic]
            unnamed = [_widest(type) for type in types[len(named) :]] if function.variadic else []
            signature = q.Signature(
                (*named, *unnamed), function.result, len(named) if function.variadic else None
            )
        if len(signature.parameters) != len(types):
            raise CompileError(f"'{name}' takes {len(signature.parameters)} 'param', not {len(types)}")
        return call.replace(signature=signature)

    def _value(self, value: q.Value, type: Scalar) -> q.Value:
        if isinstance(value, q.Var) and value.name in self.names.arrays:
            value = q.Address(value.name)
        elif isinstance(value, q.Var) and value.name in self.names.cells:
            name, value = value.name, q.Var(self.fresh("t"), self.names.type(value.name))
            self.quads.append(q.Load(value, q.Address(name), q.Const(0)))
        elif isinstance(value, q.Var):
            value = q.Var(value.name, self.names.type(value.name))
        return self._converted(value, type)

    def _converted(self, value: q.Value, type: Scalar) -> q.Value:
        if value.type == type:
            return value
        if isinstance(value, q.Const):
            return q.Const(coerce(value.value, type), type)
        converted = q.Var(self.fresh("t"), type)
        self.quads.append(q.Convert(converted, value))
        return converted

    def _assign(self, name: str, value: q.Value) -> None:
        if name in self.names.cells:
            self.quads.append(q.Store(q.Address(name), q.Const(0), value))
        else:
            self.quads.append(q.Copy(q.Var(name, value.type), value))
