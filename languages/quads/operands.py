"""What each quad reads, writes and jumps to, for passes that treat all quads alike.

Every function here dispatches on the quad's class, so a language that adds a production teaches
them about it with `@operands.case` and so on.
"""

from collections.abc import Callable, Mapping
from operator import is_
from typing import TypeVar, cast

from languages.quads.nodes import (
    Allocate,
    Assignment,
    Binary,
    Branch,
    Call,
    Compare,
    Const,
    Convert,
    Copy,
    CopyBytes,
    Goto,
    If,
    JumpTable,
    Load,
    Output,
    Quad,
    RestoreStack,
    Return,
    SaveStack,
    Store,
    Switch,
    Unary,
    Value,
    Var,
    ZeroBytes,
)
from nanopass import cases, query

__all__ = [
    "defined",
    "has_effect",
    "is_volatile",
    "may_trap",
    "operands",
    "reads_memory",
    "replace_operands",
    "replace_uses",
    "retarget",
    "successors",
    "uses",
    "with_labels",
    "with_operands",
    "writes_memory",
]

Q = TypeVar("Q", bound=Quad)


@query
def operands(quad: Quad) -> tuple[Value, ...]:
    """Every value that `quad` reads, in the order of its fields."""
    return ()


@operands.case
def _one_operand(quad: Copy | Unary | Convert | RestoreStack | Output | Switch) -> tuple[Value, ...]:
    return (quad.value,)


@operands.case
def _two_operands(quad: Binary | Compare | If | Branch) -> tuple[Value, ...]:
    return quad.left, quad.right


@operands.case
def _load_operands(quad: Load) -> tuple[Value, ...]:
    return quad.base, quad.offset


@operands.case
def _store_operands(quad: Store) -> tuple[Value, ...]:
    return quad.base, quad.offset, quad.value


@operands.case
def _call_operands(quad: Call) -> tuple[Value, ...]:
    return quad.callee, *quad.arguments


@operands.case
def _other_operands(quad: CopyBytes | ZeroBytes | Allocate | JumpTable | Return) -> tuple[Value, ...]:
    match quad:
        case CopyBytes(destination, source):
            return destination, source
        case ZeroBytes(destination):
            return (destination,)
        case Allocate(size=size):
            return (size,)
        case JumpTable(index):
            return (index,)
        case _:
            return () if quad.value is None else (quad.value,)


@cases
def with_operands(quad: Quad, values: tuple[Value, ...]) -> Quad:
    """`quad`, reading `values` in place of its `operands`."""
    return quad


@with_operands.case
def _with_one(
    quad: Copy | Unary | Convert | RestoreStack | Output | Switch | Return, values: tuple[Value, ...]
) -> Quad:
    return quad.replace(value=values[0]) if values else quad


@with_operands.case
def _with_two(quad: Binary | Compare | If | Branch, values: tuple[Value, ...]) -> Quad:
    return quad.replace(left=values[0], right=values[1])


@with_operands.case
def _with_others(
    quad: Load | Store | Call | CopyBytes | ZeroBytes | Allocate | JumpTable, values: tuple[Value, ...]
) -> Quad:
    match quad:
        case Load():
            return quad.replace(base=values[0], offset=values[1])
        case Store():
            return quad.replace(base=values[0], offset=values[1], value=values[2])
        case Call():
            return quad.replace(callee=values[0], arguments=values[1:])
        case CopyBytes():
            return quad.replace(destination=values[0], source=values[1])
        case ZeroBytes():
            return quad.replace(destination=values[0])
        case Allocate():
            return quad.replace(size=values[0])
        case _:
            return quad.replace(index=values[0])


def uses(quad: Quad) -> list[Var]:
    """The variables that `quad` reads, in order, with repeats."""
    return [value for value in operands(quad) if type(value) is Var]


def defined(quad: Quad) -> Var | None:
    """The variable that `quad` sets: the `target` of any production that has one."""
    target: Var | None = getattr(quad, "target", None)
    return target


def replace_operands(quad: Q, replace: Callable[[Value], Value]) -> Q:
    """Pass each operand through `replace`. If none changes, the result is `quad` itself."""
    old = operands(quad)
    new = tuple([replace(value) for value in old])
    return quad if all(map(is_, old, new)) else cast(Q, with_operands(quad, new))


def replace_uses(quad: Q, replace: Callable[[Var], Value]) -> Q:
    """Pass each variable that `quad` reads through `replace`."""
    return replace_operands(quad, lambda value: replace(value) if type(value) is Var else value)


@query
def successors(quad: Quad) -> tuple[str, ...]:
    """The labels that `quad` may jump to, each once, in order. Falling through is not among them."""
    return ()


@successors.case
def _one_successor(quad: Goto | If) -> tuple[str, ...]:
    return (quad.label,)


@successors.case
def _branch_successors(quad: Branch) -> tuple[str, ...]:
    return (quad.then,) if quad.then == quad.otherwise else (quad.then, quad.otherwise)


@successors.case
def _many_successors(quad: Switch | JumpTable) -> tuple[str, ...]:
    labels = (
        quad.labels if isinstance(quad, JumpTable) else [*[arm.label for arm in quad.cases], quad.default]
    )
    return tuple(dict.fromkeys(labels))


def retarget(quad: Q, rename: Callable[[str], str]) -> Q:
    """Pass each label that `quad` jumps to through `rename`. If none changes, the result is `quad`."""
    new = {label: rename(label) for label in successors(quad)}
    if all(old == label for old, label in new.items()):
        return quad
    return cast(Q, with_labels(quad, new))


@cases
def with_labels(quad: Quad, new: Mapping[str, str]) -> Quad:
    """`quad`, jumping to `new[label]` in place of each of its `successors`."""
    return quad


@with_labels.case
def _with_labels(quad: Goto | If | Branch | Switch | JumpTable, new: Mapping[str, str]) -> Quad:
    match quad:
        case Branch():
            return quad.replace(then=new[quad.then], otherwise=new[quad.otherwise])
        case Switch():
            arms = tuple([arm.replace(label=new[arm.label]) for arm in quad.cases])
            return quad.replace(cases=arms, default=new[quad.default])
        case JumpTable():
            return quad.replace(labels=tuple([new[label] for label in quad.labels]))
        case _:
            return quad.replace(label=new[quad.label])


def reads_memory(quad: Quad) -> bool:
    """Whether what `quad` does may depend on memory."""
    return isinstance(quad, (Load, CopyBytes, Call))


def writes_memory(quad: Quad) -> bool:
    """Whether `quad` may change memory."""
    return isinstance(quad, (Store, CopyBytes, ZeroBytes, Call))


def is_volatile(quad: Quad) -> bool:
    """Whether `quad` is an access that must happen as written."""
    return isinstance(quad, (Load, Store, CopyBytes)) and quad.volatile


def has_effect(quad: Quad) -> bool:
    """Whether `quad` must stay even if nothing reads its target. A trap is no effect."""
    return not isinstance(quad, (Assignment, SaveStack)) or is_volatile(quad)


def may_trap(quad: Quad) -> bool:
    """Whether running `quad` where the program did not could add a trap."""
    if isinstance(quad, Binary):
        divides = quad.operator in ("/", "%") and quad.target.type not in ("f32", "f64")
        return divides and not (isinstance(quad.right, Const) and quad.right.value)
    return isinstance(quad, (Load, Store, CopyBytes, ZeroBytes, Call, Allocate))
