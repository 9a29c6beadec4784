"""Linear functions of a loop's counters, and the start and step that give each without arithmetic.

| value | start | step |
| --- | --- | --- |
| `x + k` | `start(x) + k` | `step(x)` |
| `x + y` | `start(x) + start(y)` | `step(x) + step(y)` |
| `x * k` | `start(x) * k` | `step(x) * k` |
"""

from collections.abc import Callable, Sequence
from typing import Final, NamedTuple

from languages.quads.analysis.induction import CountedLoop
from languages.quads.flow import add_constant, names_defined, names_used, substitute
from languages.quads.folding import constant_operands, result_of
from languages.quads.nodes import Binary, Const, Convert, Quad, Unary, Value, Var
from languages.quads.values import Phi
from languages.runtime.arithmetic import is_float
from languages.runtime.scalars import SIZES, Scalar

MAX_OPERATIONS: Final = 12


class _Linear(NamedTuple):
    quad: Binary | Convert | None  # None for a counter
    operations: int  # between the counters and this value, conversions apart
    widened: bool  # so it is linear only as long as the narrower value does not wrap


class Recurrences:
    """Finds the linear values among `quads`, and gathers the code for the new counters that are asked for."""

    def __init__(self, loop: CountedLoop, quads: Sequence[Quad], fresh: Callable[[str], str]) -> None:
        self.phis: list[Phi] = []  # for the header
        self.setup: list[Quad] = []  # for the preheader
        self.updates: list[Quad] = []  # for the latch
        self._loop, self._fresh = loop, fresh
        self._linear = dict.fromkeys(loop.counters, _Linear(None, 0, False))
        self._starts = {name: counter.start for name, counter in loop.counters.items()}
        self._steps = {name: counter.step for name, counter in loop.counters.items()}
        self._counters: dict[Value, Var] = {}
        varying = {*loop.inside, *[name for quad in quads for name in names_defined(quad)]}
        updates = {counter.next for counter in loop.counters.values()}
        for quad in quads:
            if type(quad) is not Binary and type(quad) is not Convert:
                continue
            names = [name for name in names_used(quad) if name in varying]
            parts = [self._linear[name] for name in names if name in self._linear]
            if parts and len(parts) == len(names) and _keeps_linear(quad, names):
                cost = sum([part.operations for part in parts]) + (
                    type(quad) is Binary and quad.target not in updates
                )
                widens = type(quad) is Convert and SIZES[quad.target.type] > SIZES[quad.value.type]
                if cost <= MAX_OPERATIONS:
                    self._linear[quad.target.name] = _Linear(
                        quad, cost, widens or any(p.widened for p in parts)
                    )

    def definition(self, value: Value) -> Binary | Convert | None:
        """The quad that computes `value`, if that is linear and takes some arithmetic."""
        linear = self._linear.get(value.name) if type(value) is Var else None
        return linear.quad if linear and linear.operations else None

    def is_exact(self, variable: Var) -> bool:
        """Whether `variable` is linear even if the counters wrap."""
        return variable.name in self._linear and not self._linear[variable.name].widened

    def counter_for(self, value: Value) -> Var:
        """A new counter that equals the linear `value` on every trip."""
        if value not in self._counters:
            assert type(value) is Var
            self._solve(value.name)
            current, following = Var(self._fresh("r"), value.type), Var(self._fresh("r"), value.type)
            labels = self._loop.preheader, self._loop.latch
            self.phis.append(Phi(current, labels, (self._starts[value.name], following), pos=value.pos))
            step = self._steps[value.name]
            if type(step) is Const:
                self.updates.append(add_constant(following, current, int(step.value)).at(value))
            else:
                self.updates.append(Binary(following, "+", current, step, pos=value.pos))
            self._counters[value] = current
        return self._counters[value]

    def _solve(self, name: str) -> None:
        quad = self._linear[name].quad
        if quad is None or name in self._starts:
            return
        parts = [part for part in names_used(quad) if part in self._linear]
        for part in parts:
            self._solve(part)
        self._starts[name] = self._emit(substitute(quad, self._starts))
        step = self._steps[parts[0]]
        if type(quad) is Convert:  # a step is signed, whatever the type of what it steps
            signed: Scalar = "i32" if SIZES[step.type] == 4 else "i64"
            step = self._emit(Convert(quad.target, self._emit(Convert(Var(name, signed), step))))
        elif type(quad) is Binary and (quad.operator in ("*", "<<") or len(parts) == 2):
            step = self._emit(substitute(quad, self._steps))
        elif type(quad) is Binary and quad.operator == "-" and quad.right == Var(parts[0], step.type):
            step = self._emit(Unary(quad.target, "-", step))
        self._steps[name] = step

    def _emit(self, quad: Binary | Convert | Unary) -> Value:
        """The value of `quad`, computed in the preheader under a fresh name unless it is a constant."""
        if (given := constant_operands(quad)) and (result := result_of(quad, given)):
            return result
        target = Var(self._fresh("t"), quad.target.type)
        self.setup.append(quad.replace(target=target))
        return target


def _keeps_linear(quad: Binary | Convert, varying: list[str]) -> bool:
    if is_float(quad.target.type) or SIZES[quad.target.type] < 4:
        return False
    if isinstance(quad, Convert) or quad.operator in "+-":
        return True
    if quad.operator == "<<":
        return type(quad.right) is not Var or quad.right.name not in varying
    return quad.operator == "*" and len(varying) == 1
