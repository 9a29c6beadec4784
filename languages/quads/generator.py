"""Random flow graphs of quads, in shapes that no structured program has, irreducible ones included.

Any block may jump to any other. Every jump backwards burns fuel, so every program ends; it then prints
its variables and its memory.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, get_args

from languages.quads import nodes as q
from languages.runtime.arithmetic import wrap
from languages.runtime.scalars import SIZES, BinaryOperator, Relation, Scalar
from nanopass.testing import Choices, from_choices

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["flow_graphs", "quad_lists"]

_VARIABLES = (*(q.Var(name) for name in "abcd"), q.Var("u", "u32"), q.Var("w", "i64"))
_FUEL = q.Var("fuel")
_MEMORY = (q.Address("shared"), q.Address("local"))
_WORDS = 4  # in each
_NUMBERS = (1, 0, 2, -1, 3, 4, 7, 8, 31, 255, 2**31 - 1, -(2**31))


def flow_graphs(blocks: int = 8) -> SearchStrategy[q.Program]:
    """A strategy for programs of `FlowGraph` that have up to this many blocks of their own choosing."""
    return from_choices(lambda choices: _program(choices, blocks))


def quad_lists(blocks: int = 8) -> SearchStrategy[q.Program]:
    """A strategy for the same programs in `Quads`."""
    return from_choices(lambda choices: _listed(_program(choices, blocks)))


def _program(c: Choices, most: int) -> q.Program:
    parts = list(c.parts("block", min(3, most), most))
    labels = [f"B{part.serial}" for part in parts]
    blocks = [q.Block("entry", _prologue(c.part("start")), q.Goto([*labels, "end"][0]))]
    for index, part in enumerate(parts):
        body = [quad for each in part.parts("quad", 1, 4) for quad in _statement(each)]
        blocks += _ending(
            part.part("exit"), labels[index], body, labels[: index + 1], [*labels[index + 1 :], "end"]
        )
    blocks.append(q.Block("end", _epilogue(c.part("end")), q.Return(q.Const(0))))
    main = q.FlowFunction("main", True, q.Signature(), (), (q.Slot("local", 4 * _WORDS, 4),), tuple(blocks))
    numbers = tuple([q.Number(4 * word, q.Const(c.pick(_NUMBERS))) for word in range(_WORDS)])
    formats = [
        q.Global(name, 5, 1, (q.Bytes(0, text),)) for name, text in (("int", b"%d\n"), ("long", b"%ld\n"))
    ]
    return q.Program((q.Global("shared", 4 * _WORDS, 4, numbers), *formats), (main,))


def _prologue(c: Choices) -> tuple[q.Quad, ...]:
    """Some variables start as constants, and some as values that only a run can know."""
    quads: list[q.Quad] = [q.Copy(_FUEL, q.Const(c.integer(1, 12))), q.ZeroBytes(_MEMORY[1], 4 * _WORDS)]
    for word, variable in enumerate(_VARIABLES):
        if word < _WORDS and c.chance(0.6):
            quads.append(q.Load(variable, _MEMORY[0], q.Const(4 * word), volatile=True))
        elif word < _WORDS and c.chance(0.3):
            quads.append(q.Input(variable, variable.name))
        else:
            quads.append(q.Copy(variable, _constant(c, variable.type)))
    return tuple(quads)


def _epilogue(c: Choices) -> tuple[q.Quad, ...]:
    quads: list[q.Quad] = [_print(variable) for variable in _VARIABLES if c.chance(0.8)]
    for base in _MEMORY:
        for word in range(_WORDS):
            quads += [q.Load(q.Var("t"), base, q.Const(4 * word)), _print(q.Var("t"))] * c.chance(0.5)
    return (*quads, *[q.Output(variable.name, variable) for variable in _VARIABLES[:_WORDS] if c.chance(0.2)])


def _print(value: q.Var) -> q.Call:
    format = q.Address("long" if value.type == "i64" else "int")
    return q.Call(None, q.Address("printf"), (format, value), q.Signature(("i64", value.type), "i32", 1))


def _constant(c: Choices, type: Scalar) -> q.Const:
    return q.Const(wrap(c.pick(_NUMBERS), type), type)


def _operand(c: Choices, type: Scalar) -> q.Value:
    c = c.part("operand")
    return (
        c.pick([known for known in _VARIABLES if known.type == type]) if c.chance(0.7) else _constant(c, type)
    )


def _statement(c: Choices) -> list[q.Quad]:
    target, word = c.pick(_VARIABLES), c.pick(_VARIABLES[:4])
    type = target.type
    match c.weighted(
        {"copy": 4, "binary": 10, "unary": 1, "compare": 1, "convert": 2, "memory": 5, "print": 1}
    ):
        case "copy":
            return [q.Copy(target, _operand(c, type))]
        case "binary":
            return _binary(c, target)
        case "unary":
            return [q.Unary(target, "~" if c.chance(0.5) else "-", _operand(c, type))]
        case "compare":
            return [q.Compare(word, _relation(c), _operand(c, type), _operand(c, type))]
        case "convert":
            types: list[Scalar] = ["i8", "u8", "i16", "u16", "i32", "u32", "i64"]
            between = c.pick([other for other in types if other not in (type, "i32")])
            step = q.Var(f"as_{between}", between)
            return [q.Convert(step, word), q.Convert(target, step)]
        case "memory":
            base, offset = c.pick(_MEMORY), q.Var("offset")
            index = _operand(c, "i32")
            access = (
                q.Store(base, offset, _operand(c, "i32")) if c.chance(0.5) else q.Load(word, base, offset)
            )
            return [q.Binary(offset, "&", index, q.Const(4 * (_WORDS - 1))), access]
        case _:
            return [_print(target)]


def _binary(c: Choices, target: q.Var) -> list[q.Quad]:
    operator: BinaryOperator = c.pick(("+", "+", "-", *get_args(BinaryOperator)))
    type = target.type
    left, right = _operand(c, type), _operand(c, type)
    if operator not in ("/", "%", "<<", ">>"):
        return [q.Binary(target, operator, left, right)]
    safe = q.Var(f"safe_{type}", type)
    quads: list[q.Quad] = [q.Binary(safe, "&", right, q.Const(8 * SIZES[type] - 1, type))]
    if operator in ("/", "%"):
        quads.append(q.Binary(safe, "+", safe, q.Const(1, type)))
    return [*quads, q.Binary(target, operator, left, safe)]


def _relation(c: Choices) -> Relation:
    relation: Relation = c.pick(get_args(Relation))
    return relation


def _ending(
    c: Choices, label: str, body: list[q.Quad], earlier: list[str], later: list[str]
) -> list[q.Block]:
    """The block with its exit, and after it a block for each jump backwards that checks the fuel."""
    checks: list[q.Block] = []

    def target() -> str:
        part = c.part("target")
        if not part.chance(0.35):
            return part.pick(later, [1 / (1 + distance) for distance in range(len(later))])
        again = q.Branch(">", _FUEL, q.Const(0), part.pick(earlier), later[0])
        checks.append(q.Block(f"{label}_{len(checks)}", (q.Binary(_FUEL, "-", _FUEL, q.Const(1)),), again))
        return checks[-1].label

    exit: q.Terminator
    match c.weighted({"goto": 2, "branch": 6, "switch": 1}):
        case "goto":
            exit = q.Goto(target())
        case "branch":
            type = c.pick(_VARIABLES).type
            exit = q.Branch(_relation(c), _operand(c, type), _operand(c, type), target(), target())
        case _:
            values = sorted({part.pick((0, 1, 2, 3, 4, 7, -1, 255)) for part in c.parts("case", 2, 8)})
            exit = q.Switch(
                c.pick(_VARIABLES[:4]), tuple([q.Case(value, target()) for value in values]), target()
            )
    return [q.Block(label, tuple(body), exit), *checks]


def _listed(program: q.Program) -> q.Program:
    (main,) = program.functions
    assert isinstance(main, q.FlowFunction)
    body: list[q.Quad] = []
    for block in main.blocks:
        body += [q.Label(block.label), *block.body]
        match block.exit:
            case q.Branch(relation, left, right, then, otherwise):
                body += [q.If(relation, left, right, then), q.Goto(otherwise)]
            case jump:
                body.append(jump)
    return program.replace(functions=(q.Function("main", True, main.signature, (), main.slots, tuple(body)),))
