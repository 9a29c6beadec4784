"""The meaning of the languages before `emit`: each pseudo-instruction stands for some real ones.

This is as naive as can be, and uses none of the passes that it is there to check. Each virtual
register gets a real one to itself, and a call saves every register that might matter afterwards.
"""

from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, argument, copy, startup
from languages.rcma.registers import reads_and_writes
from nanopass import FreshNames, Node, contains, located, rewrite
from nanopass.codegen import Physical, Virtual


def expand(module: r.Module) -> r.Listing:
    """A listing that behaves as the module does."""
    fresh = FreshNames(module, among=r.Label)
    code = [line for function in module.functions for line in _Expansion(function, fresh).code()]
    return r.Listing((*startup(), *code), module.data, pos=module.pos)


def _lasting_registers(body: tuple[r.Instruction, ...]) -> list[r.Register]:
    """Those that are read without having been written since the last label or call."""
    lasting: dict[r.Register, None] = {}
    written: set[r.Register] = set()
    for line in body:
        reads, writes = reads_and_writes(line)
        lasting |= dict.fromkeys([register for register in reads if register not in written])
        if isinstance(line, r.Label | r.Invoke | r.SafeCall):
            written.clear()
        written.update(writes)
    return list(lasting)


class _Expansion:
    def __init__(self, function: r.Function, fresh: FreshNames) -> None:
        self.function, self.fresh = function, fresh
        lasting = _lasting_registers(function.body)
        self.saved = max([0, *[register.number for register in lasting if isinstance(register, Physical)]])
        self.numbers: dict[Virtual, int] = {}
        for register in lasting:
            if isinstance(register, Virtual):
                self.numbers[register] = self.saved = self.saved + 1
        self.last = self.saved
        self.alignment = max([16, *[slot.alignment for slot in function.slots]])
        self.offsets: dict[str, int] = {}
        self.size = 0
        for slot in function.slots:
            self.offsets[slot.name] = self.size
            self.size += slot.size + -slot.size % self.alignment

    def code(self) -> list[r.Instruction]:
        # A function whose frame is laid out gets no other: the padding would hide a frame that is too small.
        is_framed = not self.function.slots and not contains(self.function, r.Result)
        with located(self.function.pos):
            code = [r.Label(self.function.name), *([] if is_framed else [r.Enter(self.size, self.alignment)])]
        for line in self.function.body:
            with located(line.pos):
                code += [self._resolved(real) for real in self._real(line)]
        return code

    def _real(self, line: r.Instruction) -> list[r.Instruction]:
        match line:
            case r.Receive(parameters):
                return [r.Move(parameter, argument(n)) for n, parameter in enumerate(parameters, 1)]
            case r.Invoke(callee, arguments, target):
                passing = [copy(argument(n), value) for n, value in enumerate(arguments, 1)]
                return [*passing, *self._call(callee), *([r.Move(target, RESULT)] if target else [])]
            case r.SafeCall(callee):
                return self._call(callee)
            case r.Result(value):
                return [*([copy(RESULT, value)] if value else []), r.Leave(), r.Return()]
            case r.Table(source, labels):
                table = self.fresh("table")
                return [r.JumpIndexed(source, table), r.Label(table), *[r.Jump(label) for label in labels]]
        return [line]

    def _call(self, callee: r.Register | r.Symbol) -> list[r.Instruction]:
        return [r.SaveLocals(1, self.saved), r.Mark(), r.Call(callee), r.RestoreLocals(1, self.saved)]

    def _resolved(self, line: r.Instruction) -> r.Instruction:
        return rewrite(rewrite(line, Virtual, self._register), r.Place, self._place)

    def _register(self, virtual: Virtual) -> Node:
        if virtual not in self.numbers:
            self.numbers[virtual] = self.last = self.last + 1
        return Physical(self.numbers[virtual])

    def _place(self, place: r.Place) -> Node:
        if isinstance(place.origin, r.SlotAddress):
            return place.replace(origin=r.FrameBase(), offset=self.offsets[place.origin.name] + place.offset)
        return place
