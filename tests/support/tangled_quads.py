"""Random quads over very few variables and very little memory, so that nearly everything interferes:
rotations of variables, pointers that may or may not alias, and calls that change what has escaped.
"""

from random import Random

PRELUDE = r"""
constant format[4] = {0: "%d\n\0"}
global g[16] = {0: 3, 4: 5, 8: 7, 12: 11}
global h[16]
global kept[8] = {0: &h}
function show(x) -> void { param &format; param x; call printf, 2 as (i64, ..., i32) -> i32; return }
function bump(x) { k:i64 = kept; y = *k; y = y + x; *k = y; z = g[4]; return z }
function put(p:i64, x) -> void { if x < 0 goto L; *p = x; L: return }
function turn(x, y, n) {
    if n <= 0 goto L; n = n - 1; x = x + 1; param y; param x; param n; y = call turn, 3; L: return y
}
"""
OBJECTS = ["s", "s", "u", "g", "h"]


def tangled_quads(seed):
    """The text of a program that ends, never traps, and prints some of its state."""
    random = Random(seed)
    lines = ["slot s[16]", "slot u[16]", "zero &s, 16", "copy &u, &g, 16", "fuel = 6"]
    lines += [f"{name} = g[{4 * place}] volatile" for place, name in enumerate("abc")]
    homes = {pointer: random.sample(OBJECTS, random.choice([1, 1, 2])) for pointer in "pq"}
    lines += [f"{pointer}:i64 = &{objects[0]}" for pointer, objects in homes.items()]
    count = random.randint(1, 5)
    for block in range(count):
        lines.append(f"L{block}:")
        lines += [_statement(random, homes, f"t{block}_{place}") for place in range(random.randint(0, 6))]
        target = random.randint(0, count)
        test = f"{random.choice('abc')} {random.choice(['<', '==', '!='])} {random.choice('abc01')}"
        lines.append(
            f"fuel = fuel - 1; if fuel > 0 goto L{target}" if target <= block else f"if {test} goto L{target}"
        )
    lines.append(f"L{count}:")
    shown = ["a", "b", "c", "*p", "*q", "s[4]", "s[8]", "u", "g", "h[4]"]
    lines += [f"v = {value}; param v; call show, 1" for value in random.sample(shown, 6)]
    return PRELUDE + "export function main() {\n" + "\n".join(lines) + "\nreturn 0\n}\n"


def _statement(random, homes, t):
    a, b, c = random.sample("abc", 3)
    x, y = random.choices("abcabc012", k=2)
    p, q = random.sample("pq", 2)
    home = random.choice(homes[p])
    operator, offset = random.choice("+-*^"), random.choice([0, 4])
    place = random.choice([f"{p}[{offset}]", f"{random.choice(OBJECTS)}[{offset + random.choice([0, 4])}]"])
    common = [
        f"{a} = {x}",
        f"{a} = {x} {operator} {y}",
        f"{a} = {a} + 1",
        f"{t} = {a} {operator} {x}; {a} = {b}; {b} = {t}",
        f"{t} = {a}; {a} = {b}; {b} = {c}; {c} = {t}",
        f"{a} = {x} < {y}",
        f"{a} = {place}",
        f"{place} = {x}",
        f"{t} = {place}; {a} = {a} + {t}; {place} = {a}",
        f"{p}:i64 = &{home} + {random.choice([0, 4, 8])}",
        f"{p}:i64 = &{home} + 4; {a} = {home}[4]; {p}[{offset}] = {x}; {b} = {home}[4]",
    ]
    rare = [
        f"{p}:i64 = {q}",
        f"kept = {p}",
        f"{p}:i64 = kept",
        f"{t} = {a} & 4; {b} = {p}[{t}]",
        f"{t}:i8 = (i8) {a}; {p}[1] = {t}",
        f"{t}:i64 = &s + {offset}; param {t}; param {x}; call put, 2",
        f"param {x}; {a} = call bump, 1",
        f"{t} = {c} & 3; param {a}; param {b}; param {t}; {a} = call turn, 3",
        f"param {a}; call show, 1",
        "copy &{}, &{}, 16".format(*random.sample("sugh", 2)),
        f"zero {p}, 8",
    ]
    return random.choice(common if random.random() < 0.75 else rare)
