"""Random programs for `nanopass fuzz`. They always end, and never divide by zero or index out of bounds."""

from hypothesis.strategies import SearchStrategy

from nanopass import SourceFiles, source_text
from nanopass.testing import Choices, from_choices

TYPES = "type point = record y, x: integer end; wide = record w, x, y: integer end;"


def programs() -> SearchStrategy[SourceFiles]:
    return from_choices(
        lambda c: source_text(f"program random;\n{TYPES}\n{block(c, [], [], 0)}.\n", "random.pas")
    )


def block(c: Choices, scopes: list[int], functions: list[str], depth: int) -> str:
    """Each block has variables of its own, and may call only functions that are already complete."""
    n, scopes = c.serial, [c.serial, *scopes]
    lines = [f"var v{n}, i{n}: integer; p{n}: point; w{n}: wide; a{n}: array [-2..2] of integer;"]
    for part in c.parts("function", 0, 2 - depth):
        body = block(part, scopes, functions, depth + 1).removesuffix("end")
        heading = f"function f{part.serial}(k: integer; var r: integer; p: point): integer;"
        lines.append(f"{heading}\n{body}; r := r + k; f{part.serial} := p.x - v{part.serial} end;")
        functions = [f"f{part.serial}", *functions[:1]]
    statements = [statement(part, scopes, functions, 2) for part in c.parts("statement", 1, 4)]
    if c.chance(0.5):
        loop = statement(c.part("statement"), scopes, functions if depth == 0 else [], 1)
        statements.append(
            f"for i{n} := {c.pick(['1 to 3', '2 downto 0'])} do begin v{n} := v{n} + i{n}; {loop} end"
        )
    statements.append(f"writeln(v{n}, ' ', p{n}.x, ' ', p{n}.y, ' ', a{n}[-2] + a{n}[1])")
    return "\n".join([*lines, "begin", ";\n".join(statements), "end"])


def statement(c: Choices, scopes: list[int], functions: list[str], fuel: int) -> str:
    def inner() -> str:
        return f"begin {statement(c.part('statement'), scopes, functions, fuel - 1)} end"

    def value() -> str:
        return expression(c.part("expression"), scopes, 2)

    match c.pick(["assign", "copy", *["call"] * 2 * bool(functions), *["if", "case"] * (fuel > 0)]):
        case "copy":
            return f"p{c.pick(scopes)} := {c.pick('pw')}{c.pick(scopes)}"
        case "call":
            record = f"{c.pick('pw')}{c.pick(scopes)}"
            return f"writeln({c.pick(functions)}({value()}, {place(c, scopes, 1)}, {record}))"
        case "if":
            tests = [f"({value()} {c.pick(['=', '<>', '<', '>='])} {value()})" for _ in range(2)]
            return (
                f"if {tests[0]} {c.pick(['and', 'or', 'and not'])} {tests[1]} then {inner()} else {inner()}"
            )
        case "case":
            return f"case {value()} mod 6 of 0, 2: {inner()}; 1, 3, -1: {inner()} otherwise {inner()} end"
    return f"{place(c, scopes, 1)} := {value()}"


def place(c: Choices, scopes: list[int], fuel: int) -> str:
    form = c.pick(["v{}", "p{}.x", "w{}.x", "w{}.y", *["a{}"] * (fuel > 0)]).format(c.pick(scopes))
    return f"{form}[{expression(c.part('expression'), scopes, fuel - 1)} mod 3]" if form[0] == "a" else form


def expression(c: Choices, scopes: list[int], fuel: int) -> str:
    form = c.pick(["number", "place", *["+", "-", "*", "div", "mod"] * (fuel > 0)])
    if form in ("number", "place"):
        return str(c.integer(-9, 99)) if form == "number" else place(c, scopes, fuel)
    left = expression(c.part("expression"), scopes, fuel - 1)
    right = c.integer(1, 9) if form in ("div", "mod") else expression(c.part("expression"), scopes, fuel - 1)
    return f"({left} {form} {right})"
