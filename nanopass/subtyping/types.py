"""Type expressions. They are nodes, so a language may use them as its own productions."""

from nanopass.nodes.node import Node, Nonterminal


class Type(Nonterminal):
    """A type. Recursion goes through `Named`."""


class Primitive(Type):
    """`int`."""

    name: str


class Named(Type):
    """Stands for the type with that name, and is no different from it."""

    name: str


class Member(Node):
    name: str
    type: Type


class Record(Type):
    """`{int a; int b}`. The order of the members does not matter."""

    members: tuple[Member, ...]


class Function(Type):
    """`result(parameters)`."""

    parameters: tuple[Type, ...]
    result: Type


class Pointer(Type):
    """`target*`."""

    target: Type


class Array(Type):
    """`element[low..high]`."""

    element: Type
    low: int
    high: int


def show_type(kind: Type) -> str:
    match kind:
        case Primitive(name) | Named(name):
            return name
        case Record(members):
            return "{" + "; ".join([f"{show_type(member.type)} {member.name}" for member in members]) + "}"
        case Function(parameters, result):
            return f"{show_type(result)}({', '.join([show_type(parameter) for parameter in parameters])})"
        case Pointer(target):
            return f"{show_type(target)}*"
        case Array(element, low, high):
            return f"{show_type(element)}[{low}..{high}]"
    return repr(kind)
