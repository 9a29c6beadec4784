"""Instructions as Python source, for the fast path. Anything unusual raises, and the stepper takes over."""

from __future__ import annotations

from typing import TYPE_CHECKING

from languages.runtime.arithmetic import (
    binary_source,
    convert_source,
    is_float,
    number_source,
    unary_source,
    wrap_source,
)
from languages.runtime.memory import load_source, store_source
from languages.runtime.scalars import Scalar
from languages.two_address import nodes as n
from languages.two_address.convention import CELL
from languages.two_address.operands import SIGNED, sets_condition_codes, takes_stack
from languages.two_address.vm.state import cell_name
from languages.two_address.vm.stepper import RELATIONS
from nanopass.codegen import Physical
from nanopass.vm import Translation

if TYPE_CHECKING:
    from languages.two_address.vm.processor import Processor

LOOKAHEAD = 24  # instructions to search for a reader of the condition codes


class Translator:
    """Its text uses the machine's cells, `calls`, `tables`, `entries`, and the scratch `v` and `result`."""

    def __init__(self, machine: Processor) -> None:
        self.machine, self.image = machine, machine.image

    def translate(self, address: int) -> Translation | None:
        """The instruction at `address`, or None if only the stepper can do it."""
        instruction = self.image.code[address]
        match instruction:
            case n.Move(type, source, destination):
                return Translation(self.write(destination, type, self.read(source, type)))
            case n.Arithmetic(source=size) if takes_stack(instruction):
                check = f"if {self.read(size, 'i64')} < 0: raise OverflowError"
                return Translation([check, *self.arithmetic(instruction, n.SP, address).statements])
            case n.Arithmetic() | n.Modify():
                return self.arithmetic(instruction, instruction.destination, address)
            case n.Compare("CMP", type, left, right):
                return Translation([f"left, right = {self.read(left, type)}, {self.read(right, type)}"])
            case n.Compare(_, type, left, right):
                return Translation([f"left, right = {self.read(left, type)} & {self.read(right, type)}, 0"])
            case n.JumpIf(condition):
                return Translation(target=self.image.targets[address][0], condition=_test(condition))
            case n.Jump():
                return Translation(target=self.image.targets[address][0])
            case n.Convert(source_type, type, source, destination):
                value = convert_source(source_type, type, self.read(source, source_type))
                return Translation(self.write(destination, type, value))
            case n.LoadAddress(type, memory, destination):
                return Translation(self.write(destination, type, wrap_source(type, self.address(memory))))
            case n.Set(condition, destination):
                return Translation(self.write(destination, "i32", f"(1 if {_test(condition)} else 0)"))
            case n.Case(type, index):
                return Translation(target=f"tables[{address}][{self.read(index, type)}]")
        return self.stack_instruction(instruction, address)

    def stack_instruction(self, instruction: n.Instruction, address: int) -> Translation | None:
        match instruction:
            case n.Push(type, source):
                return Translation(self.push(type, self.read(source, type)))
            case n.Pop(type, Physical() as register):
                return Translation([*self.write(register, type, load_source(type, "sp")), f"sp += {CELL}"])
            case n.Return():
                return Translation(["calls.pop()", f"sp += {CELL}"], target=load_source("i64", "sp"))
            case n.Call(target):
                statements = [*self.push("i64", str(address + 1)), f"calls.append({address})"]
                if not isinstance(target, n.Absolute):
                    return Translation(statements, target=f"entries[{self.address(target)}]")
                if (callee := self.machine.address(target)) in self.image.entries:
                    return Translation(statements, target=callee)
        return None

    def arithmetic(
        self,
        instruction: n.Arithmetic | n.Modify | n.Compute | n.ComputeUnary,
        destination: n.Place,
        address: int,
    ) -> Translation:
        type = instruction.type
        first: n.Operand = destination
        if isinstance(instruction, (n.Compute, n.ComputeUnary)):
            first = instruction.left if isinstance(instruction, n.Compute) else instruction.source
        # These operators' low bits depend on their operands' low bits only.
        exact = instruction.operator not in ("+", "-", "*", "<<", "INC", "DEC", "NEG")
        left = self.read(first, type, exact)
        if isinstance(instruction, (n.Arithmetic, n.Compute)):
            second = instruction.source if isinstance(instruction, n.Arithmetic) else instruction.right
            value = binary_source(instruction.operator, type, left, self.read(second, type, exact))
        elif instruction.operator in ("INC", "DEC"):
            value = binary_source("+" if instruction.operator == "INC" else "-", type, left, "1")
        else:
            value = unary_source("-" if instruction.operator == "NEG" else "~", type, left)
        if not self.condition_codes_matter(address + 1):
            return Translation(self.write(destination, type, value))
        return Translation(
            [f"result = {value}", *self.write(destination, type, "result"), "left, right = result, 0"]
        )

    def condition_codes_matter(self, address: int) -> bool:
        """False if the code from here on is sure to set them again before it reads them."""
        for _ in range(LOOKAHEAD):
            if address >= len(self.image.code):
                break
            instruction = self.image.code[address]
            if sets_condition_codes(instruction):
                return False
            if isinstance(instruction, n.Jump):
                address = self.image.targets[address][0]
            elif isinstance(instruction, (n.Move, n.Convert, n.LoadAddress, n.Push, n.Pop)):
                address += 1
            else:
                break
        return True

    def push(self, type: Scalar, value: str) -> list[str]:
        limit = self.machine.stack_limit + CELL
        return [
            f"if sp < {limit}: raise OverflowError",
            store_source(type, f"sp - {CELL}", value),
            f"sp -= {CELL}",
        ]

    def register(self, register: n.Register | n.Base) -> str:
        assert isinstance(register, (Physical, n.Special))
        self.machine.cell(register)
        return cell_name(register)

    def address(self, operand: n.Memory) -> str:
        if isinstance(operand, n.Indirect):
            return self.register(operand.base)
        address = number_source(self.image.resolve(operand.name, operand.offset))
        if not isinstance(operand, n.Absolute):
            address = f"({self.register(operand.base)} + {address})"
        return load_source("i32", address) if isinstance(operand, n.IndirectIndexed) else address

    def read(self, operand: n.Operand, type: Scalar, exact: bool = True) -> str:
        """The operand's value. Unless `exact`, the bits above those of `type` may be anything."""
        if isinstance(operand, n.Immediate):
            return number_source(self.machine.read(operand, type))
        if isinstance(operand, n.Memory):
            return load_source(type, self.address(operand))
        register = self.register(operand)
        is_whole = type in ("i64", "f64") or not (exact or is_float(type))
        return register if is_whole else wrap_source(type, register)

    def write(self, operand: n.Place, type: Scalar, value: str) -> list[str]:
        if isinstance(operand, n.Memory):
            return [store_source(type, self.address(operand), value)]
        value = convert_source(type, SIGNED[type], value)
        if isinstance(operand, n.Special) and operand.name == "SP":
            return [f"v = {value}", f"if v < {self.machine.stack_limit}: raise OverflowError", "sp = v"]
        return [f"{self.register(operand)} = {value}"]


def _test(condition: n.Condition) -> str:
    relation, wanted = RELATIONS[condition]
    return f"left {relation} right" if wanted else f"not left {relation} right"
