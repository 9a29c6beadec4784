"""Prove that a register allocation kept the code's meaning, whichever allocator made it.

Apart from copies, the code before and after must be the same instructions with other locations. Where
one reads `x` before and `R3` after, the equation `x = R3` must hold. The checker carries such equations
backwards over the flow graph until they meet the instruction that writes both sides. Anything that
writes just one side breaks the proof. The method is Rideau and Leroy's; it shares no analysis with the
allocators, so their mistakes are not its own.
"""

from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple

from nanopass.codegen.machine import Effects, InstructionT, Location, Machine, Physical, Spill, Virtual, spell


class _Equation(NamedTuple):
    value: Location  # in the code before allocation
    place: Location  # in the code after it
    kind: str | None


class _Stretch(NamedTuple, Generic[InstructionT]):
    """An instruction that is not a copy, with the copies that lead up to it."""

    copies: list[Effects]
    instruction: InstructionT
    effects: Effects


class _Broken(Exception):
    pass


def check_allocation(
    before: Sequence[InstructionT], after: Sequence[InstructionT], machine: Machine[InstructionT]
) -> Iterator[str]:
    """Complaints about `after` as an allocation of the function `before`. None means that it is right."""
    old, new = _stretches(before, machine), _stretches(after, machine)
    try:
        if len(old) != len(new):
            raise _Broken(f"{len(old)} instructions other than copies have become {len(new)}")
        for original, allocated in zip(old, new, strict=True):
            _check_shape(original, allocated, machine)
        for equation in _needed_on_entry(old, new, machine):
            # A virtual register that is needed here was never set, so any place will do for it.
            if not isinstance(equation.value, Virtual) and equation.value != equation.place:
                raise _Broken(f"{spell(equation.value)} is sought in {spell(equation.place)} on entry")
    except _Broken as problem:
        yield str(problem)


def _stretches(code: Sequence[InstructionT], machine: Machine[InstructionT]) -> list[_Stretch[InstructionT]]:
    stretches: list[_Stretch[InstructionT]] = []
    copies: list[Effects] = []
    for instruction in code:
        effects = machine.effects(instruction)
        if effects.copy is None:
            stretches.append(_Stretch(copies, instruction, effects))
            copies = []
        else:
            copies.append(effects)
    return stretches


def _check_shape(
    old: _Stretch[InstructionT], new: _Stretch[InstructionT], machine: Machine[InstructionT]
) -> None:
    values, places = [*old.effects.reads, *old.effects.writes], [*new.effects.reads, *new.effects.writes]
    renaming = dict(zip(values, places, strict=False))
    if machine.rename(old.instruction, lambda virtual: renaming.get(virtual, virtual)) != new.instruction:
        raise _Broken(f"'{machine.show(old.instruction)}' has become '{machine.show(new.instruction)}'")
    if any(isinstance(place, Spill) for place in machine.needs_register(new.instruction)):
        raise _Broken(f"'{machine.show(new.instruction)}' has memory where it needs a register")
    if len(set(new.effects.writes)) < len(set(old.effects.writes)):
        raise _Broken(f"'{machine.show(new.instruction)}' puts two results in one place")
    for value, place in renaming.items():
        if isinstance(value, Virtual) and not _can_hold(place, value.kind, machine):
            raise _Broken(f"{value.name} cannot be kept in {spell(place)}")


def _can_hold(place: Location, kind: str, machine: Machine[InstructionT]) -> bool:
    if not isinstance(place, Physical):
        return isinstance(place, Spill)
    bank = machine.bank_of(kind)
    return place.bank == bank.name and (
        place.number in bank.caller_saved or place.number in bank.callee_saved
    )


def _needed_on_entry(
    old: Sequence[_Stretch[InstructionT]],
    new: Sequence[_Stretch[InstructionT]],
    machine: Machine[InstructionT],
) -> list[_Equation]:
    """Chase each equation backwards by itself, along every path, until something settles it."""
    jumps_to: dict[str, list[int]] = {}
    for index, stretch in enumerate(old):
        for target in stretch.effects.targets:
            jumps_to.setdefault(target, []).append(index)
    pending = [
        (index, _Equation(value, place, value.kind if isinstance(value, Virtual) else None))
        for index in range(len(old))
        for value, place in zip(old[index].effects.reads, new[index].effects.reads, strict=True)
    ]
    seen, on_entry = set(pending), []
    while pending:
        index, equation = pending.pop()  # it must hold just before instruction `index`
        label = old[index].effects.label
        sources = [(jump, equation) for jump in jumps_to.get(label, ())] if label is not None else []
        earlier = _before_copies(equation, old[index].copies, new[index].copies)
        if index == 0:
            on_entry.append(earlier)
        elif old[index - 1].effects.falls_through:
            sources.append((index - 1, earlier))
        for source, needed in sources:
            if not _settles(needed, old[source], new[source], machine) and (source, needed) not in seen:
                seen.add((source, needed))
                pending.append((source, needed))
    return on_entry


def _before_copies(equation: _Equation, old: Sequence[Effects], new: Sequence[Effects]) -> _Equation:
    """What must hold before both runs of copies for the equation to hold after them."""
    value, place, kind = equation
    for copy in reversed(old):
        if copy.writes[0] == value:
            value, kind = copy.reads[0], copy.copy
    for copy in reversed(new):
        if copy.writes[0] == place:
            if kind is not None and copy.copy != kind:
                raise _Broken(f"{spell(value)} is {kind}, but is moved to {spell(place)} as {copy.copy}")
            place = copy.reads[0]
    return _Equation(value, place, kind)


def _settles(
    equation: _Equation,
    old: _Stretch[InstructionT],
    new: _Stretch[InstructionT],
    machine: Machine[InstructionT],
) -> bool:
    """Whether the instruction makes the equation true. Otherwise it must leave both sides alone."""
    value, place, _ = equation
    results = list(zip(old.effects.writes, new.effects.writes, strict=True))
    if (value, place) in results:
        return True
    if value in old.effects.writes:
        raise _Broken(f"{spell(value)} is not in {spell(place)} after '{machine.show(new.instruction)}'")
    if place in new.effects.writes or (new.effects.call and not machine.survives_calls(place)):
        raise _Broken(
            f"'{machine.show(new.instruction)}' destroys {spell(value)}, which is in {spell(place)}"
        )
    return False
