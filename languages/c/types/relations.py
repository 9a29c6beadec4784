"""Kinds of types, qualifiers, promotions, and when two types are compatible (C11 6.2.5 to 6.3.1)."""

from typing import Final

from languages.c.types.layout import scalar_of
from languages.c.types.nodes import (
    DOUBLE,
    INT,
    LONG,
    LONG_LONG,
    UINT,
    ULONG,
    ULONG_LONG,
    Array,
    Floating,
    Function,
    Integer,
    Layouts,
    Pointer,
    Struct,
    Type,
    Void,
)

_PROMOTED: Final = {type.name: type for type in (INT, UINT, LONG, ULONG, LONG_LONG, ULONG_LONG)}
_RANKS: Final = {name: rank for rank, name in enumerate([*_PROMOTED, "float", "double", "long double"])}


def is_arithmetic(type: Type) -> bool:
    """Whether it is an integer or a floating type."""
    return isinstance(type, (Integer, Floating))


def is_scalar(type: Type) -> bool:
    """Whether it is a number or a pointer."""
    return isinstance(type, (Integer, Floating, Pointer))


def is_bool(type: Type) -> bool:
    """Whether it is `_Bool`, to which a conversion is a comparison with zero."""
    return isinstance(type, Integer) and type.name == "_Bool"


def is_signed(type: Type) -> bool:
    """Whether it is an integer type with negative values."""
    return isinstance(type, Integer) and scalar_of(type)[0] == "i"


def is_complete(type: Type, layouts: Layouts) -> bool:
    """Whether objects of this type have a size."""
    if isinstance(type, Struct):
        return type.tag in layouts
    if isinstance(type, Array):
        return type.length is not None
    return is_scalar(type)


def has_variable_size(type: Type) -> bool:
    """Whether it is an array whose size is computed at run time."""
    while isinstance(type, Array):
        if isinstance(type.length, str):
            return True
        type = type.element
    return False


def is_variably_modified(type: Type) -> bool:
    """Whether a variable-length array is anywhere in its derivation, as in `int (*)[n]`."""
    while isinstance(type, (Array, Pointer, Function)):
        if isinstance(type, Array):
            if isinstance(type.length, str):
                return True
            type = type.element
        else:
            type = type.target if isinstance(type, Pointer) else type.result
    return False


def qualified(type: Type, const: bool = False, volatile: bool = False) -> Type:
    """The type with these qualifiers added."""
    if (not const and not volatile) or isinstance(type, Function):
        return type
    if isinstance(type, Array):
        return Array(qualified(type.element, const, volatile), type.length)
    return type.replace(const=const or type.const, volatile=volatile or type.volatile)


def unqualified(type: Type) -> Type:
    """The type without `const` and `volatile`."""
    if not type.const and not type.volatile:
        return type
    if isinstance(type, Array):
        return Array(unqualified(type.element), type.length)
    return type.replace(const=False, volatile=False)


def promoted(type: Type) -> Type:
    """The integer promotions: whatever is narrower than `int` computes as `int`."""
    return _PROMOTED.get(type.name, INT) if isinstance(type, Integer) else unqualified(type)


def promoted_argument(type: Type) -> Type:
    """What an argument travels as when no prototype says: `float` too is widened."""
    return DOUBLE if isinstance(type, Floating) and type.name == "float" else promoted(type)


def common_type(left: Type, right: Type) -> Type:
    """The usual arithmetic conversions: the type in which two numbers are combined."""
    left, right = promoted(left), promoted(right)
    if left is right:
        return left
    assert isinstance(left, (Integer, Floating)) and isinstance(right, (Integer, Floating))
    if {left.name, right.name} == {"long long", "unsigned long"}:
        return ULONG_LONG  # the higher rank is no wider, so it cannot hold the other's values
    return left if _RANKS[left.name] >= _RANKS[right.name] else right


def composite(left: Type, right: Type) -> Type | None:
    """All that two compatible types say together, or `None` if they are not compatible."""
    if left is right:
        return left
    if left.const != right.const or left.volatile != right.volatile:
        return None
    match left, right:
        case Integer(), Integer():
            same_enum = left.enum == right.enum or not left.enum or not right.enum
            return left if left.name == right.name and same_enum else None
        case Pointer(), Pointer():
            target = composite(left.target, right.target)
            return target and (left if target is left.target else left.replace(target=target))
        case Array(), Array():
            element = composite(left.element, right.element)
            fixed = [length for length in (left.length, right.length) if isinstance(length, int)]
            if element is None or len(set(fixed)) > 1:
                return None
            return Array(element, fixed[0] if fixed else left.length or right.length)
        case Function(), Function():
            return _composite_function(left, right)
        case Void() | Floating() | Struct(), _:
            return left if left == right else None
    return None


def _composite_function(left: Function, right: Function) -> Function | None:
    result = composite(left.result, right.result)
    if result is None:
        return None
    if left.parameters is None or right.parameters is None:
        # A call that sees only `f()` promotes its arguments, so the prototype must expect just that.
        known = right if left.parameters is None else left
        agree = all(compatible(type, promoted_argument(type)) for type in known.parameters or ())
        return Function(result, known.parameters) if agree and not known.variadic else None
    if len(left.parameters) != len(right.parameters) or left.variadic != right.variadic:
        return None
    merged = [composite(one, other) for one, other in zip(left.parameters, right.parameters, strict=True)]
    parameters = tuple(type for type in merged if type is not None)
    return Function(result, parameters, left.variadic) if len(parameters) == len(merged) else None


def compatible(left: Type, right: Type) -> bool:
    """Whether the two may be types of one object or function."""
    return composite(left, right) is not None
