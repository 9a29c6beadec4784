"""Both allocators and the checker, on a toy load-store machine with three-address instructions."""

from collections import defaultdict
from random import Random

import pytest

from nanopass import Node, find, rewrite
from nanopass.codegen import (
    Bank,
    Effects,
    Location,
    Machine,
    Physical,
    Spill,
    Virtual,
    check_allocation,
    colour_registers,
    getreg,
    last_reads,
    live_after,
)


class Op(Node):
    """`mix` hashes its reads, `call` too and destroys registers, `loop` jumps twice, `end` stops."""

    name: str
    writes: tuple[Location, ...] = ()
    reads: tuple[Location, ...] = ()
    label: str | None = None


class Toy(Machine[Op]):
    def __init__(self, caller_saved, callee_saved=0):
        self.banks = (Bank("R", range(caller_saved), range(caller_saved, caller_saved + callee_saved)),)

    def effects(self, op):
        if op.name == "label":
            return Effects(label=op.label)
        copy = op.label or "" if op.name == "copy" else None
        targets = (op.label,) if op.name in ("loop", "odd") else ()
        return Effects(op.reads, op.writes, copy, op.name == "call", None, targets, op.name != "end")

    def move(self, source, destination, kind):
        return Op("copy", (destination,), (source,))

    def show(self, op):
        return op.name


def parse(text):
    """`x = mix y z; L:; loop L`. R1 is a register and @1 a spill cell."""

    def place(word):
        return (
            Physical(int(word[1:]))
            if word[0] == "R"
            else Spill(int(word[1:]))
            if word[0] == "@"
            else Virtual(word)
        )

    code = []
    for line in text.split(";"):
        writes, _, rest = line.rpartition("=")
        name, *reads = rest.split()
        if name.endswith(":"):
            code.append(Op("label", label=name[:-1]))
        else:
            label = reads.pop() if name in ("loop", "odd") else None
            code.append(Op(name, tuple(map(place, writes.split())), tuple(map(place, reads)), label))
    return tuple(code)


def run(code, machine):
    """Everything that the instructions read."""
    values, seen, turns, pc = (
        defaultdict(lambda: -1, {Physical(0): 5, Physical(1): 6}),
        [],
        defaultdict(int),
        0,
    )
    while True:
        op, pc = code[pc], pc + 1
        read = [values[place] for place in op.reads]
        if op.name != "copy":
            seen.append(read)
        if op.name == "end":
            return seen
        if op.name == "call":
            values.update({Physical(number): -2 for number in machine.banks[0].caller_saved})
        for index, place in enumerate(op.writes):
            values[place] = read[0] if op.name == "copy" else hash((len(seen), index, *read))
        turns[op.label] += op.name == "loop"
        if (op.name == "loop" and turns[op.label] < 3) or (op.name == "odd" and read[0] % 2):
            pc = code.index(Op("label", label=op.label))


def random_code(random):
    names = "abcdefg"[: random.randint(2, 7)]
    shapes = [
        "{0} = mix {1} {2}", "{0} = mix {0} {1}", "{0} = mix", "{0} {3} = mix {1}",
        "{0} = copy {1}", "{0} = copy {1}",
        "R0 = copy {1}; R1 = copy {2}; R0 = call R0 R1; {0} = copy R0", "call",
    ]  # fmt: skip

    def line():
        first, other = random.sample(names, 2)
        return random.choice(shapes).format(first, random.choice(names), random.choice(names), other)

    body = [line() for _ in range(random.randint(3, 14))]
    for number in range(random.randrange(4)):
        early, late = sorted(random.choices(range(len(body) + 1), k=2))
        pair = random.choice(
            [(f"L{number}:", f"loop L{number}"), (f"odd {random.choice(names)} L{number}", f"L{number}:")]
        )
        body[early:late] = [pair[0], *body[early:late], pair[1]]
    start = ["a = copy R0", "b = copy R1", *[f"{name} = mix" for name in names[2:]]]
    return parse(";".join([*start, *body, f"end {random.choice(names)} {random.choice(names)}"]))


@pytest.mark.parametrize("allocate", [colour_registers, getreg])
@pytest.mark.parametrize("registers", [(2, 0), (2, 1), (3, 3), (10**9, 10**9)], ids=str)
def test_random_code_behaves_the_same_and_is_proved_to(allocate, registers):
    random, machine = Random(1), Toy(*registers)
    for _ in range(80):
        before = random_code(random)
        after = allocate(before, machine)
        assert list(check_allocation(before, after, machine)) == []
        assert not any(len(list(find(op, Spill))) > (op.name == "copy") for op in after)
        judge = Toy(min(registers[0], 20))
        assert run(after, judge) == run(before, judge)


def test_the_checker_rejects_every_damage_that_changes_behaviour():
    random, machine, harmful = Random(2), Toy(2, 2), 0
    for _ in range(400):
        before = random_code(random)
        after = list(random.choice([colour_registers, getreg])(before, machine))
        index = random.randrange(len(after))
        if after[index].name == "copy" and random.random() < 0.4:
            del after[index]
        else:
            after[index] = rewrite(after[index], Physical, lambda _: Physical(random.randrange(4)))
        if run(after, machine) != run(before, machine):
            harmful += 1
            assert list(check_allocation(before, after, machine))
    assert harmful > 150


