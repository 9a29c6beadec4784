"""The part of C that the course's translation scheme covers: `int` locals, parameters and functions."""

from collections.abc import Iterator

from languages.c import typed as c
from languages.c import types
from languages.c.typed import LinkedC
from nanopass import Node, Position, children

_EXPRESSIONS = (
    *(c.Local, c.Constant, c.Unary, c.Binary, c.Condition, c.Conditional),
    *(c.Comma, c.Update, c.Call, c.Convert),
)
_NAMES: dict[type[Node], str] = {
    **dict.fromkeys([c.Data, c.Global], "a global variable"),
    **dict.fromkeys([c.Dereference, c.AddressOf, c.PointerAdd, c.PointerDifference], "a pointer"),
    **dict.fromkeys([c.Subscript, c.Decay, c.DeclareArray], "an array"),
    **dict.fromkeys([c.Member, c.Arrow, c.BitField], "a struct"),
    c.Alloca: "a call of alloca",
    **dict.fromkeys([c.VaStart, c.VaArg], "a variable argument list"),
    c.StaticLocal: "a static variable",
    c.String: "a string",
    c.CompoundLiteral: "a compound literal",
    c.StatementExpression: "a statement expression",
}

Offence = tuple[str, Position | None]


def _foreign_type(*candidates: types.Type) -> str | None:
    for type in candidates:
        is_int = isinstance(type, types.Integer) and types.scalar_of(type) == "i32"
        if not is_int and not isinstance(type, types.Void):
            return f"the type '{types.spell(type)}'"
    return None


def _fault(node: Node) -> str | None:
    """What is wrong with the node itself, leaving its children aside."""
    match node:
        case c.FunctionDefinition(type=signature):
            return "a variadic function" if signature.variadic else _foreign_type(signature.result)
        case c.Call(callee=c.AddressOf(place=c.Global(name=name))):
            return f"the variadic function '{name}'" if node.named is not None else _foreign_type(node.type)
        case c.Call():
            return "a call through a pointer"
        case c.CompoundAssign() | c.Increment():
            return _foreign_type(node.operand_type)
        case c.Declare():
            return _foreign_type(node.type)
        case c.Expr() if isinstance(node, _EXPRESSIONS):
            return _foreign_type(node.type)
    return _NAMES.get(type(node))


def offences(program: c.Program) -> Iterator[Offence]:
    """What lies outside the scheme and where, in source order: each kind of thing once in a function."""
    for definition in program.definitions:
        found: dict[str, Position | None] = {}
        pending: list[Node] = [definition]
        while pending:
            node = pending.pop()
            if fault := _fault(node):
                found.setdefault(fault, node.pos or definition.pos)
            else:
                parts = node.arguments if isinstance(node, c.Call) else children(node)
                pending += reversed([part for part in parts if not isinstance(part, types.Type)])
        yield from found.items()


def is_within_the_scheme(program: c.Program) -> Iterator[str]:
    """Every value is an `int`, and a function's address is taken only to call it."""
    return (f"it has {fault}" for fault, _ in offences(program))


TextbookC = LinkedC.extend(
    "TextbookC",
    remove=[*[kind for kind in _NAMES if kind not in (c.Global, c.AddressOf)], c.Datum],
    invariants=[is_within_the_scheme],
    doc="Typed C with nothing but functions, and nothing in them but `int`s.",
)
