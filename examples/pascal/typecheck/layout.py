"""Pascal's types: which may stand for which, how big they are, and how one is copied to another."""

from collections.abc import Iterable
from functools import cached_property

from nanopass import CompileError, Position
from nanopass.subtyping import Array, Pointer, Primitive, Record, Type, TypeSystem

from .. import trees as t

INTEGER, BOOLEAN, NIL, STRING = (Primitive(name) for name in ("integer", "boolean", "nil", "string"))
MAX_SIZE = 1 << 24


def require_distinct(names: Iterable[object]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise CompileError(f"'{name}' appears twice")
        seen.add(name)


class Types(TypeSystem):
    """The program's named types. Equality and subtyping come from the framework."""

    @cached_property
    def sizes(self) -> dict[Type, int]:
        return {}

    def is_word(self, kind: Type) -> bool:
        return not isinstance(self.unfold(kind), Record | Array)

    def require(self, given: Type | None, wanted: Type, at: Position | None, exactly: bool = False) -> None:
        """Refuse a `given` type that cannot stand for the `wanted` one. `nil` stands for any pointer."""
        if given is None:
            raise CompileError("a procedure has no value", at)
        proof = self.equal(given, wanted) if exactly else self.subtype(given, wanted)
        if not proof and not (given == NIL and isinstance(self.unfold(wanted), Pointer)):
            raise CompileError(f"wrong type: {proof.cause.query} does not hold: {proof.cause.rule}", at)

    def target(self, kind: Type | None, at: Position | None) -> Type:
        """What a pointer points at."""
        pointer = kind and self.unfold(kind)
        if not isinstance(pointer, Pointer):
            raise CompileError("expected a pointer", at)
        return pointer.target

    def size(self, kind: Type, inside: tuple[Type, ...] = ()) -> int:
        if kind in self.sizes:
            return self.sizes[kind]
        if kind in inside:
            raise CompileError("a type cannot contain itself, except through a pointer", kind.pos)
        size = t.WORD
        match self.unfold(kind):
            case Array(element, low, high):
                size = (high - low + 1) * self.size(element, (*inside, kind))
            case Record(members):
                require_distinct(member.name for member in members)
                size = sum([self.size(member.type, (*inside, kind)) for member in members])
        if not 0 < size <= MAX_SIZE:
            raise CompileError(f"a type must take from 1 to {MAX_SIZE} bytes", kind.pos)
        return self.sizes.setdefault(kind, size)

    def members(self, kind: Type, address: t.Expr) -> dict[str, tuple[t.Expr, Type]]:
        """The address and type of each. They lie in order of name, so equal types have one layout."""
        found: dict[str, tuple[t.Expr, Type]] = {}
        record, offset = self.unfold(kind), 0
        for member in sorted(record.members, key=lambda m: m.name) if isinstance(record, Record) else ():
            found[member.name] = t.Operation(address, "+", t.Number(offset)), member.type
            offset += self.size(member.type)
        return found

    def copy(self, target: t.Expr, wanted: Type, source: t.Expr, given: Type) -> t.Stmt:
        """Copy from one address to another, leaving out the members that the subtype adds."""
        if self.equal(given, wanted):
            return t.Move(target, source, self.size(wanted))
        sources = self.members(given, source)
        return t.Sequence(
            tuple([self.copy(*to, *sources[name]) for name, to in self.members(wanted, target).items()])
        )
