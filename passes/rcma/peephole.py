"""Each statement was translated by itself, so there is waste where two meet. Each rule removes one kind.

    store.i32 [BP] R1               store.i32 [BP] R1
    load.i32 R2 [BP]                move R2 R1
    jumpz R2 L1             →       jumpneq R2 0 L2
    jump L2
    L1:

The rules rely on what compiled code keeps true: a register's number is within the range of its type.
"""

from languages.rcma import FramedRCMa
from languages.rcma import nodes as r
from languages.rcma.meaning import OPPOSITE, targets_of
from languages.runtime import SIZES
from languages.runtime.arithmetic import is_float
from nanopass import define_pass
from nanopass.codegen import Labels, Peephole

Code = list[r.Instruction] | None
Branch = r.JumpIf | r.JumpIfZero

NEUTRAL = {"+": 0, "-": 0, "*": 1, "/": 1, "|": 0, "^": 0, "<<": 0, ">>": 0}

RULES = Peephole[r.Instruction](
    label_of=lambda line: line.name if isinstance(line, r.Label) else None,
    targets_of=targets_of,
    goto_of=lambda line: str(line.label) if isinstance(line, r.Jump) else None,
)


@RULES.rule
def move_to_itself(move: r.Move) -> Code:
    return [] if move.target == move.source else None


@RULES.rule
def move_back(first: r.Move, second: r.Move) -> Code:
    return [first] if (first.target, first.source) == (second.source, second.target) else None


@RULES.rule
def load_after_store(store: r.Store, load: r.Load) -> Code:
    if (store.type, store.place) != (load.type, load.place) or load.volatile:
        return None
    if isinstance(store.source, r.Immediate):
        return [store, r.LoadConstant(load.target, store.source.value)]
    narrows = SIZES[store.type] < 4  # the selector leaves that to the store
    return [
        store,
        r.Convert(load.target, load.type, store.source) if narrows else r.Move(load.target, store.source),
    ]


@RULES.rule
def store_after_load(load: r.Load, store: r.Store) -> Code:
    same = (load.type, load.place, load.target) == (store.type, store.place, store.source)
    moved = load.target in (load.place.origin, load.place.index)
    return [load] if same and not moved and not store.volatile else None


@RULES.rule
def overwritten_store(first: r.Store, second: r.Store) -> Code:
    return (
        [second] if (first.type, first.place) == (second.type, second.place) and not first.volatile else None
    )


@RULES.rule
def identity(it: r.TypedArithmetic) -> Code:
    """Not for floats: -0.0 + 0 is 0.0."""
    if is_float(it.type) or not isinstance(it.right, r.Immediate):
        return None
    return [r.Move(it.target, it.left)] if it.right.value == NEUTRAL.get(it.operator) else None


@RULES.rule
def shift_for_product(it: r.TypedArithmetic) -> Code:
    """Division has no such rule: a shift rounds a negative number the wrong way."""
    factor = it.right.value if isinstance(it.right, r.Immediate) else None
    if (
        it.operator != "*"
        or is_float(it.type)
        or not isinstance(factor, int)
        or factor < 2
        or factor & factor - 1
    ):
        return None
    return [r.TypedArithmetic(it.target, "<<", it.type, it.left, r.Immediate(factor.bit_length() - 1))]


@RULES.rule
def jump_to_next_line(jump: r.Jump | Branch, label: r.Label) -> Code:
    return [label] if jump.label == label.name else None


@RULES.rule
def branch_over_jump(branch: Branch, jump: r.Jump, label: r.Label) -> Code:
    if branch.label != label.name:
        return None
    if isinstance(branch, r.JumpIfZero):
        return [r.JumpIf("neq", branch.source, r.Immediate(0), jump.label), label]
    return [r.JumpIf(OPPOSITE[branch.test], branch.left, branch.right, jump.label), label]


@RULES.rule
def jump_to_jump(jump: r.Jump | Branch, *, labels: Labels[r.Instruction]) -> Code:
    return [jump.replace(label=labels.destination(str(jump.label)))]


@RULES.rule
def jump_to_return(jump: r.Jump, *, labels: Labels[r.Instruction]) -> Code:
    return [r.Return()] if isinstance(labels.instruction_at(str(jump.label)), r.Return) else None


@RULES.rule
def unreachable(jump: r.Jump | r.Table | r.Return, following: r.Instruction) -> Code:
    return None if isinstance(following, r.Label) else [jump]


@RULES.rule
def unused_label(label: r.Label, *, labels: Labels[r.Instruction]) -> Code:
    return None if labels.is_used(label.name) else []


@define_pass(FramedRCMa, traverse=False, idempotent=True, no_costlier=True, table=RULES.names)
def peephole(function: r.Function) -> r.Function:
    """Rewrite short runs of instructions, until no rule applies."""
    body = RULES.rewrite(function.body)
    return function if body is function.body else function.replace(body=body)
