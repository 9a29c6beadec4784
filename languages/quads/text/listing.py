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
too. The rest are variables, which are `int` unless they are given addresses or fractions. So are
the cells of an array, unless it is given fractions.
"""

from collections.abc import Callable
from typing import Final

from languages.quads import nodes as q
from languages.quads.arrays import live_mark
from languages.quads.operands import defined, operands, successors, uses, with_operands
from languages.quads.text.names import Listing, Names, widest
from languages.runtime.arithmetic import coerce, is_float
from languages.runtime.library import LIBRARY_FUNCTIONS, library_function
from languages.runtime.scalars import SIZES, Scalar
from nanopass import CompileError, located

ARRAY_SIZE: Final = 4096


def complete_listing(
    listing: Listing, program: q.Program, fresh: Callable[[str], str]
) -> tuple[list[q.Global], list[q.Quad]]:
    """The globals of `program` with those that `listing` implies, and the body of its `main`."""
    quads = list(listing.quads)
    if not quads or not isinstance(quads[-1], q.Terminator):
        quads.append(q.Return(pos=quads[-1].pos if quads else None))
    names = Names(listing, program)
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
    implied = [q.Global(n, size, min(size, 8)) for n, size in sizes.items() if n not in names.declared]
    objects = [names.settled(item) for item in (*program.globals, *implied)]
    live = dict.fromkeys([item.name for item in listing.outputs or () if item.name in names.arrays])
    return [*objects, *map(live_mark, live)], typer.quads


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

    def __init__(self, names: Names, fresh: Callable[[str], str]) -> None:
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
                result = widest(*types, *([result] if result in ("i64", "u64") else []))
                types = [result] * len(types)
            case q.Compare() | q.If() | q.Branch():
                result, types = "i32", [widest(*types)] * 2
            case q.Convert():
                result = quad.target.type
            case q.Load() | q.Store():
                types[:2] = "i64", "i32" if types[1] == "i32" else "i64"
                # An address fits a word, and the course's cells are words.
                if isinstance(quad, q.Store) and types[2] == "i64" and not self._is_stated(quad.value):
                    types[2] = "i32"
                if target and result in ("i64", "f32", "f64") and not self._is_stated(target):
                    result = "i32"
                if real := self.names.real_type(quad.base):
                    result, types[2:] = real, [real] * len(types[2:])
                elif isinstance(quad, q.Store) and is_float(types[2]):
                    self._require_stated(quad)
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

    def _require_stated(self, store: q.Store) -> None:
        """A fraction goes where no cell is known to be real: reading it back as an integer would be wrong."""
        if reached := self.names.reached(store.base):
            raise CompileError(f"'{reached[0]}' holds integers: convert this with '(int)' first")
        if not (isinstance(store.value, q.Var) and self._is_stated(store.value)):
            raise CompileError("this cell has no known type: store and load it with one, as in 'x:f64'")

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
            unnamed = [widest(type) for type in types[len(named) :]] if function.variadic else []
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
