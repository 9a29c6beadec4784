"""What each instruction does. This is the definition of the machine; the fast path must agree with it."""

import operator
from collections.abc import Callable

from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, argument
from languages.rcma.vm.state import State, whole
from languages.runtime.arithmetic import Numeric, binary, coerce, is_float, unary
from nanopass import LimitReached, Trap, cases

MAX_BITS = 1 << 16  # of a product; without a limit, a loop that squares would never be heard from again

_TESTS: dict[r.Test, Callable[[Numeric, Numeric], bool]] = {
    "le": operator.lt, "gr": operator.gt, "eq": operator.eq, "leq": operator.le, "geq": operator.ge,
    "nle": lambda a, b: not a < b, "ngr": lambda a, b: not a > b, "neq": operator.ne,
    "nleq": lambda a, b: not a <= b, "ngeq": lambda a, b: not a >= b,
}  # fmt: skip


def _base_arithmetic(name: r.BaseOperator, left: int, right: int) -> int:
    match name:
        case "add":
            return left + right
        case "sub":
            return left - right
        case "mul" if (left * right).bit_length() > MAX_BITS:
            raise LimitReached(f"a product has more than {MAX_BITS} bits")
        case "mul":
            return left * right
        case "and":
            return left & right
        case "or":
            return left | right
    if right == 0:
        raise Trap("division by zero")
    if name == "div":
        return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)
    return abs(left) % abs(right) * (1 if right > 0 else -1)


@cases
def execute(it: r.Instruction, vm: State) -> None:
    """Do what the instruction does. `PC` has already advanced."""
    raise Trap("this is a pseudo-instruction")


@execute.case
def _loadc(it: r.LoadConstant, vm: State) -> None:
    vm.write(it.target, vm.addresses[it.value] if isinstance(it.value, str) else it.value)


@execute.case
def _move(it: r.Move, vm: State) -> None:
    vm.write(it.target, vm.read(it.source))


@execute.case
def _arithmetic(it: r.Arithmetic, vm: State) -> None:
    vm.write(it.target, _base_arithmetic(it.operator, whole(vm.read(it.left)), whole(vm.read(it.right))))


@execute.case
def _compare(it: r.Compare, vm: State) -> None:
    vm.write(it.target, int(_TESTS[it.test](vm.read(it.left), vm.read(it.right))))


@execute.case
def _neg(it: r.Negate, vm: State) -> None:
    vm.write(it.target, -vm.read(it.source))


@execute.case
def _not(it: r.Not, vm: State) -> None:
    vm.write(it.target, int(vm.read(it.source) == 0))


@execute.case
def _jump(it: r.Jump, vm: State) -> None:
    vm.jump(vm.address_of(it.label))


@execute.case
def _jumpz(it: r.JumpIfZero, vm: State) -> None:
    if vm.read(it.source) == 0:
        vm.jump(vm.address_of(it.label))


@execute.case
def _jumpi(it: r.JumpIndexed, vm: State) -> None:
    vm.jump(vm.address_of(it.label) + whole(vm.read(it.source)))


@execute.case
def _saveloc(it: r.SaveLocals, vm: State) -> None:
    vm.make_room(it.last - it.first + 1)
    for number in range(it.first, it.last + 1):
        vm.push(vm.registers[number].cell_contents)


@execute.case
def _restoreloc(it: r.RestoreLocals, vm: State) -> None:
    if it.last - it.first > vm.sp.cell_contents:
        raise Trap("restoreloc pops more than the stack holds")
    for number in range(it.last, it.first - 1, -1):
        vm.registers[number].cell_contents = vm.stack[vm.sp.cell_contents]
        vm.sp.cell_contents -= 1


@execute.case
def _mark(it: r.Mark, vm: State) -> None:
    vm.push(vm.fp.cell_contents)


@execute.case
def _call(it: r.Call, vm: State) -> None:
    callee = it.callee
    vm.call(vm.addresses[callee.name] if isinstance(callee, r.Symbol) else whole(vm.read(callee)))


@execute.case
def _return(it: r.Return, vm: State) -> None:
    vm.return_to_caller()


@execute.case
def _halt(it: r.Halt, vm: State) -> None:
    vm.process.exit(whole(vm.read(RESULT)) % 256)


@execute.case
def _typed_arithmetic(it: r.TypedArithmetic, vm: State) -> None:
    taken = float if is_float(it.type) else whole
    vm.write(it.target, binary(it.operator, it.type)(taken(vm.read(it.left)), taken(vm.read(it.right))))


@execute.case
def _typed_unary(it: r.TypedUnary, vm: State) -> None:
    taken = float if is_float(it.type) else whole
    vm.write(it.target, unary(it.operator, it.type)(taken(vm.read(it.source))))


@execute.case
def _conv(it: r.Convert, vm: State) -> None:
    vm.write(it.target, coerce(vm.read(it.source), it.type))


@execute.case
def _jump_if(it: r.JumpIf, vm: State) -> None:
    if _TESTS[it.test](vm.read(it.left), vm.read(it.right)):
        vm.jump(vm.address_of(it.label))


@execute.case
def _load(it: r.Load, vm: State) -> None:
    vm.write(it.target, vm.memory.load(it.type, vm.locate(it.place)))


@execute.case
def _store(it: r.Store, vm: State) -> None:
    vm.memory.store(it.type, vm.locate(it.place), vm.read(it.source))


@execute.case
def _loada(it: r.LoadAddress, vm: State) -> None:
    vm.write(it.target, vm.locate(it.place))


@execute.case
def _enter(it: r.Enter, vm: State) -> None:
    outer = vm.bp.cell_contents, vm.top.cell_contents
    vm.bp.cell_contents = vm.take_frame_memory(it.size, it.alignment)
    vm.frames.append(outer)


@execute.case
def _leave(it: r.Leave, vm: State) -> None:
    if not vm.frames:
        raise Trap("leave without an enter")
    vm.bp.cell_contents, vm.top.cell_contents = vm.frames.pop()


@execute.case
def _alloc(it: r.Allocate, vm: State) -> None:
    vm.write(it.target, vm.take_frame_memory(whole(vm.read(it.size)) % (1 << 64), 16))


@execute.case
def _gettop(it: r.GetTop, vm: State) -> None:
    vm.write(it.target, vm.top.cell_contents)


@execute.case
def _settop(it: r.SetTop, vm: State) -> None:
    top = whole(vm.read(it.source))
    if not vm.memory.stack_low <= top <= vm.bp.cell_contents:
        raise Trap("settop of an address that is not in free frame memory")
    vm.top.cell_contents = top


@execute.case
def _start(it: r.Start, vm: State) -> None:
    if vm.steps > 1:
        raise Trap("start is not the first instruction to run")
    for number, value in enumerate(vm.process.main_arguments(), 1):
        vm.write(argument(number), value)
