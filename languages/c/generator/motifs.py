"""Arrangements that tempt an optimiser, and that unrelated random statements seldom fall into."""

from __future__ import annotations

from languages.c.generator import control, expressions, places, statements
from languages.c.generator.scope import ASSIGNMENT, UNARY, Access, Expr, Scope, Variable, words
from languages.c.generator.types import DOUBLE, INT, LONG, Number, is_integer, is_number, numbers_in, promoted
from nanopass.testing import Choices

Lines = list[str]

_KERNELS = (
    "{1} = {0}; {0} = {0} + 1;",  # the lost copy
    "int t = {0}; {0} = {1}; {1} = t;",  # the swap
    "int t = {0} + {1}; {0} = {1}; {1} = t;",  # Fibonacci
    "int t = {0} + {1}; {1} = {0} - {1}; {0} = t;",  # a butterfly
)


def _simple(scope: Scope, fuel: int = 0) -> Scope:
    return scope.limited(Access.READS)._replace(fuel=fuel, seen=None)


def _unknown(c: Choices, scope: Scope) -> str:
    """An integer that the compiler is unlikely to know: from a global or a parameter, if there is one."""
    outer = tuple([known for known in scope.variables if known.lifetime <= 1])
    found = places.place(c.part("unknown"), _simple(scope, -1)._replace(variables=outer), is_integer)
    return found.text if found else expressions.integer(c, _simple(scope)).within(UNARY)


def _keep(c: Choices, scope: Scope, *values: Expr) -> Lines:
    """Make the values matter: print them, or else fold them into a variable."""
    if statements.may_print(scope):
        return statements.printed(list(values))
    total = places.place(c.part("total"), _simple(scope, -1), is_integer, writing=True)
    mixed = " - ".join([value.within(UNARY) for value in values if not value.type.floating])
    return [f"{total.text} += {mixed};"] if total and mixed else []


def _repeated(c: Choices, scope: Scope, lines: Lines) -> Lines:
    """The lines in a short loop."""
    if not scope.has("loops"):
        return control.braced("", lines)
    scope.function.work += 3 * scope.repeats * len(lines)
    k = f"k{c.part('counter').serial}"
    # With an unknown bound, the compiler must allow for a loop that never runs.
    bound = f"(int)({_unknown(c, scope)} & 1) + 2" if c.chance(0.5) else c.pick((2, 3))
    return control.braced(f"for (int {k} = 0; {k} < {bound}; {k}++)", lines)


def probe(c: Choices, scope: Scope) -> Lines:
    """Arithmetic on new globals: values at the edges, unknown to the compiler and shown at once."""
    variables = []
    for part in c.parts("subject", 1, 2):
        name, type = f"o{part.serial}", expressions.number_type(part, scope)
        start = places.value(part, scope._replace(fuel=0, access=Access.CONSTANTS), type, 0)
        sign = "-" * (start[0] != "-" and part.chance(0.4))
        scope.unit.define(name, f"{type.name} {name} = {sign}{start};")
        variables.append(Variable(name, type, 0))
    alone = _simple(scope, 2)._replace(variables=tuple(variables), functions=())
    values = [expressions.probing(part, alone) for part in c.parts("expression", 2, 4)]
    if not variables or scope.function.pure or c.chance(0.6):
        return _keep(c, scope, *values)
    changed, other = variables[0], c.pick(variables[::-1]).name  # in place, where it lies in memory
    operand = other if other != changed.name and is_integer(variables[-1].type) else "5"
    update = c.pick(("{0} = {1} - {0};", "{0} -= {1};", "{0} = -{0};", "{0} = {1} * {0};"), (3, 1, 1, 1))
    shown = [Expr(*found) for found in numbers_in(changed.name, changed.type)]
    forget = _keep(c, scope, Expr("0", INT))  # after a call, the new value must be loaded again
    return [
        *_keep(c, scope, *values),
        update.format(changed.name, operand),
        *forget,
        *_keep(c, scope, *shown),
    ]


