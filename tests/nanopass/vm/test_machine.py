"""A machine of one's own, on the shared run loop and listing reader."""

import pytest

from nanopass import CompileError, LimitReached, Node, RunSettings, Trap
from nanopass.vm import Line, Translation, VirtualMachine, read_lines, show_name, show_string


class Decrement(Node):
    pass


class Share(Node):
    """Add 1000 // counter to the total."""


class Repeat(Node):
    unless: int


class Stop(Node):
    pass


class Counter(VirtualMachine):
    def __init__(self, code, hot, **settings):
        super().__init__(code, RunSettings(**settings), hot)
        self.counter, self.total = self.cells["counter"], self.cells["total"]
        self.counter.cell_contents = 100

    def execute(self, instruction):
        match instruction:
            case Decrement():
                self.counter.cell_contents -= 1
            case Share() if self.counter.cell_contents == 0:
                raise Trap("nobody to share with")
            case Share():
                self.total.cell_contents += 1000 // self.counter.cell_contents
            case Repeat(unless) if self.counter.cell_contents != unless:
                self.jump(0)
            case Stop():
                self.jump(self.host)

    def translate(self, address):
        match self.code[address]:
            case Decrement():
                return Translation(["counter -= 1"])
            case Share():
                return Translation(["total += 1000 // counter"])
            case Repeat(unless):
                return Translation(target=0, condition=f"counter != {unless}")

    def describe(self, instruction):
        return type(instruction).__name__

    def added_cost(self, address):
        return 2 if isinstance(self.code[address], Share) else 0


speeds = pytest.mark.parametrize("hot", [None, 1, 7])


@speeds
def test_steps_and_cost_are_counted(hot):
    machine = Counter([Decrement(), Share(), Repeat(1), Stop()], hot)
    machine.run()
    assert machine.total.cell_contents == sum(1000 // n for n in range(1, 100))
    assert (machine.steps, machine.cost) == (3 * 99 + 1, 5 * 99 + 1)


@speeds
def test_an_exception_in_translated_code_becomes_the_stepper_s_trap(hot):
    machine = Counter([Decrement(), Share(), Repeat(-1)], hot)
    with pytest.raises(Trap, match="nobody to share with"):
        machine.run()
    assert (machine.steps, machine.cost) == (3 * 99 + 2, 5 * 99 + 4)


@speeds
def test_the_step_limit(hot):
    machine = Counter([Decrement(), Repeat(1000)], hot, max_steps=501)
    with pytest.raises(LimitReached):
        machine.run()
    assert (machine.steps, machine.counter.cell_contents) == (501, 100 - 251)


def test_lines_skip_comments_and_know_their_place():
    first, second = read_lines("// title\r\n\n  top: go 0x10, -2.5 // why\rend", "f")
    assert str(first.position) == "f:3:3"
    assert [first.label(), first.label(), first.name(), first.integer()] == ["top", None, "go", 16]
    first.expect(",")
    assert (first.integer(), first.number(), first.at_end) == (None, -2.5, True)
    assert str(second.position) == "f:4:1"


def test_every_byte_and_name_reads_back():
    data = bytes(range(256)) + b"\x001"
    assert Line(show_string(data), "f", 1).string() == data
    for name in "x.1", "", "a b", "`", "π\n":
        assert Line(show_name(name), "f", 1).name() == name


@pytest.mark.parametrize(
    ("text", "message"),
    [("“hello”", "left double quotation mark"), ('"\\q"', r"unknown escape '\\q'"), ('"open', "found '\"'")],
)
def test_bad_strings(text, message):
    line = Line(text, "f", 1)
    with pytest.raises(CompileError, match=message):
        line.string() or line.expected("a string")
