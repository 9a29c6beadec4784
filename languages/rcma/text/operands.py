"""Read the operands of one instruction."""

import re
from typing import TypeVar

from languages.rcma import nodes as r
from nanopass import CompileError
from nanopass.codegen import Physical, Virtual
from nanopass.vm import Line

T = TypeVar("T")

_SIGN = re.compile(r"[-+]")
_REGISTER = re.compile(r"[Rr](?:_?\{(-?[0-9]{1,9})\}|_?(-?[0-9]{1,9})(?![\w.$]))")
_FRAME_BASE = re.compile(r"BP(?![\w.$])", re.IGNORECASE)


class Operands:
    """Each method takes one operand, and a comma after it. A listing has no `virtual` registers."""

    def __init__(self, line: Line, mentioned: list[r.Symbol], virtual: bool) -> None:
        self.line, self.mentioned, self.allows_virtual = line, mentioned, virtual

    def _register(self) -> r.Register | None:
        if found := self.line.match(_REGISTER):
            return Physical(int(found[1] or found[2]))
        if self.allows_virtual and self.line.accept("%"):
            return Virtual(self.name())
        return None

    def _symbol(self) -> r.Symbol | None:
        position = self.line.position
        if self.line.match(_REGISTER):
            raise CompileError("expected a label or a number, found a register", position)
        name = self.line.name()
        if name is None:
            return None
        self.mentioned.append(r.Symbol(name, pos=position))
        return self.mentioned[-1]

    def _comma(self, operand: T | None, what: str) -> T:
        if operand is None:
            self.line.expected(what)
        self.line.accept(",")
        return operand

    def name(self) -> str:
        return self.line.name() or self.line.expected("a name")

    def register(self) -> r.Register:
        return self._comma(self._register(), "a register")

    def virtual(self) -> Virtual:
        self.line.expect("%")
        return Virtual(self.name())

    def local(self) -> int:
        """A bound of `saveloc` or `restoreloc`."""
        found = self._comma(self.line.match(_REGISTER), "a register")
        return int(found[1] or found[2])

    def operand(self) -> r.Operand:
        number = self.line.number()
        return self._comma(
            self._register() if number is None else r.Immediate(number), "a register or a number"
        )

    def value(self) -> Virtual | r.Immediate:
        number = self.line.number()
        return self.virtual() if number is None else r.Immediate(number)

    def count(self, what: str) -> int:
        position, number = self.line.position, self._comma(self.line.integer(), what)
        if number < 0:
            raise CompileError(f"{what} cannot be negative", position)
        return number

    def alignment(self) -> int:
        position, number = self.line.position, self.count("an alignment")
        if number.bit_count() != 1:
            raise CompileError("an alignment must be a power of two", position)
        return number

    def label(self) -> str:
        return self._comma(self._symbol(), "a label").name

    def target(self) -> r.Target:
        number = self.line.integer()
        return self.label() if number is None else number

    def constant(self) -> int | float | str:
        number = self.line.number()
        return self._comma(self._symbol(), "a number or a label").name if number is None else number

    def callee(self) -> r.Register | r.Symbol:
        return self._comma(self._register() or self._symbol(), "a register or a label")

    def place(self) -> r.Place:
        self.line.expect("[")
        origin, index, scale, offset = self._origin(), None, 1, 0
        while sign := self.line.match(_SIGN):
            if sign[0] == "+" and not index and (index := self._register()):
                scale = self.count("a scale") if self.line.accept("*") else 1
            else:
                offset += self.count("an offset") * (1 if sign[0] == "+" else -1)
        self.line.expect("]")
        return self._comma(r.Place(origin, offset, index, scale), "a place")

    def _origin(self) -> r.Origin:
        if self.line.match(_FRAME_BASE):
            return r.FrameBase()
        if self.line.accept("@"):
            return r.NamedWord(self.name())
        if self.allows_virtual and self.line.accept("&"):
            return r.SlotAddress(self.name())
        return self._register() or self._symbol() or self.line.expected("a register, a label or BP")
