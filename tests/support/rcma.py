"""Random R-CMa code, and ways to compare listings."""

from random import Random

INTEGER_TYPES = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64"]
TESTS = ["le", "gr", "eq", "leq", "geq", "nle", "ngr", "neq", "nleq", "ngeq"]
EDGES = [0, 1, 2, 3, 7, 8, 31, 32, 255, 2**15, 2**30, 2**31 - 1, 2**31, 2**32 - 1, 2**63 - 1, 2**63, 2**70]


def lines(text):
    """The instructions and labels of a listing, whatever its layout. `;` may stand for a new line."""
    parts = [line.partition("//")[0].replace(":", ":;").split(";") for line in text.splitlines()]
    return [" ".join(part.split()) for line in parts for part in line if part.strip()]


def wild_listing(random: Random) -> str:
    """Any instructions at all, on any kind of number, with loops, calls and plenty of traps."""
    pick = random.choice
    length = random.randint(3, 24)
    care = pick([0.7, 0.98, 1])  # how often an instruction is one that is unlikely to end the run

    def register():
        return pick(["R1", "R2", "R3", "R0", "R-1"])

    def number():
        if random.random() < 0.15:
            return pick(["0.0", "-0.0", "2.5", "-1e10", "1e300", "+inf", "+nan", "0.1"])
        return pick([1, 1, -1]) * pick(EDGES)

    def operand():
        return pick([register, number])()

    def label():
        return f"L{random.randrange(length)}"

    def type():
        return pick([*INTEGER_TYPES, "f32", "f64"])

    def place():
        offset = pick([0, 0, 1, 4, 8, 24])
        if random.random() < care:
            return f"[{pick(['_data', 'BP', 'R4', '@word', 'R4+R5*4', '_data+R5', 'BP+R5*8'])}+{offset}]"
        beyond = pick(["", f"+{register()}", "-4", "+9000", "-268435456"])
        return f"[{pick([register(), 'BP', '_data'])}{beyond}]"

    def binary():
        return f"{register()} {register()} {operand()}"

    safe = [
        lambda: f"loadc {register()} {number()}",
        lambda: f"{pick(['move', 'neg', 'not'])} {register()} {register()}",
        lambda: f"{pick(['add', 'sub', 'mul', 'div', 'mod', 'and', 'or', *TESTS])} {binary()}",
        lambda: f"{pick(['add', 'sub', 'mul', 'div'])}.{type()} {binary()}",
        lambda: f"{pick(['rem', 'and', 'or', 'xor', 'shl', 'shr'])}.{pick(INTEGER_TYPES)} {binary()}",
        lambda: f"{pick(['neg', 'conv'])}.{type()} {register()} {register()}",
        lambda: f"com.{pick(INTEGER_TYPES)} {register()} {register()}",
        lambda: f"load.{type()} {register()} {place()}",
        lambda: f"store.{type()} {place()} {operand()}",
        lambda: f"loada {register()} {place()}",
        lambda: f"jumpz {register()} {label()}",
        lambda: f"jump{pick(TESTS)} {register()} {operand()} {label()}",
        lambda: f"saveloc R1 R3\nmark\ncall {pick(['_f', 'R6', '_putchar'])}\nrestoreloc R1 R3",
    ]
    risky = [
        lambda: f"{pick(['saveloc', 'restoreloc'])} {register()} {register()}",
        lambda: pick(["mark", "return", "halt", "leave", "start", "enter 32", "enter 40000 64"]),
        lambda: f"{pick(['call', 'gettop', 'settop'])} {register()}",
        lambda: f"{pick(['call', 'jump'])} {pick([label(), '_data'])}",
        lambda: f"jumpi {register()} {label()}",
        lambda: f"jump {pick([-1, 3, 500])}",
        lambda: f"alloc {register()} {register()}",
    ]
    start = [f"loadc {name} {number()}" for name in ("R1", "R2", "R3", "R0", "R-1")]
    start += ["loadc R4 _data", "loadc R5 2", "loadc R6 _f", "enter 64"]
    body = [f"L{n}: {pick(safe if random.random() < care else risky)()}" for n in range(length)]
    callee = ["_f: enter 16", pick(safe[:10])(), "leave", "return"]
    return "\n".join([*start, *body, pick(["halt", "jump L0", "jump L0"]), *callee, ".data _data 64 8"])
