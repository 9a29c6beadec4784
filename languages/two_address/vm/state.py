"""The machine's registers and memory, and what each addressing mode means."""

from collections.abc import Callable
from functools import partial
from types import CellType

from languages.runtime.arithmetic import Numeric, coerce, convert, is_float, limits
from languages.runtime.memory import FORMATS, stack_overflow
from languages.runtime.process import Process
from languages.runtime.scalars import SIZES, Scalar
from languages.two_address import nodes as n
from languages.two_address.convention import ARGUMENT_REGISTERS, CELL, RED_ZONE
from languages.two_address.operands import SIGNED
from languages.two_address.vm.image import Image
from nanopass import Node, RunSettings, find
from nanopass.codegen import Physical
from nanopass.vm import HOT, VirtualMachine

LOW_MEMORY = 1 << 16  # a listing without `main` may use numbers up to this as addresses


def _reader(scalar: Scalar) -> Callable[[Numeric], Numeric]:
    """`coerce` to one type, but quick for an integer that fits."""
    if is_float(scalar):
        return partial(coerce, type=scalar)
    low, high = limits(scalar)
    return lambda value: value if type(value) is int and low <= value <= high else coerce(value, scalar)


_AS_TYPE = {type: _reader(type) for type in SIZES}
_EXTENDED = {type: convert(type, SIGNED[type]) for type in SIZES}


def cell_name(register: Physical | n.Special) -> str:
    """The name of a register among the machine's cells."""
    if isinstance(register, Physical):
        return f"{'f' if register.bank == 'F' else 'r'}{register.number}"
    return register.name.lower()


class State(VirtualMachine[n.Instruction]):
    """An integer register holds a signed 64-bit number; writing a narrower value extends its sign.

    The condition codes are kept as the two values last compared.
    """

    process: Process

    def __init__(self, unit: n.Unit, settings: RunSettings, hot: int | None = HOT) -> None:
        self.image = Image(unit)
        super().__init__(self.image.code, settings, hot)
        self.sp, self.left, self.right = self.cells["sp"], self.cells["left"], self.cells["right"]
        self._registers: dict[tuple[str, int], CellType] = {}
        for_arguments = [Physical(number, bank) for bank in "RF" for number in range(ARGUMENT_REGISTERS)]
        for register in dict.fromkeys([*for_arguments, *find(unit, Physical)]):
            cell = self._registers[register.bank, register.number] = self.cell(register)
            cell.cell_contents = 0.0 if register.bank == "F" else 0
        self.last_written: Numeric = 0  # for the trace
        self.calls: list[int] = []  # only so that a trap can name the calls under way

    def cell(self, register: Node) -> CellType:
        """What holds a register's value."""
        assert isinstance(register, (Physical, n.Special))
        return self.cells[cell_name(register)]

    def base(self, register: n.Register | n.Base) -> int:
        """The address in a register."""
        return int(self.cell(register).cell_contents)

    def address(self, operand: n.Memory) -> int:
        """Where an operand is."""
        if isinstance(operand, n.Indirect):
            return self.base(operand.base)
        address = self.image.resolve(operand.name, operand.offset)
        if not isinstance(operand, n.Absolute):
            address += self.base(operand.base)
        return int(self.load("i32", address)) if isinstance(operand, n.IndirectIndexed) else address

    def read(self, operand: n.Operand, type: Scalar) -> Numeric:
        """An operand's value."""
        value: Numeric
        if isinstance(operand, Physical):
            value = self._registers[operand.bank, operand.number].cell_contents
        elif isinstance(operand, n.Immediate):
            value = (
                operand.value
                if operand.name is None
                else self.image.resolve(operand.name, int(operand.value))
            )
        elif isinstance(operand, n.Memory):
            return self.load(type, self.address(operand))
        else:
            value = self.cell(operand).cell_contents
        return _AS_TYPE[type](value)

    def write(self, operand: n.Place, type: Scalar, value: Numeric) -> None:
        """Give an operand a value of `type`."""
        self.last_written = value
        if isinstance(operand, Physical):
            self._registers[operand.bank, operand.number].cell_contents = _EXTENDED[type](value)
        elif isinstance(operand, n.Memory):
            self.store(type, self.address(operand), value)
        else:
            if isinstance(operand, n.Special) and operand.name == "SP":
                self._check_stack(int(_EXTENDED[type](value)))
            self.cell(operand).cell_contents = _EXTENDED[type](value)

    @property
    def stack_limit(self) -> int:
        """The bottom of the stack."""
        return self.process.memory.stack_low + RED_ZONE

    def _is_low(self, address: int) -> bool:
        return 0 <= address <= LOW_MEMORY and not self.image.has_main

    def _check_stack(self, top: int) -> None:
        if top < self.stack_limit and not self._is_low(top):
            stack_overflow()

    def load(self, type: Scalar, address: int) -> Numeric:
        """The scalar at an address."""
        if self._is_low(address):
            value: Numeric = FORMATS[type].unpack_from(self.process.memory.bytes, address)[0]
            return value
        return self.process.memory.load(type, address)

    def store(self, type: Scalar, address: int, value: Numeric) -> None:
        """Put a scalar at an address."""
        if self._is_low(address):
            FORMATS[type].pack_into(self.process.memory.bytes, address, value)
        else:
            self.process.memory.store(type, address, value)

    def push(self, type: Scalar, value: Numeric) -> None:
        """Put a value in a new cell of the stack."""
        top = self.sp.cell_contents - CELL
        self._check_stack(top)
        self.store(type, top, value)
        self.sp.cell_contents = top

    def pop(self, type: Scalar) -> Numeric:
        """Take the stack's top cell."""
        value = self.load(type, self.sp.cell_contents)
        self.sp.cell_contents += CELL
        return value
