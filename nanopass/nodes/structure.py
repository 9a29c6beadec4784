"""The loops that the generated methods of nodes call."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from nanopass.nodes.node import Node, _Slots

# What a rule gives for a node: one node or, inside a sequence, none or many.
Replacement: TypeAlias = Node | Sequence[Node]
Handler: TypeAlias = Callable[[Node, "Handlers", int, object], Replacement]
Handlers: TypeAlias = Mapping[type[Node], Handler]

is_node = isinstance  # under a name that no field can shadow
set_hash: Callable[[Node, int], None] = vars(_Slots)["_hash"].__set__


def nodes_in(value: object) -> list[Node]:
    """The nodes that a field's value holds directly, however its tuples nest."""
    if isinstance(value, tuple):
        return [node for item in value for node in nodes_in(item)]
    return [value] if isinstance(value, Node) else []


def strings_in(value: object) -> list[str]:
    """The strings that a field's value holds directly."""
    if isinstance(value, tuple):
        return [string for item in value for string in strings_in(item)]
    return [value] if isinstance(value, str) else []


def spelled(value: object) -> object:
    """The value with each float in it replaced by its spelling."""
    if isinstance(value, tuple):
        return tuple([spelled(item) for item in value])
    return (float, repr(value)) if isinstance(value, float) else value


def visit_nodes(nodes: tuple[Node, ...], handlers: Handlers, wanted: int, walk: object) -> tuple[Node, ...]:
    """Rewrite a sequence, splicing. Gives back the same tuple if nothing changed."""
    result: list[Node] = []
    changed = False
    for old in nodes:
        if old._mask & wanted:
            new = handlers[type(old)](old, handlers, wanted, walk)
            if new is not old:
                changed = True
                if isinstance(new, Node):
                    result.append(new)
                else:
                    result += new
                continue
        result.append(old)
    return tuple(result) if changed else nodes


def visit_nested(value: object, handlers: Handlers, wanted: int, walk: object) -> object:
    """Rewrite a field of any shape."""
    if isinstance(value, Node):
        return handlers[type(value)](value, handlers, wanted, walk) if value._mask & wanted else value
    if not isinstance(value, tuple):
        return value
    result: list[object] = []
    changed = False
    for old in value:
        new = visit_nested(old, handlers, wanted, walk)
        changed |= new is not old
        result += new if isinstance(old, Node) and isinstance(new, tuple | list) else [new]
    return tuple(result) if changed else value


def equal_without_recursion(first: Node, second: Node) -> bool:
    """Equality for trees too deep for the stack."""
    pending: list[tuple[object, object]] = [(first, second)]
    while pending:
        one, other = pending.pop()
        if one is other:
            continue
        if type(one) is not type(other):
            return False
        if isinstance(one, Node) and isinstance(other, Node):
            one, other = one._values(), other._values()
        if isinstance(one, tuple) and isinstance(other, tuple):
            if len(one) != len(other):
                return False
            pending += zip(one, other, strict=True)
        elif spelled(one) != spelled(other):
            return False
    return True


def hash_without_recursion(tree: Node) -> int:
    """Hash the leaves first, so that each node finds its children's hashes cached."""
    _need_frames(30)
    order = [tree]
    for node in order:
        order += [child for child in node._children() if child._hash is None]
    for node in reversed(order):
        hash(node)
    return hash(tree)


def _need_frames(count: int) -> None:
    """Fail at once when called at the brink of the stack, so that a caller further out does the work."""
    any(map(_need_frames, [count - 1] if count else []))
