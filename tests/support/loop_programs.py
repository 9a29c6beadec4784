"""Random C programs made of counted loops over arrays, with counters that start near their type's limits.

The general generator masks its indices to stay in bounds, which hides them from the loop passes. Here a
loop is cut off after a few trips instead, so that indices can be plain linear functions of the counter.
"""

from random import Random

PRELUDE = """
int printf(const char *, ...);
struct pair { int x; short y; };
int g[400], total; signed char c[400]; long l[400]; struct pair pairs[400];
volatile int zero;
static void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }
static struct pair shifted(struct pair p, int by) { p.x += by; p.y ^= 5; return p; }
static _Bool between(int x, int low, int high) { return low <= x && x < high; }
static int halve(int n, int sum) { return n <= 0 ? sum : halve(n / 2, sum + n); }
"""
ORIGINS = {
    "int": ["0", "0", "7", "-3", "2147483644", "2147483647", "-2147483646"],
    "unsigned": ["0", "2", "50", "2147483646u", "4294967293u"],
    "long": ["0", "-2", "2147483646L", "9223372036854775805L"],
    "unsigned long": ["0", "3"],
}


def loop_program(seed):
    """The text of a program that prints checksums of all that it has changed."""
    random = Random(seed)
    loops = "\n".join(_loop(random, "i", nested=True) for _ in range(3))
    return f"""{PRELUDE}
int main(void) {{
    int local[400] = {{0}}, z = zero, sum = 0, other = 1;
    int *p = g + 200 + z, *q = (z ? local : g) + 201, *r = local + 200;
    for (int n = 170; n < 230; n++) g[n] = c[n] = n * 37;
    {loops}
    for (int n = 120; n < 280; n++) sum = sum * 3 + g[n] + c[n] + l[n] + local[n] + pairs[n].x + pairs[n].y;
    printf("%d %d %d\\n", sum, total, other);
    return 0;
}}"""


def _loop(random, i, nested):
    type = random.choice(["int", "int", *ORIGINS])
    origin = f"({type}){random.choice(ORIGINS[type])}"
    sign, stride = random.choice("++-"), random.choice(["1", "1", "1", "2", "3", "(z + 2)"])
    start = origin + random.choice(["", " + z"])
    bound = f"({type})({origin} {sign} {random.randrange(7)}{random.choice(['', ' + z'])})"
    relation = random.choice(["<", "<", "<=", "!=", ">"] if sign == "+" else [">", ">=", "!="])
    plain = origin.endswith((")0", ")7", ")-3", ")-2")) and not type.startswith("unsigned")
    offset = i if plain else f"(int)({i} - {origin})"
    body = [_statement(random, i, offset) for _ in range(random.randint(1, 3))]
    if nested and random.random() < 0.3:
        body.insert(random.randint(0, len(body)), _loop(random, "j", nested=False))
    body.insert(random.randint(0, len(body)), f"if (++trips_{i} > 8) break;")
    step, test = f"{i} {sign}= {stride}", f"{i} {relation} {bound}"
    forms = [
        f"for (; {test}; {step}) {{ {' '.join(body)} }}",
        f"do {{ {' '.join(body)} {step}; }} while ({test});",
    ]
    after = random.choice(["", "", f"sum += {i} % 1000;"])
    return f"{{ int trips_{i} = 0; {type} {i} = {start}; {random.choice(forms)} {after} }}"


def _statement(random, i, offset):
    def index():
        return random.choice(["{}", "{}", "{} + 1", "{} - 2", "2 * {}", "-{}", "z + {}", "3 - {}"]).format(
            offset
        )

    def integer():
        return random.choice(["p[{}]", "q[{}]", "r[{}]", "g[200 + {}]", "pairs[200 + {}].x"]).format(index())

    def place():
        return random.choice(
            [integer(), integer(), f"c[200 + {index()}]", f"l[200 + {index()}]", "total", "*p"]
        )

    return random.choice(
        [
            f"{place()} += {place()} + 1;",
            f"{place()} = sum++;",
            f"sum = sum * 5 + {place()};",
            f"sum ^= (long){i} * 3 % 1001 + {i} * 5 % 7;",
            f"if (between({place()}, 0, 7000)) {place()} -= 3; else other++;",
            f"swap(&{integer()}, &{random.choice([integer(), 'other'])});",
            f"pairs[200 + {index()}] = shifted(pairs[200 + {index()}], sum);",
            f"total += halve({place()} & 15, 0);",
        ]
    )