def unordered(c: Choices, scope: Scope) -> Lines:
    """A branch on a NaN, for which `a < b` and `a >= b` are both false."""
    name, relation = f"t{c.serial}", c.pick(expressions.RELATIONS)
    test = expressions.combine(Expr(name, DOUBLE), relation, expressions.expression(c, _simple(scope))).text
    start = f"double {name} = {_unknown(c, scope)} * 0.0; {name} /= {name};"
    return [start, *control.braced(f"if ({c.pick(('', '!'))}({test}))", _keep(c, scope, Expr("1", INT)))]


def recurrence(c: Choices, scope: Scope) -> Lines:
    """Variables that take each other's old values: the hard cases of SSA form and of coalescing."""
    names = [f"{letter}{c.serial}" for letter in "xyz"[: c.pick((2, 3))]]
    starts = ", ".join([f"{name} = {_unknown(c, scope)} + {number}" for number, name in enumerate(names)])

    copies = c.pick((20, 5, 0.5))

    def mixed(first: str) -> str:
        part = c.part("step")
        form = part.weighted(
            {"{0}": copies, "{0} + {1}": 2, "{1} - {0}": 3, "{0} - {1}": 2, "{0} + 1": 1, "5": 1}
        )
        return form.format(first, part.pick([name for name in names if name != first]))

    sources = names[1:] if c.chance(0.7) else names[:-1]
    steps = [f"{name} = {mixed(source)};" for name, source in zip(names, sources, strict=False)]
    steps.append(f"{names[-1]} = {mixed('t') if c.chance(0.3) else 't'};")
    for place in range(len(steps)):
        steps[place] = f"if ({c.pick(names)} % 2) " * c.chance(0.2) + steps[place]
    line = f"int t = {mixed(names[0])}; {' '.join(steps)}"
    line = c.pick(_KERNELS).format(*names) if c.chance(0.4) else line
    body = _repeated(c, scope, [f"if ({c.pick(names)} % 3) {{ {line} }}" if c.chance(0.3) else line])
    kept = names if c.chance(0.7) else names[:1]
    return [f"int {starts};", *body, *_keep(c, scope, *[Expr(name, INT) for name in kept])]


def tangled_copies(c: Choices, scope: Scope) -> Lines:
    """Copies under conditions, so that each variable meets several others at the joins."""
    names = [f"{letter}{c.serial}" for letter in "wxyz"[: c.pick((3, 4))]]
    starts = ", ".join([f"{name} = {_unknown(c, scope)} + {number}" for number, name in enumerate(names)])
    steps = []
    for part in c.parts("step", 3, 6):
        source = part.weighted({"{}": 6, "{} + 1": 1, "5": 2}).format(part.pick(names))
        steps.append(f"if ({part.pick(names)} % {part.pick((2, 3))}) {part.pick(names)} = {source};")
    body = _repeated(c, scope, steps) if c.chance(0.5) else steps
    kept = [Expr(name, INT) for name in names if c.chance(0.7)]
    return [f"int {starts};", *body, *_keep(c, scope, *kept)]


def interference(c: Choices, scope: Scope) -> Lines:
    """Use a place in memory twice, and in between do something that may or may not touch it.

    What is read goes into a local: a call to print it would stop the accesses from being optimised.
    """
    shared = tuple([known for known in scope.variables if not known.private or not is_number(known.type)])
    near = _simple(scope, -1)._replace(variables=shared or scope.variables)
    target = places.place(c.part("target"), near, is_number, writing=True)
    if target is None or not isinstance(target.type, Number):
        return []
    name, type, old = target.text, target.type, f"t{c.serial}"
    total = Expr(f"s{c.serial}", promoted(type))
    looping = scope.repeats <= 4 and c.chance(0.5)
    inner = scope._replace(repeats=scope.repeats * (3 if looping else 1))
    other = places.place(c.part("other"), near._replace(fuel=0), lambda found: found == type, writing=True)
    alias = other.text if other and c.chance(0.6) else name

    def store(place: str) -> str:
        return f"{place} = {places.value(c.part('store'), _simple(scope), type, 0)};"

    load, add = f"{total.type.name} {old} = {name};", f"{total.text} +="
    calling = _call_touching(c.part("call"), inner, Expr(name, type))
    change = calling or [_sometimes(c.part("change"), inner, c.pick((f"{alias} += 3;", store(alias))))]
    match c.pick(("load, load", "store, load", "store, store", "exchange"), (3, 2, 2, 2)):
        case "load, load":
            lines = [load, *change, f"{add} {old} * 2 - {name};"]
        case "store, load":
            lines = [store(name), *change, f"{add} {name};"]
        case "store, store":
            lines = [store(name), *(calling or [f"{add} {alias};"]), store(name)]
        case _:
            lines = [load, store(name), f"{alias} = {old};" if alias != name else f"{add} {old};"]
    body = _repeated(c, scope, lines) if looping else lines
    return [f"{total.type.name} {total.text} = 0;", *body, *_keep(c, scope, total)]


