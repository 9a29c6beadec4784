"""What a register allocator needs to know about a machine.

Code is a sequence of the target's own instruction nodes, labels among them. Wherever an instruction
names a register it holds a `Location`, and allocation does nothing but replace those and add moves.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from nanopass import Node, rewrite

InstructionT = TypeVar("InstructionT", bound=Node)


class Virtual(Node):
    """One of unlimited registers. `kind`, the same wherever the name occurs, says how to move it."""

    name: str
    kind: str = ""


class Physical(Node):
    """One of the machine's registers."""

    number: int
    bank: str = "R"


class Spill(Node):
    """A cell of the function's frame that stands in for a register, and can hold any kind of value."""

    number: int


Location = Virtual | Physical | Spill


class Bank(NamedTuple):
    """Interchangeable registers, by number, in order of preference. A vast `range` means no limit.

    A call destroys every register that is not `callee_saved`. Saving those is up to a later pass.
    """

    name: str
    caller_saved: Sequence[int]
    callee_saved: Sequence[int] = ()


class Effects(NamedTuple):
    """What one instruction does to registers and to control. It reads before it writes."""

    reads: Sequence[Location] = ()
    writes: Sequence[Location] = ()
    copy: str | None = None  # if all it does is copy its one read to its one write: the kind that it moves
    call: bool = False
    label: str | None = None  # the label that it is
    targets: Sequence[str] = ()  # the labels that it may jump to
    falls_through: bool = True


class Machine(ABC, Generic[InstructionT]):
    """A description of a machine. Subclasses set `banks`, and define `effects` and `move`."""

    banks: Sequence[Bank]

    @abstractmethod
    def effects(self, instruction: InstructionT) -> Effects:
        """The locations come in an order that does not depend on what they are."""

    @abstractmethod
    def move(self, source: Location, destination: Location, kind: str) -> InstructionT:
        """A copy, a load from a `Spill` or a store to one. It changes nothing else, flags included."""

    def bank_of(self, kind: str) -> Bank:
        """The registers that can hold a value of this kind."""
        return self.banks[0]

    def needs_register(self, instruction: InstructionT) -> Sequence[Location]:
        """The locations that a `Spill` cannot replace: all of them, unless operands may be in memory."""
        effects = self.effects(instruction)
        return (*effects.reads, *effects.writes)

    def rename(self, instruction: InstructionT, place: Callable[[Virtual], Location]) -> InstructionT:
        """The instruction with each virtual register replaced."""
        return rewrite(instruction, Virtual, place)

    def show(self, instruction: InstructionT) -> str:
        """The instruction's text, for explanations and complaints."""
        return repr(instruction)

    def survives_calls(self, location: Location) -> bool:
        """Whether a call leaves the location as it was."""
        if not isinstance(location, Physical):
            return True
        return any(bank.name == location.bank and location.number in bank.callee_saved for bank in self.banks)


def spell(location: Location) -> str:
    """A short name for a location in a message."""
    if isinstance(location, Virtual):
        return location.name
    return f"{location.bank}{location.number}" if isinstance(location, Physical) else f"[{location.number}]"
