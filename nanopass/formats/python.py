"""Trees as the Python expressions that build them, for `repr`."""

from nanopass.nodes.node import Node


class _Punctuation(str):
    pass


def python_text(tree: Node) -> str:
    """`Add(Number(1), Name('x'))`, written without recursion so that any depth works."""
    pieces: list[str] = []
    pending: list[object] = [tree]
    while pending:
        value = pending.pop()
        if isinstance(value, Node | tuple):
            items = value._values() if isinstance(value, Node) else value
            pieces.append(f"{type(value).__name__}(" if isinstance(value, Node) else "(")
            pending.append(_Punctuation(",)" if isinstance(value, tuple) and len(items) == 1 else ")"))
            for index in reversed(range(len(items))):
                pending += [items[index], _Punctuation(", ")] if index else [items[index]]
        else:
            pieces.append(value if isinstance(value, _Punctuation) else repr(value))
    return "".join(pieces)
