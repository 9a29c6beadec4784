"""Reading and rebuilding flow graphs: what the passes over blocks have in common."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final, Protocol, Self, TypeVar, cast

from languages.quads.nodes import (
    Binary,
    Const,
    Copy,
    Program,
    Quad,
    Routine,
    Signature,
    Slot,
    Terminator,
    Value,
    Var,
)
from languages.quads.operands import defined, operands, retarget, successors, with_operands
from languages.runtime.arithmetic import is_float, wrap
from languages.runtime.scalars import Relation
from nanopass.analysis import Dominators, Graph, Loops

NEGATED: Final[dict[Relation, Relation]] = {
    "<": ">=",
    ">=": "<",
    ">": "<=",
    "<=": ">",
    "==": "!=",
    "!=": "==",
}
MIRRORED: Final[dict[Relation, Relation]] = {
    "<": ">",
    ">": "<",
    "<=": ">=",
    ">=": "<=",
    "==": "==",
    "!=": "!=",
}


class AnyBlock(Protocol):
    """A block of a flow graph, a block in SSA form, or a DAG."""

    @property
    def label(self) -> str: ...
    @property
    def body(self) -> tuple[Quad, ...]: ...
    @property
    def exit(self) -> Terminator: ...
    def replace(self, **changes: object) -> Self: ...


class AnyFunction(Protocol):
    """A function made of any kind of block."""

    @property
    def blocks(self) -> tuple[AnyBlock, ...]: ...
    def replace(self, **changes: object) -> Self: ...


B = TypeVar("B", bound=AnyBlock)
F = TypeVar("F", bound=AnyFunction)
Q = TypeVar("Q", bound=Quad)


def header(function: Routine) -> tuple[str, bool, Signature, tuple[Var, ...], tuple[Slot, ...]]:
    """The fields that every form of a function starts with: `SsaFunction(*header(f), blocks)`."""
    return function.name, function.exported, function.signature, function.parameters, function.slots


def stem(name: str) -> str:
    """`name` less its number, as the hint for a fresh name that recalls it."""
    return name.rstrip("0123456789") or "t"


def flow_graph(function: AnyFunction) -> Graph[str]:
    """The graph of a function's labels."""
    return Graph({block.label: successors(block.exit) for block in function.blocks})


def loops_of(function: AnyFunction) -> Loops[str]:
    """A function's natural loops, which carry its dominators and its graph."""
    return Loops(Dominators(flow_graph(function)))


def may_loop(function: AnyFunction) -> bool:
    """Whether any jump goes backwards: a quick way to rule loops out."""
    seen = set()
    for block in function.blocks:
        seen.add(block.label)
        if not seen.isdisjoint(successors(block.exit)):
            return True
    return False


def by_label(blocks: Iterable[B]) -> dict[str, B]:
    """The blocks, in order, under their labels."""
    return {block.label: block for block in blocks}


def with_body(block: B, body: Iterable[Quad]) -> B:
    """`block` with another body: the very same block if the body is the same."""
    quads = tuple(body)
    return block if quads == block.body else block.replace(body=quads)


def with_exit(block: B, exit: Terminator) -> B:
    """`block` with another exit: the very same block if the exit is the same."""
    return block if exit is block.exit else block.replace(exit=exit)


def with_blocks(function: F, blocks: Iterable[AnyBlock]) -> F:
    """`function` with other blocks: the very same function if they are the same."""
    new = tuple(blocks)
    return function if new == function.blocks else function.replace(blocks=new)


def with_functions(program: Program, functions: Iterable[Routine]) -> Program:
    """`program` with other functions: the very same program if they are the same."""
    new = tuple(functions)
    return program if new == program.functions else program.replace(functions=new)


def redirected(block: B, old: str, new: str) -> B:
    """`block`, jumping to `new` where it jumped to `old`."""
    return with_exit(block, retarget(block.exit, lambda label: new if label == old else label))


def names_used(quad: Quad) -> list[str]:
    """The names of the variables that `quad` reads."""
    return [value.name for value in operands(quad) if type(value) is Var]


def names_defined(quad: Quad) -> tuple[str, ...]:
    """The name of the variable that `quad` sets, if it sets one."""
    target = defined(quad)
    return () if target is None else (target.name,)


def substitute(quad: Q, values: Mapping[str, Value]) -> Q:
    """`quad`, reading `values[x]` wherever it read a variable named `x`."""
    old = operands(quad)
    for value in old:
        if type(value) is Var and value.name in values:
            new = [values.get(each.name, each) if type(each) is Var else each for each in old]
            return cast(Q, with_operands(quad, tuple(new)))
    return quad


def rename(quad: Q, variables: Mapping[str, Var]) -> Q:
    """`quad`, both reading and setting `variables[x]` in place of the variable named `x`."""
    target = defined(quad)
    quad = substitute(quad, variables)
    return quad.replace(target=variables[target.name]) if target and target.name in variables else quad


def plus_constant(quad: Quad | None) -> tuple[Value, int] | None:
    """`(x, c)` if `quad` adds the integer `c` to `x`, or subtracts `-c`."""
    if type(quad) is Binary and type(quad.right) is Const and isinstance(amount := quad.right.value, int):
        if quad.operator == "+":
            return quad.left, amount
        if quad.operator == "-":
            return quad.left, -amount
    return None


def add_constant(target: Var, value: Value, amount: int) -> Binary | Copy:
    """The plainest quad for `target = value + amount`."""
    amount = wrap(amount, target.type)
    opposite = wrap(-amount, target.type)
    if not amount:
        return Copy(target, value)
    if 0 < opposite < amount % (1 << 64):
        return Binary(target, "-", value, Const(opposite, target.type))
    return Binary(target, "+", value, Const(amount, target.type))


def can_negate(relation: Relation, operand: Value) -> bool:
    """Whether `NEGATED[relation]` is the exact opposite. With a NaN, `<` and `>=` are both false."""
    return relation in ("==", "!=") or not is_float(operand.type)


def in_sequence(copies: Sequence[tuple[Var, Value]], fresh: Callable[[str], str]) -> list[Copy]:
    """Copies that, run one by one, do what the `(target, source)` pairs would do all at once.

    A target is written only when no copy still has to read it. What is then left are cycles, such as
    the swap `a, b = b, a`, and a fresh variable breaks each.
    """
    pending = {target.name: (target, source) for target, source in copies if target != source}
    readers = dict.fromkeys(pending, 0)
    for _, source in pending.values():
        if type(source) is Var and source.name in readers:
            readers[source.name] += 1
    sequence: list[Copy] = []
    saved: dict[str, Var] = {}

    def write(name: str) -> None:
        while name in pending and (not readers[name] or name in saved):
            target, source = pending.pop(name)
            if type(source) is not Var:
                sequence.append(Copy(target, source))
                return
            sequence.append(Copy(target, saved.get(source.name, source)))
            name = source.name
            readers[name] = readers.get(name, 0) - 1

    for name in list(pending):
        write(name)
    for name, (target, _) in list(pending.items()):
        if name in pending:
            saved[name] = Var(fresh("t"), target.type)
            sequence.append(Copy(saved[name], target))
            write(name)
    return sequence
