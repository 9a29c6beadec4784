"""Control flow that ends. Every loop has a counter that its body cannot change."""

from __future__ import annotations

from languages.c.generator import expressions, places, statements
from languages.c.generator.constants import literal, wrapped
from languages.c.generator.scope import MAX_REPEATS, UNARY, Access, Scope, Variable
from languages.c.generator.types import (
    INT,
    LONG,
    UNSIGNED,
    UNSIGNED_CHAR,
    Array,
    Pointer,
    declarator,
    is_integer,
)
from nanopass.testing import Choices

Lines = list[str]


def indented(lines: Lines) -> Lines:
    return [f"  {line}" for line in lines]


def braced(head: str, body: Lines, tail: str = "") -> Lines:
    if len(body) <= 1:
        return [" ".join(filter(None, [head, "{", *body, "}", tail]))]
    return [f"{head} {{".lstrip(), *indented(body), f"}} {tail}".rstrip()]


def _test(c: Choices, scope: Scope) -> str:
    return expressions.condition(
        c.part("expression"), expressions.full(c, scope)._replace(fuel=c.pick((1, 2)))
    ).text


def nested_block(c: Choices, scope: Scope) -> Lines:
    return braced("", statements.block(c, scope))


def conditional(c: Choices, scope: Scope) -> Lines:
    lines = braced(f"if ({_test(c, scope)})", statements.block(c, scope, 2))
    if c.chance(0.45):
        otherwise = braced("else", statements.block(c, scope, 2))
        return [*lines[:-1], f"{lines[-1]} {otherwise[0]}", *otherwise[1:]]
    return lines


def early_exit(c: Choices, scope: Scope) -> Lines:
    way = c.weighted({**dict.fromkeys(scope.exits, 4), "return": 1})
    if way == "return" and scope.function.result is not None:
        way = f"return {places.value(c.part('result'), scope, scope.function.result, 0)}"
    return [f"if ({_test(c, scope)}) {way};"]


def _repeating(scope: Scope, trips: int, counter: Variable) -> Scope:
    exits = tuple(dict.fromkeys(("break", "continue", *scope.exits)))
    return scope.declare(counter)._replace(repeats=scope.repeats * max(trips, 2), exits=exits)