def _sometimes(c: Choices, scope: Scope, line: str) -> str:
    """The line as it is, under a condition, or in a loop."""
    match c.pick(("plain", "if", "loop"), (1, 1, 3 if scope.repeats > 1 else 1)):
        case "if":
            return f"if ({_unknown(c, scope)} % 2) {line}"
        case "loop":
            return " ".join(_repeated(c, scope, [line]))
    return line


def _call_touching(c: Choices, scope: Scope, place: Expr) -> Lines:
    """Perhaps a call, for choice to a function that uses the place."""
    is_global = place.text in scope.unit.definitions and place.text not in scope.shadowed
    if is_global and scope.has("recursion") and not scope.function.pure and c.chance(0.35):
        name = f"touch{c.serial}"  # recursive, so that it is not inlined
        shown = " ".join(_keep(c, scope._replace(variables=()), place))
        scope.unit.define(name, f"void {name}(int n) {{ if (n) {name}(0); {shown} {place.text} += 1; }}")
        return [f"{name}(1);"]
    texts = scope.unit.definitions
    users = tuple(
        [known for known in scope.functions if words(place.text) & words(texts.get(known.name, ""))]
    )
    wanted = c.chance(0.5 if users else 0.15)
    return statements.call(c, scope._replace(functions=users or scope.functions)) if wanted else []


def guarded_trap(c: Choices, scope: Scope) -> Lines:
    """Something in a loop that would trap if it were moved out from behind its test."""
    name, total = f"t{c.serial}", f"s{c.serial}"
    test = f"{_unknown(c, scope)} {c.pick(('== 77', '% 2', '> 0'))}"
    if scope.has("pointers") and c.chance(0.4):
        start, risky = f"u{name} = 7, *{name} = {test} ? &u{name} : 0", f"*{name}"
    else:
        start, risky = f"{name} = ({test}) * 3", f"{_unknown(c, scope)} {c.pick(('/', '%'))} {name}"
    loop = _repeated(c, scope, [f"if ({name}) {total} += {risky};"])
    return [f"int {total} = 0, {start};", *loop, *_keep(c, scope, Expr(total, INT))]


def register_pressure(c: Choices, scope: Scope) -> Lines:
    """Many values, all live across a call."""
    names = [f"t{c.serial}_{number}" for number in range(c.pick((3, 6, 16), (2, 2, 1)))]
    seeds = [_unknown(c, scope) for _ in range(3)]
    values = [f"{name} = {seeds[number % 3]} + {number + 1}" for number, name in enumerate(names)]
    between = statements.call(c.part("call"), scope) or _keep(c, scope, Expr(names[0], INT))
    return [f"int {', '.join(values)};", *between, *_keep(c, scope, *[Expr(name, INT) for name in names])]


def frame_pressure(c: Choices, scope: Scope) -> Lines:
    """An array that must stay in the frame, live across a call."""
    name, length = f"t{c.serial}", c.pick((3, 2, 5))
    wide = scope.has("integers") and c.chance(0.5)
    type = LONG if wide else expressions.number_type(c, scope._replace(integral=True))
    value = expressions.integer(c, _simple(scope)).within(ASSIGNMENT)
    items = ", ".join([str(number + 1) for number in range(length)])
    chosen = f"{name}[(unsigned){_unknown(c, scope)} % {length}]"
    kept = [Expr(f"{name}[{number}]", type) for number in range(length)]
    if scope.has("pointers") and c.chance(0.6):
        kept.append(Expr(f"(&{chosen} - &{name}[1])", LONG))
    start = f"{type.name} {name}[] = {{{items}}}; {chosen} = {value};"
    return [start, *statements.call(c.part("call"), scope), *_keep(c, scope, *kept)]
