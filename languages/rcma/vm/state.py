"""The state of the R-CMa, and the operations on it that several instructions share."""

from collections.abc import Sequence
from types import CellType

from languages.rcma import nodes as r
from languages.rcma.meaning import RESULT, argument
from languages.runtime import Scalar
from languages.runtime.arithmetic import Numeric, coerce, wrap
from languages.runtime.memory import stack_overflow
from languages.runtime.process import Process, not_a_function
from nanopass import RunSettings, Trap
from nanopass.codegen import Physical
from nanopass.vm import VirtualMachine

CELL_BYTES = 16  # what one cell of `S` counts for against the size of the stack


def whole(value: Numeric) -> int:
    """Where an integer is wanted, a float is truncated. Compiled code does so only with unset variables."""
    return value if isinstance(value, int) else int(coerce(value, "i64"))


def register_name(number: int) -> str:
    """What translated code calls a register."""
    return f"r{number}" if number > 0 else f"g{-number}"


class _Registers(dict[int, CellType]):
    """There are as many as the program names, and each starts as 0."""

    def __init__(self, cells: dict[str, CellType]) -> None:
        self.cells = cells

    def __missing__(self, number: int) -> CellType:
        cell = self[number] = self.cells[register_name(number)]
        return cell


class State(VirtualMachine[r.Instruction]):
    """Registers, the stack `S` of unbounded cells, and the byte memory of the extensions."""

    def __init__(self, code: Sequence[r.Instruction], settings: RunSettings, hot: int | None) -> None:
        super().__init__(code, settings, hot)
        self.process = Process(settings, self._call_back)
        self.registers = _Registers(self.cells)
        self.sp, self.fp, self.bp, self.top = [self.cells[name] for name in ("sp", "fp", "bp", "top")]
        self.sp.cell_contents = self.fp.cell_contents = -1
        self.stack: list[Numeric] = []
        self.frames: list[tuple[int, int]] = []  # what each `enter` under way found in `BP` and the top
        self.addresses: dict[str, int] = {}
        self.words: dict[str, int] = {}

    def switch_on(self) -> None:
        """Get the memory, which the host may refuse."""
        self.memory = self.process.memory
        self.bp.cell_contents = self.top.cell_contents = self.memory.stack_high

    def read(self, operand: r.Operand) -> Numeric:
        if isinstance(operand, Physical):
            value: Numeric = self.registers[operand.number].cell_contents
            return value
        assert isinstance(operand, r.Immediate)
        return operand.value

    def write(self, register: r.Register, value: Numeric) -> None:
        assert isinstance(register, Physical)
        self.registers[register.number].cell_contents = value

    def address_of(self, target: r.Target) -> int:
        return self.addresses[target] if isinstance(target, str) else target

    def locate(self, place: r.Place) -> int:
        """The address that a place stands for."""
        origin = place.origin
        if isinstance(origin, Physical):
            start = whole(self.read(origin))
        elif isinstance(origin, r.FrameBase):
            start = self.bp.cell_contents
        else:
            start = (self.words if isinstance(origin, r.NamedWord) else self.addresses)[origin.name]
        indexed = whole(self.read(place.index)) * place.scale if place.index else 0
        return wrap(start + indexed + place.offset, "i64")

    def make_room(self, count: int) -> None:
        """See that `S` has `count` cells above `SP`."""
        needed = self.sp.cell_contents + 1 + count
        if needed > len(self.stack):
            limit = (self.memory.stack_high - self.memory.stack_low) // CELL_BYTES
            if needed > limit:
                stack_overflow()
            self.stack += [0] * (min(max(2 * needed, 1024), limit) - len(self.stack))

    def push(self, value: Numeric) -> None:
        self.make_room(1)
        self.sp.cell_contents += 1
        self.stack[self.sp.cell_contents] = value

    def take_frame_memory(self, size: int, alignment: int) -> int:
        """Move the top of frame memory down, and give its new address."""
        top: int = self.top.cell_contents - max(size, 1) & -max(alignment, 16)
        if top < self.memory.stack_low:
            stack_overflow()
        self.top.cell_contents = top
        return top

    def call(self, address: int) -> None:
        """A library function runs at once, as if it were one `return` that does all the work."""
        is_null = address == 0 and isinstance(self.code[0], r.Start)
        if 0 <= address <= self.host and not is_null:
            self.push(self.pc)
            self.fp.cell_contents, self.pc = self.sp.cell_contents, address
            return
        function = self.process.library_function_at(address) or not_a_function(address)
        if self.sp.cell_contents < 0:
            raise Trap("call without a mark")
        result = function.call(
            self.process, [self.read(argument(n + 1)) for n in range(len(function.parameters))]
        )
        if result is not None:
            self.write(RESULT, result)
        self.fp.cell_contents = self.stack[self.sp.cell_contents]
        self.sp.cell_contents -= 1

    def return_to_caller(self) -> None:
        fp = self.fp.cell_contents
        if not isinstance(fp, int) or not 0 < fp < len(self.stack):
            raise Trap("return without a mark and a call")
        self.jump(self.stack[fp])
        self.sp.cell_contents, self.fp.cell_contents = fp - 2, self.stack[fp - 1]

    def _call_back(self, address: int, pointers: Sequence[int], result: Scalar | None) -> Numeric | None:
        """One frame for the library function, so that a trap's call stack shows it, and one for its call."""
        if not 0 < address < len(self.code):
            not_a_function(address)
        for number, pointer in enumerate(pointers, 1):
            self.write(argument(number), pointer)
        for callee in self.host, address:
            self.push(self.fp.cell_contents)
            self.call(callee)
        try:
            self.run()
        except RecursionError:
            stack_overflow()
        self.return_to_caller()
        return result and coerce(self.read(RESULT), result)

    def callers(self) -> list[int]:
        found: list[int] = []
        frame: Numeric = self.fp.cell_contents
        bound = len(self.stack)
        while isinstance(frame, int) and 0 < frame < bound:
            found.append(whole(self.stack[frame]) - 1)
            bound = frame
            frame = self.stack[frame - 1]
        return found
