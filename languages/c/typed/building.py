"""Small well-typed expressions that the type checker and the lowering passes both need."""

from languages.c.typed.nodes import (
    Binary,
    Compare,
    CompoundAssign,
    Constant,
    Convert,
    Definition,
    Expr,
    Increment,
    Local,
    PointerAdd,
    Program,
    Units,
)
from languages.c.types import (
    LONG,
    ULONG,
    Array,
    Floating,
    Layouts,
    Pointer,
    Type,
    Void,
    has_variable_size,
    is_bool,
    is_scalar,
    promoted,
    scalar_of,
    size_of,
    unqualified,
)

ORDINARY = 2  # the `precedence` of a definition that is neither `weak` nor `inline`


def layouts_of(program: Program | Units) -> Layouts:
    """A program's struct layouts by tag, for `size_of` and `alignment_of`."""
    return {layout.tag: layout for layout in program.layouts}


def number(value: int, type: Type) -> Constant:
    """A small whole number as a constant of any scalar type."""
    return Constant(float(value) if isinstance(type, Floating) else value, unqualified(type))


def is_nonzero(test: Expr) -> Compare:
    """`test != 0`, with its conversions explicit."""
    type = promoted(test.type)
    return Compare("!=", convert(test, type), number(0, type), type)


def convert(value: Expr, type: Type) -> Expr:
    """`value` taken as `type`: the same object if the machine has nothing to do."""
    source = value.type
    if source is type:
        return value
    if isinstance(type, Void):
        return value if isinstance(source, Void) else Convert(value, type)
    if not is_scalar(type):
        return value
    if is_bool(type) and not is_bool(source):
        return Convert(is_nonzero(value), unqualified(type))
    if scalar_of(source) == scalar_of(type) and isinstance(source, Pointer) == isinstance(type, Pointer):
        return value
    return Convert(value, unqualified(type))


def updated_value(update: CompoundAssign | Increment, old: Expr, operand: Expr | None = None) -> Expr:
    """What `update` stores, given the target's `old` value and its `operand` (1 if there is none)."""
    type = update.operand_type
    if isinstance(type, Pointer):
        index = convert(operand or number(1, LONG), LONG)
        return PointerAdd("+" if update.operator == "+" else "-", old, index, type)
    right = convert(operand or number(1, type), type)
    return convert(Binary(update.operator, convert(old, type), right, type), update.type)


def size_expression(type: Type, layouts: Layouts) -> Expr:
    """`sizeof(type)` as an `unsigned long`: a `Constant`, unless it is a variable-length array."""
    if not isinstance(type, Array) or not has_variable_size(type):
        return Constant(size_of(type, layouts), ULONG)
    length = Local(type.length, ULONG) if isinstance(type.length, str) else Constant(type.length or 0, ULONG)
    return Binary("*", length, size_expression(type.element, layouts), ULONG)


def precedence(definition: Definition) -> int:
    """Of several files' definitions of a name, the greatest counts. Two ordinary ones clash."""
    return {"inline": 0, "weak": 1}.get(definition.linkage, ORDINARY)
