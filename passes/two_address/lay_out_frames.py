"""Only now is it known what a function must keep on the stack, and which registers it must save.

    MOV R0, R8                  PUSH.i64 R8                 arguments that came in
    MOV R1, [0]                 SUB.i64 #8, SP              return address
    CALL f [R0]         →       MOV R0, R8                  saved registers, FP last
    RET []                      MOV R1, *SP                 spill cells and slots
                                CALL f                      arguments that go out     ← SP
                                ADD.i64 #8, SP
                                POP.i64 R8
                                RET

FP is set up only if SP moves by an unknown amount: when the function allocates as it runs, or a slot
needs more alignment than the stack has. A small frame that makes no call lies below SP, which stays put.
"""

from languages.quads import Slot
from languages.runtime.scalars import Scalar, align
from languages.two_address import AllocatedCode, FramedCode
from languages.two_address import nodes as n
from languages.two_address.convention import ALLOCATION_ALIGNMENT, CELL, RED_ZONE, register_banks
from languages.two_address.operands import destination_of, outgoing_size
from nanopass import CompileError, Node, Walk, contains, define_pass, find, top_down
from nanopass.codegen import Physical, Spill


class Frame:
    """Where everything of one function is, and the code that builds and removes the frame."""

    def __init__(self, procedure: n.Procedure, registers: int) -> None:
        written = {destination_of(instruction) for instruction in procedure.body}
        banks = {bank.name: bank.callee_saved for bank in register_banks(registers)}
        kept = [place for place in written if type(place) is Physical and place.number in banks[place.bank]]
        grows = n.SP in written
        self.alignment = max([CELL, *[slot.alignment for slot in procedure.slots]])
        if grows and self.alignment > CELL:
            raise CompileError(
                f"'{procedure.name}' allocates as it runs, so its frame cannot hold a slot aligned to "
                f"{self.alignment} bytes; the pass align-slots removes such slots"
            )
        self.has_pointer = grows or self.alignment > CELL
        self.saved: list[Physical | n.Special] = [*sorted(kept, key=lambda place: (place.bank, place.number))]
        self.saved += [n.FP] if self.has_pointer else []

        outgoing = size = align(outgoing_size(procedure), ALLOCATION_ALIGNMENT if grows else CELL)
        offsets: dict[Node, int] = {}
        for number in sorted({cell.number for cell in find(procedure, Spill)}):
            offsets[Spill(number)], size = size, size + CELL
        for slot in procedure.slots:
            offsets[n.Local(slot.name)] = size = align(size, slot.alignment)
            size += slot.size
        size = align(size, CELL)
        in_red_zone = size <= RED_ZONE and not self.has_pointer and not contains(procedure, n.CallUsing)
        self.size = 0 if in_red_zone else size

        base, start = (n.FP, -size) if grows else (n.SP, self.size - size)
        self.places = {place: (base, start + offset) for place, offset in offsets.items()}
        above = CELL * (len(self.saved) + 1)
        self.places[n.IN] = (n.FP, above) if self.has_pointer else (n.SP, self.size + above)
        self.places |= {n.OUT: (n.SP, 0), n.TOP: (n.SP, outgoing)}

    def prologue(self) -> list[n.Instruction]:
        code: list[n.Instruction] = [n.Push(_whole(register), register) for register in self.saved]
        if self.has_pointer:
            code.append(n.Move("i64", n.SP, n.FP))
        if self.size:
            code.append(n.Arithmetic("-", "i64", n.Immediate(self.size), n.SP))
        if self.alignment > CELL:
            code.append(n.Arithmetic("&", "i64", n.Immediate(-self.alignment), n.SP))
        return code

    def epilogue(self) -> list[n.Instruction]:
        code: list[n.Instruction] = []
        if self.has_pointer:
            code.append(n.Move("i64", n.FP, n.SP))
        elif self.size:
            code.append(n.Arithmetic("+", "i64", n.Immediate(self.size), n.SP))
        return [*code, *[n.Pop(_whole(register), register) for register in reversed(self.saved)]]

    def operand(self, place: Node, offset: int = 0) -> n.Indexed | n.Indirect:
        base, start = self.places[place]
        return n.Indexed(base, start + offset) if start + offset else n.Indirect(base)


def _whole(register: Physical | n.Special) -> Scalar:
    return "f64" if isinstance(register, Physical) and register.bank == "F" else "i64"


class LayOutFrames(Walk):
    """Place spill cells, slots and arguments on the stack, and save the callee-saved registers."""

    registers: int
    frame: Frame

    @top_down
    def module(self, node: n.Module) -> n.Module:
        self.registers = node.registers
        return self.descend(node)

    @top_down
    def procedure(self, node: n.Procedure) -> n.Procedure:
        self.frame = Frame(node, self.registers)
        return n.Procedure(node.name, (), (*self.frame.prologue(), *self.visit_all(node.body)))

    @top_down
    def spill(self, node: Spill) -> n.Memory:
        return self.frame.operand(node)

    @top_down
    def indirect(self, node: n.Indirect) -> n.Memory:
        return n.IndirectIndexed(*self.frame.places[node.base]) if type(node.base) is Spill else node

    @top_down
    def indexed(self, node: n.Indexed | n.IndirectIndexed) -> n.Memory:
        if not isinstance(node.base, (n.Local, n.Area)):
            return node
        if isinstance(node, n.Indexed):
            return self.frame.operand(node.base, node.offset)
        base, start = self.frame.places[node.base]
        return n.IndirectIndexed(base, start + node.offset)

    @top_down
    def call(self, node: n.CallUsing) -> n.Call:
        return n.Call(self.visit(node.target))

    @top_down
    def leave(self, node: n.ReturnUsing) -> list[n.Instruction]:
        return [*self.frame.epilogue(), n.Return()]


lay_out_frames = define_pass(AllocatedCode, FramedCode, consumes=[n.Local, n.Area, Slot])(LayOutFrames)
