"""Decides `S = T` and `S ≤ T` for recursive types, by coinduction.

To answer a query we assume it, and check its parts. If it comes up again, it holds. There are only so
many pairs of subterms, so this ends, and each pair is examined once: every rule is a conjunction, so
an assumption that proves false brings the whole answer down with it and need not be taken back.
"""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Literal, NamedTuple

from nanopass.depth import retry_on_deep_stack
from nanopass.diagnostics import CompileError, did_you_mean
from nanopass.nodes.traversal import find
from nanopass.subtyping.types import Array, Function, Named, Pointer, Primitive, Record, Type, show_type

Relation = Literal["=", "≤"]


class Query(NamedTuple):
    left: Type
    relation: Relation
    right: Type

    def __str__(self) -> str:
        return f"{show_type(self.left)} {self.relation} {show_type(self.right)}"


class Derivation(NamedTuple):
    """Whether the `query` `holds`, by which `rule` and from which `premises`. It is true if it holds."""

    query: Query
    holds: bool
    rule: str
    premises: tuple["Derivation", ...] = ()

    def __bool__(self) -> bool:
        return self.holds

    @property
    def cause(self) -> "Derivation":
        """The step at which a failed derivation breaks down."""
        step = self
        while step.premises and not step.holds:
            step = step.premises[-1]
        return step

    @retry_on_deep_stack
    def __str__(self) -> str:
        lines, pending = [], [(0, self)]
        while pending:
            depth, step = pending.pop()
            lines.append(f"{'  ' * depth}{'✓' if step else '✗'} {step.query}   [{step.rule}]")
            pending += [(depth + 1, premise) for premise in reversed(step.premises)]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(str(self))}</pre>"


class TypeSystem:
    """The `definitions` of named types, and the pairs of primitives that `widen`, such as int to real."""

    def __init__(
        self, definitions: Mapping[str, Type] | None = None, widen: Iterable[tuple[str, str]] = ()
    ) -> None:
        self.definitions = dict(definitions or {})
        self._widen = set(widen)
        while longer := {(a, d) for a, b in self._widen for c, d in self._widen if b == c} - self._widen:
            self._widen |= longer
        for definition in self.definitions.values():
            for name in find(definition, Named):
                self.unfold(name)

    def unfold(self, kind: Type) -> Type:
        """`kind`, or what it finally stands for if it is a name."""
        seen: dict[str, None] = {}
        while isinstance(kind, Named):
            if kind.name not in self.definitions:
                hint = did_you_mean(kind.name, self.definitions)
                raise CompileError(f"the type '{kind.name}' is not defined{hint}", kind.pos)
            if kind.name in seen:
                raise CompileError(f"the type '{kind.name}' is only a name for itself", kind.pos)
            seen[kind.name] = None
            kind = self.definitions[kind.name]
        return kind

    @retry_on_deep_stack
    def equal(self, left: Type, right: Type) -> Derivation:
        """Whether the two unfold to the same, perhaps infinite, tree."""
        return self._derive(Query(left, "=", right), set())

    @retry_on_deep_stack
    def subtype(self, left: Type, right: Type) -> Derivation:
        """Whether a `left` can stand wherever a `right` is wanted.

        Records may add members, results are covariant and parameters contravariant. What a pointer or
        an array holds can be written as well as read, so it must be equal.
        """
        return self._derive(Query(left, "≤", right), set())

    def _derive(self, query: Query, assumed: set[Query]) -> Derivation:
        if query in assumed:
            return Derivation(query, True, "assumed")
        rule, parts = self._step(query)
        if parts is None:
            return Derivation(query, False, rule)
        if parts:
            assumed.add(query)
        premises = []
        for part in parts:
            premises.append(self._derive(part, assumed))
            if not premises[-1]:
                break
        return Derivation(query, all(premises), rule, tuple(premises))

    def _step(self, query: Query) -> tuple[str, list[Query] | None]:
        """The rule that applies, and the queries that it asks; `None` if it fails outright."""
        left, relation, right = query
        unfolded = Query(self.unfold(left), relation, self.unfold(right))
        if left == right:
            return "same", []
        match left, right:
            case (Named(), _) | (_, Named()):
                return "unfold", [unfolded]
            case Primitive(), Primitive() if relation == "≤" and (left.name, right.name) in self._widen:
                return "widen", []
            case Pointer(), Pointer():
                return "pointer", [Query(left.target, "=", right.target)]
            case Array(), Array():
                if (left.low, left.high) != (right.low, right.high):
                    return "the bounds differ", None
                return "array", [Query(left.element, "=", right.element)]
            case Function(), Function():
                if len(left.parameters) != len(right.parameters):
                    return "the numbers of parameters differ", None
                pairs = [(left.result, right.result), *zip(right.parameters, left.parameters, strict=True)]
                return "function", [Query(smaller, relation, larger) for smaller, larger in pairs]
            case Record(), Record():
                has, wants = ({member.name: member.type for member in side.members} for side in (left, right))
                for name in [*wants, *has] if relation == "=" else wants:
                    if name not in has or name not in wants:
                        return f"only one has a member '{name}'", None
                return "record", [Query(has[name], relation, wants[name]) for name in wants]
        return "they are different types", None
