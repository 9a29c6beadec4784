"""What holds of every typed tree beyond its grammar. Each function yields its complaints."""

from collections import Counter
from collections.abc import Iterator

from languages.c.typed import nodes as c
from languages.c.typed.building import layouts_of
from languages.c.types import (
    LONG,
    Array,
    Floating,
    Integer,
    Layouts,
    Pointer,
    Struct,
    Type,
    Void,
    is_complete,
    is_scalar,
    scalar_of,
    size_of,
    spell,
)
from nanopass import Node, children, contains, find

Tree = c.Units | c.Program


def names_are_declared(tree: Tree) -> Iterator[str]:
    """A function declares each of its locals and labels once."""
    for function in find(tree, c.FunctionDefinition):
        declarations = [*function.parameters, *find(function, c.Declare, c.DeclareArray, c.CompoundLiteral)]
        locals = Counter([each.name for each in declarations])
        labels = Counter([label.name for label in find(function, c.Label)])
        for kind, counts, uses in (
            ("local", locals, [local.name for local in find(function, c.Local)]),
            ("label", labels, [goto.label for goto in find(function, c.Goto)]),
        ):
            for name in dict.fromkeys([*counts, *uses]):
                if counts[name] != 1:
                    yield f"{function.name} declares the {kind} {name} {counts[name]} times"


def jumps_are_enclosed(tree: Tree) -> Iterator[str]:
    """`break`, `continue`, `case` and `default` are inside what they refer to."""
    pending: list[tuple[Node, bool, bool]] = [(tree, False, False)]
    while pending:
        node, in_loop, in_switch = pending.pop()
        allowed = {
            c.Break: in_loop or in_switch,
            c.Continue: in_loop,
            c.Case: in_switch,
            c.Default: in_switch,
        }
        if not allowed.get(type(node), True):
            yield f"a {type(node).__name__} has no loop or switch around it"
        for child in children(node):
            if contains(child, c.Break, c.Continue, c.Case, c.Default):
                is_loop_body = isinstance(node, (c.While, c.DoWhile, c.For)) and child is node.body
                is_switch_body = isinstance(node, c.Switch) and child is node.body
                pending.append((child, in_loop or is_loop_body, in_switch or is_switch_body))


def operands_fit(tree: Tree) -> Iterator[str]:
    """Each production has operands of the kinds of type that it works on."""
    layouts = layouts_of(tree)
    for node in find(tree, c.Expr, c.Stmt, c.Definition):
        if not _fits(node, layouts):
            yield f"a {_describe(node)} has a type that does not suit it"
    for user, operand, wanted in _operands(tree):
        alike = is_scalar(operand.type) if is_scalar(wanted) else type(operand.type) is type(wanted)
        if not alike and not isinstance(wanted, Void):
            yield f"a {_describe(user)} takes '{spell(operand.type)}' as '{spell(wanted)}'"


def conversions_are_explicit(tree: Tree) -> Iterator[str]:
    """An operand that is taken as a scalar type has that machine type already."""
    for node, operand, wanted in _operands(tree):
        if is_scalar(wanted) and is_scalar(operand.type) and scalar_of(wanted) != scalar_of(operand.type):
            yield f"a {_describe(node)} needs '{spell(wanted)}', not '{spell(operand.type)}'"


def globals_are_defined_once(program: c.Program) -> Iterator[str]:
    """No two definitions have one name."""
    counts = Counter([definition.name for definition in find(program, c.Definition)])
    return (f"{name} is defined {count} times" for name, count in counts.items() if count > 1)


def _describe(node: Node) -> str:
    return type(node).__name__ + (f" at {node.pos}" if node.pos else "")


def _operands(tree: Tree) -> Iterator[tuple[Node, c.Expr, Type]]:
    """Each node, an operand of it, and the type that the operand is taken as."""
    result: Type = Void()
    for node in find(tree, c.Expr, c.Stmt, c.Entry, c.FunctionDefinition):
        match node:
            case c.FunctionDefinition():
                result = node.type.result
            case c.Return(c.Expr() as value):
                yield node, value, result
            case c.Unary() | c.Assign() | c.Entry() | c.Switch():
                yield node, node.value, node.type
            case c.Binary(_, left, right, wanted) | c.Compare(_, left, right, wanted):
                yield from ((node, left, wanted), (node, right, wanted))
            case c.Subscript() | c.PointerAdd():
                yield node, node.index, LONG
            case c.CompoundAssign():
                yield node, node.value, LONG if isinstance(node.operand_type, Pointer) else node.operand_type
            case c.Conditional(_, then, otherwise, wanted):
                yield from ((node, then, wanted), (node, otherwise, wanted))
            case c.Call():
                yield from ((node, *pair) for pair in zip(node.arguments, node.parameters, strict=False))


def _fits(node: Node, layouts: Layouts) -> bool:
    match node:
        case c.Constant(value, type):
            return is_scalar(type) and isinstance(value, float) == isinstance(type, Floating)
        case c.Unary(operator, _, type) | c.Binary(operator, _, _, type):
            wide = is_scalar(type) and size_of(type, layouts) >= 4
            return wide and (operator in ("+", "-", "*", "/") or isinstance(type, Integer))
        case c.Compare(_, _, _, type) | c.Switch(_, type):
            return is_scalar(type) and size_of(type, layouts) >= 4
        case c.Cast(value, type) | c.Convert(value, type):
            return isinstance(type, Void) or (is_scalar(type) and is_scalar(value.type))
        case c.Dereference(pointer) | c.Arrow(pointer):
            return isinstance(pointer.type, Pointer)
        case c.Subscript(pointer) | c.PointerAdd(_, pointer) | c.PointerDifference(pointer):
            target = pointer.type.target if isinstance(pointer.type, Pointer) else None
            return target is not None and (not isinstance(target, Struct) or target.tag in layouts)
        case c.Member(base) | c.BitField(base):
            return _has_fixed_size(base.type, layouts)
        case c.AddressOf(place, type) | c.Decay(place, type):
            return isinstance(place, c.Lvalue) and isinstance(type, Pointer)
        case c.Update(target):
            return isinstance(target, c.Lvalue) and (is_scalar(node.type) or isinstance(node, c.Assign))
        case c.Call(callee, arguments, parameters):
            return isinstance(callee.type, Pointer) and len(arguments) == len(parameters)
        case c.And(left, right) | c.Or(left, right):
            return is_scalar(left.type) and is_scalar(right.type)
        case c.Not() | c.Conditional() | c.If() | c.IfElse() | c.While() | c.DoWhile() | c.For():
            return node.test is None or is_scalar(node.test.type)
        case c.Declare() | c.CompoundLiteral() | c.Variable() | c.Data():
            return _has_fixed_size(node.type, layouts)
        case c.FunctionDefinition():
            return len(node.parameters) == len(node.type.parameters or ())
    return True


def _has_fixed_size(type: Type, layouts: Layouts) -> bool:
    if isinstance(type, Array):
        return isinstance(type.length, int) and _has_fixed_size(type.element, layouts)
    return is_complete(type, layouts)
