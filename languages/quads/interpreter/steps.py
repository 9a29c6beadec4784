"""Turn each quad into a Python function of the frame, once, so that running it decides nothing.

A frame is a list with a cell for every variable, constant and address that its function mentions.
"""

from collections.abc import Callable
from functools import cache
from types import CodeType, FunctionType

from languages.quads import nodes as q
from languages.quads.operands import operands
from languages.runtime import arithmetic
from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.calls import Calls, Entry
from languages.runtime.memory import bad_address, load_source, store_source
from nanopass import Trap

Frame = list[Numeric]
Step = Callable[[Frame], object]

UNNAMED = q.Var("...", "i64")  # the hidden last parameter of a variadic function


@cache
def _code(statement: str) -> CodeType:
    """A function that does `statement`, in which `r` is the frame, and `a`, `b` and `c` number cells."""
    module = compile(f"def step(r, a, b, c): {statement}", "<quad>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))


class Steps:
    """Makes the steps of one function, and the `template` that each of its frames starts as."""

    def __init__(self, routine: q.Routine, calls: Calls, outputs: dict[str, Numeric]) -> None:
        self.template: Frame = []
        self._calls, self._outputs = calls, outputs
        self._memory = calls.process.memory
        self._names = self._memory.names()
        self._slots = {slot.name for slot in routine.slots}
        self._cells: dict[str | q.Value, int] = {}

    def cell(self, value: q.Value) -> int:
        """Where in the frame `value` is."""
        key = value.name if isinstance(value, q.Var) else value
        if key not in self._cells:
            self.template.append(self._initial(value))
            self._cells[key] = len(self._cells)
        return self._cells[key]

    def _initial(self, value: q.Value) -> Numeric:
        if isinstance(value, q.Const):
            return value.value
        if isinstance(value, q.Address) and value.name not in self._slots:
            return self._calls.address_of(value.name)
        return 0.0 if arithmetic.is_float(value.type) else 0

    def compiled(self, statement: str, *values: q.Value) -> Step:
        """`statement`, with `r[a]`, `r[b]` and `r[c]` standing for `values`."""
        cells = (*[self.cell(value) for value in values], 0, 0, 0)[:3]
        return FunctionType(_code(statement), self._names, None, cells)

    def step(self, quad: q.Quad) -> Step:
        """What `quad` does. A conditional jump gives whether its relation holds."""
        try:
            statement = _statement(quad)
            if statement is None:
                return self._rarer_step(quad)
            return self.compiled(
                statement, *operands(quad), *[quad.target] if isinstance(quad, q.Assignment) else []
            )
        except Trap as undefined:  # a name that is missing matters only if this quad is reached
            return failing(undefined)

    def _rarer_step(self, quad: q.Quad) -> Step:
        calls, memory = self._calls, self._memory
        cells = [self.cell(value) for value in operands(quad)]
        match quad:
            case q.Call():
                return self._call(quad, cells[0], cells[1:])
            case q.CopyBytes(size=size):
                return lambda r: memory.copy(int(r[cells[0]]), int(r[cells[1]]), size)
            case q.ZeroBytes(size=size):
                return lambda r: memory.fill(int(r[cells[0]]), size)
            case q.Allocate(target):
                return self._setting(target, lambda r: calls.push(int(r[cells[0]])))
            case q.SaveStack(target):
                return self._setting(target, lambda r: calls.pointer)
            case q.RestoreStack():
                return lambda r: self._restore(int(r[cells[0]]))
            case q.UnnamedArguments(target):
                return self.compiled("r[a] = r[b]", target, UNNAMED)
            case q.Input(target, name):
                given = coerce(calls.process.settings.inputs.get(name, 0), target.type)
                return self._setting(target, lambda r: given)
            case q.Output(name):
                return lambda r: self._outputs.update({name: r[cells[0]]})
        raise TypeError(f"{type(quad).__name__} has no meaning here")

    def _setting(self, target: q.Var, value: Callable[[Frame], Numeric]) -> Step:
        cell = self.cell(target)
        return lambda r: r.__setitem__(cell, value(r))

    def _restore(self, pointer: int) -> None:
        if not self._memory.stack_low <= pointer <= self._memory.stack_high:
            bad_address(pointer)
        self._calls.pointer = pointer

    def _call(self, call: q.Call, callee: int, arguments: list[int]) -> Step:
        types = tuple([argument.type for argument in call.arguments])
        result = call.target.type if call.target else None
        target = self.cell(call.target or q.Var("(unused)"))
        entries: dict[Numeric, Entry] = {}

        def step(r: Frame) -> None:
            entry = entries.get(r[callee])
            if entry is None:
                entry = entries[r[callee]] = self._calls.entry(int(r[callee]), types, result)
            r[target] = entry([r[argument] for argument in arguments])

        return step


def _statement(quad: q.Quad) -> str | None:
    """Python for a common quad. Its operands, and then its target, are `r[a]`, `r[b]` and `r[c]`."""
    match quad:
        case q.Binary(target, operator):
            return f"r[c] = {arithmetic.binary_source(operator, target.type, 'r[a]', 'r[b]')}"
        case q.Load(target):
            return f"r[c] = {load_source(target.type, 'r[a] + r[b]')}"
        case q.Store(value=value):
            return store_source(value.type, "r[a] + r[b]", "r[c]")
        case q.Copy():
            return "r[b] = r[a]"
        case q.Convert(target, value):
            return f"r[b] = {arithmetic.convert_source(value.type, target.type, 'r[a]')}"
        case q.If(relation) | q.Branch(relation):
            return f"return r[a] {relation} r[b]"
        case q.Compare(relation=relation):
            return f"r[c] = {arithmetic.compare_source(relation, 'r[a]', 'r[b]')}"
        case q.Unary(target, operator):
            return f"r[b] = {arithmetic.unary_source(operator, target.type, 'r[a]')}"
        case q.Switch() | q.JumpTable() | q.Return(value=q.Operand()):
            return "return r[a]"
        case q.Goto() | q.Return():
            return "return 0"
    return None


def failing(trap: Trap) -> Step:
    """A step that traps."""

    def step(_: Frame) -> None:
        raise trap

    return step