def loop(c: Choices, scope: Scope) -> Lines:
    trips = min(c.pick((2, 3, 4, 1)), max(1, MAX_REPEATS // scope.repeats))
    type = c.pick((INT, UNSIGNED, LONG, UNSIGNED_CHAR), (8, 1, 1, 1)) if scope.has("integers") else INT
    i = f"i{c.serial}"
    counter = Variable(i, type, scope.lifetime + 1, writable=False, below=trips)
    bound = str(trips)
    if c.chance(0.4):  # unknown to the compiler, and sometimes zero
        value = expressions.integer(c, scope.limited(Access.READS)._replace(fuel=0, functions=()))
        bound = f"(int)({value.within(UNARY)} % {trips + 1})"
    rows = [known for known in scope.variables if known.addressable and isinstance(known.type, Array)]
    form = c.weighted({"up": 6, "down": 2, "while": 2, "do": 2, "stride": 2, "pointer": 3 * bool(rows)})
    if form in ("up", "while") and type == UNSIGNED and bound != str(trips):
        counter = Variable(i, INT, counter.lifetime, writable=False, below=trips)  # the bound may be negative
    start = f"{declarator(counter.type, i)} = "
    match form:
        case "up":
            return braced(f"for ({start}0; {i} < {bound}; {i}++)", _body(c, scope, trips, counter))
        case "down":
            return braced(f"for ({start}{trips}; {i}-- > 0;)", _body(c, scope, trips, counter))
        case "while":
            counter = Variable(i, counter.type, scope.lifetime, writable=False, below=trips + 1)
            return [f"{start}0;", *braced(f"while ({i}++ < {bound})", _body(c, scope, trips, counter))]
        case "do":
            return [f"{start}0;", *braced("do", _body(c, scope, trips, counter), f"while (++{i} < {trips});")]
        case "stride":
            step = c.pick((2, 3, -1, -4))
            first = c.pick((0, -5, 7, 0x7FFFFFFD if scope.has("overflow") else 1))
            last = literal(first + step * trips).text
            counter = Variable(i, INT, counter.lifetime, writable=False)
            return braced(
                f"for (int {i} = {first}; {i} != {last}; {i} += {step})", _body(c, scope, trips, counter)
            )
        case _:
            row = c.pick(rows)
            assert isinstance(row.type, Array)
            cursor = Variable(i, Pointer(row.type.element), counter.lifetime, writable=False)
            end = f"{row.name} + {row.type.length}"
            head = f"for ({declarator(cursor.type, i)} = {row.name}; {i} < {end}; {i}++)"
            return braced(head, _body(c, scope, row.type.length, cursor))


def _body(c: Choices, scope: Scope, trips: int, counter: Variable) -> Lines:
    """A loop's body, which often starts by folding a multiple of the counter into a variable."""
    scope = _repeating(scope, trips, counter)
    lines = statements.block(c, scope)
    c = c.part("induction")
    plain = scope.limited(Access.READS)._replace(fuel=-1, integral=True)
    if is_integer(counter.type) and scope.has("overflow") and c.chance(0.3):
        total = places.place(c, plain, is_integer, writing=True)
        factor = expressions.right_operand(c, plain, INT, "*").within(UNARY)
        return [f"{total.text} += {counter.name} * {factor};", *lines] if total else lines
    return lines


def switch(c: Choices, scope: Scope) -> Lines:
    """Dense runs of cases, sparse ones or both. A loop around it tries the values near the cases."""
    far = (100, -1000, 0x7FFFFFFC, -0x80000000) if scope.has("overflow") else (30, -20)
    first = c.pick((0, 1, -2, 5, *far))
    labels: list[int] = []
    arms: Lines = []
    sweeping = scope.repeats <= 2 and scope.has("loops") and c.chance(0.6)
    exits = tuple(dict.fromkeys(("break", *["continue"] * sweeping, *scope.exits)))
    repeats = scope.repeats * (3 if sweeping else 1)
    inner = scope._replace(exits=exits, nesting=min(scope.nesting, 1), fuel=1, repeats=repeats)
    for part in c.parts("case", 2, 7):
        gap = part.pick((1, 2, 4, 50 if scope.has("overflow") else 9), (10, 2, 1, 2))
        labels.append(wrapped(labels[-1] + gap, INT) if labels else first)
        label = f"case {literal(labels[-1]).text}:"
        if not any(arm.startswith("default") for arm in arms) and part.chance(0.2):
            label = part.pick(("default:", f"default: {label}"))
        ending = part.weighted({"break;": 6, "": 3, "continue;": 1.5 * ("continue" in exits)})
        arms += braced(label, statements.block(part, inner, 1), ending)
    if sweeping:
        i, values = f"i{c.serial}", [first - 1, *labels, (labels or [first])[-1] + 1]
        span = wrapped(values[-1] - first, INT) + 2
        if span > 12 and scope.has("arrays"):
            start = [f"int values{i}[] = {{{', '.join([literal(value).text for value in values])}}};"]
            count, subject = len(values), f"values{i}[{i}]"
        else:
            start, count, subject = [], min(span, 12), f"{i} - 1 + {literal(first).within(UNARY)}"
        after = statements.block(c, inner._replace(nesting=0), 1)
        body = [*braced(f"switch ({subject})", arms), *after]
        return [*start, *braced(f"for (int {i} = 0; {i} < {count}; {i}++)", body)]
    value = expressions.integer(c, scope._replace(fuel=1))
    if not c.chance(0.15):
        value = expressions.combine(value, "%", literal(len(labels) + 2))
        value = expressions.combine(value, "+", literal(first))
    return braced(f"switch ({value.text})", arms)


def jumps(c: Choices, scope: Scope) -> Lines:
    """A jump out of nested statements, a loop made of jumps, or one with two entries."""
    label, i = f"L{c.serial}", f"i{c.serial}"
    form = c.pick(("out", "back", "two entries")) if scope.repeats * 3 <= MAX_REPEATS else "out"
    if form == "out":
        inner = scope._replace(exits=(f"goto {label}", *scope.exits))
        leaving = braced("", loop(c.part("loop"), inner)) if scope.has("loops") and c.chance(0.6) else []
        skipped = braced("", statements.block(c, inner, 2))
        return [*leaving, *early_exit(c.part("exit"), inner), *skipped, f"{label}:;"]
    counter = Variable(i, INT, scope.lifetime, writable=False, below=3)
    inner = scope.declare(counter)._replace(repeats=scope.repeats * 3)
    lines = braced(f"{label}:", statements.block(c, inner, 2))
    if form == "two entries":
        side = braced(f"{label}_side:", statements.block(c, inner, 2))
        lines = [f"if ({_test(c, scope)}) goto {label}_side;", *lines, *side]
    return [f"int {i} = 0;", *lines, f"if (++{i} < 3) goto {label};"]
