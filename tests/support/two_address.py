"""Two-address code in tests: written with `;` between lines, or drawn at random."""

from random import Random

from languages.runtime.arithmetic import coerce, is_float, limits
from languages.two_address import TwoAddress
from languages.two_address import nodes as n
from languages.two_address.text.printer import CONDITIONS, OPERATORS
from nanopass import RunSettings
from nanopass.codegen import Physical

R0, R1, POINTER = Physical(0), Physical(1), Physical(3)
TYPES = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64"]


def lines(text):
    return [line.strip() for line in text.replace(";", "\n").splitlines() if line.strip()]


def assemble(text):
    return TwoAddress.read("\n".join(lines(text)), "test.twoaddr")


def run(text, **inputs):
    return TwoAddress.run(assemble(text), RunSettings(inputs=inputs))


def number(random: Random, type):
    if is_float(type):
        return coerce(random.choice([0.0, -0.0, 1.0, 2.0, -2.5, 1e30, float("inf"), float("nan")]), type)
    return coerce(random.choice([0, 0, 1, 1, -1, 2, 2, 7, 100, random.getrandbits(64), *limits(type)]), type)


def memory(random: Random):
    """The modes overlap: POINTER holds the address of `m`, and so does the word at `m+8`."""
    return random.choice([
        n.Absolute(0, "m"), n.Absolute(0, "m"), n.Absolute(4, "m"), n.Indirect(POINTER),
        n.Indexed(POINTER, 4), n.IndirectIndexed(POINTER, 8), n.IndirectIndexed(POINTER, 16),
        n.Indexed(n.SP, -16),
    ])  # fmt: skip


def place(random: Random, type):
    if random.random() < 0.35:
        return memory(random)
    if is_float(type):
        return Physical(random.randrange(2), "F")
    return random.choice([R0, R0, R0, R1, R1, *([POINTER] if type in ("i32", "i64") else [])])


def operand(random: Random, type):
    if random.random() < 0.65:
        return place(random, type)
    return (
        n.Immediate(4, "m") if type == "i64" and random.random() < 0.1 else n.Immediate(number(random, type))
    )


def instruction(random: Random, kind, type, labels):
    """An instruction of that class, on a few operands that often coincide."""
    source, destination = operand(random, type), place(random, type)
    condition, other = random.choice([*CONDITIONS]), random.choice(TYPES)
    whole = "i32" if is_float(type) else type
    makers = {
        n.Move: lambda: n.Move(type, source, destination),
        n.Arithmetic: lambda: n.Arithmetic(
            random.choice([*OPERATORS][: 4 if is_float(type) else None]), type, source, destination
        ),
        n.Modify: lambda: n.Modify(
            "NEG" if is_float(type) else random.choice(["INC", "DEC", "NEG", "NOT"]), type, destination
        ),
        n.Convert: lambda: n.Convert(type, other, source, place(random, other)),
        n.LoadAddress: lambda: n.LoadAddress(whole, memory(random), place(random, whole)),
        n.Compare: lambda: n.Compare(
            "CMP" if is_float(type) else random.choice(["CMP", "CMP", "BIT"]), type, destination, source
        ),
        n.Set: lambda: n.Set(condition, place(random, "i32")),
        n.Push: lambda: n.Push(type, source),
        n.Pop: lambda: n.Pop(type, destination),
        n.Label: lambda: n.Label(random.choice(labels)),
        n.Jump: lambda: n.Jump(random.choice(labels)),
        n.JumpIf: lambda: n.JumpIf(condition, random.choice(labels)),
        n.Case: lambda: n.Case(whole, operand(random, whole), tuple(labels)),
        n.Call: lambda: n.Call(n.Absolute(0, random.choice(labels))),
        n.Return: n.Return,
    }
    return makers[kind]()


def random_state(random: Random, type):
    """Code that fills registers, memory and condition codes. Integer registers hold values of `type`."""
    whole = "i64" if is_float(type) else type
    real = type if is_float(type) else "f64"
    return [
        *[n.Move(whole, n.Immediate(number(random, whole)), register) for register in (R0, R1)],
        *[n.Move(real, n.Immediate(number(random, real)), Physical(index, "F")) for index in (0, 1)],
        n.Move("i64", n.Immediate(random.getrandbits(63)), n.Absolute(0, "m")),
        n.Move(type, n.Immediate(number(random, type)), n.Absolute(0, "m")),
        n.Move("i64", n.Immediate(0, "m"), n.Absolute(8, "m")),
        n.Move("i64", n.Immediate(16, "m"), n.Absolute(16, "m")),
        n.Move("i64", n.Immediate(0, "m"), POINTER),
        n.Compare("CMP", "f64", n.Immediate(number(random, "f64")), n.Immediate(1.0)),
    ]


def listing(code):
    return n.Listing(14, (), (), (), tuple(code))


def final_state(machine):
    """All but the condition codes, as text, so that a NaN equals itself."""
    registers = [machine.cells[name].cell_contents for name in ("r0", "r1", "r3", "f0", "f1", "sp")]
    memory = machine.process.memory
    return (
        repr(registers),
        memory.read(machine.image.addresses["m"], 32),
        memory.read(memory.stack_high - 64, 32),
    )


def condition_codes(machine):
    left, right = machine.left.cell_contents, machine.right.cell_contents
    return left < right, left == right, left > right
