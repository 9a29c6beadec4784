"""Load a listing and run it."""

from bisect import bisect_right
from dataclasses import replace

from languages.machine.data import initialise_data, reserve_data
from languages.quads.arrays import Arrays
from languages.quads.nodes import Pointer
from languages.rcma import nodes as r
from languages.rcma.text.printing import show_instruction, show_operand
from languages.rcma.vm import stepper, translator
from languages.rcma.vm.state import State
from languages.runtime import LIBRARY_NAMES, Scalar
from languages.runtime.linking import require_definitions, require_main
from nanopass import CompileError, Node, Outcome, RunSettings, Trap, did_you_mean, find
from nanopass.vm import HOT, Translation


class RegisterMachine(State):
    """The R-CMa with a program in it. With `hot=None` it translates nothing."""

    def __init__(self, listing: r.Listing, settings: RunSettings, hot: int | None = HOT) -> None:
        super().__init__([line for line in listing.code if not isinstance(line, r.Label)], settings, hot)
        self.listing = listing
        self.arrays = Arrays(listing.data, "_")
        self.results: dict[str, Scalar] = {}  # the named words that the code writes
        self._functions: list[tuple[int, str]] = []
        address = 0
        for line in listing.code:
            if not isinstance(line, r.Label):
                address += 1
                continue
            self.addresses[line.name] = address
            if line.name.startswith("_"):
                self._functions.append((address, line.name[1:]))

    def outcome(self) -> Outcome:
        """Run the program from its first instruction."""
        outcome = self.process.run(self._load_and_run)
        values = {name: self.memory.load(type, self.words[name]) for name, type in self.results.items()}
        return replace(outcome, steps=self.steps, cost=self.cost, values=values | self.arrays.changes())

    def _load_and_run(self) -> None:
        self.switch_on()
        self.addresses |= reserve_data(self.listing.data, self.memory)
        for line in self.code:
            if isinstance(line, r.Load | r.Store | r.LoadAddress):
                self._link_place(line)
            elif isinstance(line, r.Call) and isinstance(line.callee, r.Symbol):
                self._link(line.callee.name, line)
            elif isinstance(line, r.LoadConstant):
                self._link(line.value, line)
            elif isinstance(line, r.Jump | r.JumpIfZero | r.JumpIf | r.JumpIndexed):
                self._link(line.label, line)
        for item in self.listing.data:
            for pointer in find(item, Pointer):
                self._link(pointer.name, pointer)
        initialise_data(self.listing.data, self.memory, self.address_of)
        self.arrays.start(self.memory, self.addresses, self.settings.inputs)
        self.namespace |= translator.namespace(self)
        self.run()
        raise Trap("jump to an address outside the code")

    def _link(self, name: str | float, user: Node) -> None:
        """A label that the listing does not define must be the C library's."""
        if not isinstance(name, str) or name in self.addresses:
            return
        if name.startswith("_") and self.code and isinstance(self.code[0], r.Start):
            # Compiled code, whose author knows the names without their underscores.
            defined = [label[1:] for label in self.addresses if label.startswith("_")]
            require_main(defined, self.listing.pos)
            require_definitions([(name[1:], user.pos)], defined)
        if not name.startswith("_") or name[1:] not in LIBRARY_NAMES:
            hint = did_you_mean(name, [*self.addresses, *[f"_{known}" for known in LIBRARY_NAMES]])
            raise CompileError(f"no label is called '{name}'{hint}", user.pos)
        self.addresses[name] = self.process.address_of(name[1:])

    def _link_place(self, line: r.Load | r.Store | r.LoadAddress) -> None:
        origin = line.place.origin
        if isinstance(origin, r.Symbol):
            self._link(origin.name, line)
        elif isinstance(origin, r.NamedWord):
            name = origin.name
            if name not in self.words:
                self.words[name] = self.memory.reserve(8, 8)
                type = "i32" if isinstance(line, r.LoadAddress) else line.type
                self.memory.store(type, self.words[name], self.settings.inputs.get(name, 0))
            if isinstance(line, r.Store):
                self.results[name] = line.type

    def execute(self, instruction: r.Instruction) -> None:
        try:
            stepper.execute(instruction, self)
        except OverflowError:
            raise Trap("this integer is too large to be a float") from None

    def translate(self, address: int) -> Translation | None:
        return translator.translate(self.code[address], self, address)

    def describe(self, instruction: r.Instruction) -> str:
        return show_instruction(instruction)

    def describe_effect(self, instruction: r.Instruction) -> str:
        match instruction:
            case r.Setter(target):
                return f"{show_operand(target)} = {show_operand(self.read(target))}"
            case r.SaveLocals() | r.RestoreLocals() | r.Mark() | r.Call() | r.Return():
                return f"SP = {self.sp.cell_contents}, FP = {show_operand(self.fp.cell_contents)}"
        return ""

    def function_at(self, address: int) -> str | None:
        index = bisect_right(self._functions, address, key=lambda function: function[0])
        return self._functions[index - 1][1] if index else None