@pytest.mark.parametrize(
    ("before", "after", "complaint"),
    [
        ("a = mix; b = mix; end a", "R0 = mix; R0 = mix; end R0", "'mix' destroys a, which is in R0"),
        ("a = mix; call; end a", "R1 = mix; call; end R1", "'call' destroys a, which is in R1"),
        ("a = mix; end a", "R0 = mix; end R1", "a is not in R1 after 'mix'"),
        ("a = copy R1; end a", "end R0", "R1 is sought in R0 on entry"),
        ("a b = mix; end a b", "R0 R0 = mix; end R0 R0", "'mix' puts two results in one place"),
        ("a = mix; end a", "R7 = mix; end R7", "a cannot be kept in R7"),
        ("a = mix; end a", "@0 = mix; end @0", "'mix' has memory where it needs a register"),
        ("a = mix; end a", "R0 = call; end R0", "'mix' has become 'call'"),
        ("a = mix; end a", "end R0", "2 instructions other than copies have become 1"),
        (
            "a = mix; L:; b = mix a; loop L; end",
            "R0 = mix; L:; R0 = mix R0; loop L; end",
            "'mix' destroys a, which is in R0",
        ),
    ],
)
def test_complaints(before, after, complaint):
    assert list(check_allocation(parse(before), parse(after), Toy(2, 1))) == [complaint]


def test_the_checker_rejects_a_move_of_the_wrong_width():
    before = (Op("mix", (Virtual("a", "wide"),)), Op("end", (), (Virtual("a", "wide"),)))
    first, copy, last = parse("R0 = mix; R1 = copy R0; end R1")
    assert list(check_allocation(before, (first, copy.replace(label="wide"), last), Toy(2))) == []
    assert list(check_allocation(before, (first, copy.replace(label="narrow"), last), Toy(2))) == [
        "a is wide, but is moved to R1 as narrow"
    ]


def test_copies_are_coalesced():
    code = parse("a = copy R1; b = copy a; b = mix b; c = copy b; R1 = copy c; end R1")
    assert colour_registers(code, Toy(4)) == parse("R1 = mix R1; end R1")


def test_only_a_value_that_lives_across_a_call_takes_a_callee_saved_register():
    code = parse("a = mix; call; b = mix; end a b")
    assert colour_registers(code, Toy(2, 2)) == parse("R2 = mix; call; R0 = mix; end R2 R0")


def test_what_a_loop_uses_stays_in_a_register_though_the_other_is_used_more():
    code = parse("hot = mix; cold = mix; mix cold; mix cold; mix cold; call; L:; mix hot; loop L; end cold")
    after = colour_registers(code, Toy(2, 1))
    assert after[after.index(Op("label", label="L")) + 1 :][:2] == parse("mix R2; loop L")


@pytest.mark.parametrize("allocate", [colour_registers, getreg])
def test_values_that_are_never_live_together_share_a_spill_cell(allocate):
    after = allocate(parse("a = mix; call; mix a; b = mix; call; end b"), Toy(2))
    assert [cell for op in after for cell in find(op, Spill)] == [Spill(0)] * 4


@pytest.mark.parametrize("allocate", [colour_registers, getreg])
def test_a_machine_with_too_few_registers_is_refused(allocate):
    with pytest.raises(ValueError, match="more registers at once"):
        allocate(parse("a = mix; b = mix; c = mix; end a b c"), Toy(2))


def test_getreg_spills_the_value_that_is_needed_last_and_explains():
    steps = []
    after = getreg(parse("a = mix; b = mix; c = mix; d = copy b; mix c d; end a"), Toy(2), steps.append)
    assert after == parse("R0 = mix; R1 = mix; @0 = copy R0; R0 = mix; mix R0 R1; R0 = copy @0; end R0")
    assert [column.strip() for column in steps[2].split("|")] == [
        "mix",
        "copy; mix",
        "R0 holds c; R1 holds b",
        "a in memory; b in R1; c in R0",
    ]


@pytest.mark.parametrize("registers", [(2, 1), (4, 10**9)], ids=str)
def test_hundreds_of_values_may_be_live_at_once(registers):
    names = [f"v{number}" for number in range(300)]
    steps = [*[f"{name} = mix" for name in names], "call", "L:", *[f"v0 = mix v0 {name}" for name in names]]
    before, machine = parse(";".join([*steps, "loop L", "end v0"])), Toy(*registers)
    after = colour_registers(before, machine)
    assert list(check_allocation(before, after, machine)) == []
    assert run(after, machine) == run(before, machine)


def test_last_reads():
    dying = last_reads(parse("a = mix; b = mix; L:; b = mix a b; loop L; end a b"), Toy(2))
    assert ["".join(place.name for place in places) for places in dying] == ["", "", "", "b", "", "ab"]


def test_live_after():
    live = live_after(parse("a = mix; L:; b = mix a; loop L; end b"), Toy(2))
    assert ["".join(sorted(place.name for place in places)) for places in live] == ["a", "a", "ab", "ab", ""]
